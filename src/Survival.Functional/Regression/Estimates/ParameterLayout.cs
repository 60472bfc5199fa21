namespace Survival.Functional;

/// <summary>The names of a model's parameters, in blocks: its own before the terms, the terms, and its own after them.</summary>
internal sealed record ParameterLayout(ValueList<string> Before, ValueList<string> TermNames, ValueList<string> After)
{
    public const string Intercept = "(intercept)";
    public const string LogScale = "log(scale)";

    public ValueList<string> Names => [.. Before, .. TermNames, .. After];

    public int Count => Before.Count + TermNames.Count + After.Count;

    public Segment Terms => new(Before.Count, TermNames.Count);

    /// <summary>Whether the terms are all that there is, as in a partial likelihood.</summary>
    public bool HasOnlyTerms => Count == TermNames.Count;

    /// <summary>The place of one of the model's own parameters.</summary>
    public int this[string name] => Before.Contains(name) ? Before.ToList().IndexOf(name) : Terms.End + After.ToList().IndexOf(name);

    public static ParameterLayout Of(Coding coding) => new([], [.. coding.Terms.Select(term => term.Name)], []);

    public static ParameterLayout WithIntercept(Coding coding, ValueList<string> own) => Of(coding) with { Before = [Intercept], After = own };

    /// <summary>A vector with these values at the terms, and 0 at the other parameters.</summary>
    public double[] AtTerms(double[] values) => [.. new double[Before.Count], .. values, .. new double[After.Count]];
}
