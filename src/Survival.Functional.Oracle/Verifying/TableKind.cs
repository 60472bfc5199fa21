namespace Survival.Functional.Oracle;

/// <summary>A kind of table that can be verified, with the columns that are understood in it. They are named as in our own tables.</summary>
public sealed record TableKind
{
    private readonly Func<Question, Form> formOf;

    private TableKind(string name, ValueList<string> labels, IEnumerable<string> numbers, Func<Question, Form> formOf) =>
        (Name, Labels, Numbers, this.formOf) = (name, ["case", .. labels], [.. numbers.Distinct()], formOf);

    /// <summary>A product-limit curve with its cumulative hazard.</summary>
    public static TableKind Curve { get; } = new("km", ["group"], ["time", .. CurveKey.Columns], CurveKey.Form);

    /// <summary>Each group's median, restricted mean, follow-up and event rate.</summary>
    public static TableKind Summary { get; } = new("summary", ["group"], ["tau", .. SummaryKey.Columns], SummaryKey.Form);

    /// <summary>A rank test or a contrast, as <see cref="VerifySettings.Comparison"/> chooses.</summary>
    public static TableKind Comparison { get; } = new(
        "compare",
        ["group", "test", "first", "second", "reference"],
        [.. RankKey.AllColumns, .. ContrastKey.Columns],
        question => question.Settings.Comparison is ComparisonTable.RestrictedMean or ComparisonTable.Survival ? ContrastKey.Form(question) : RankKey.Form(question));

    /// <summary>A life table by <see cref="VerifySettings.Breaks"/> and <see cref="VerifySettings.Rule"/>.</summary>
    public static TableKind LifeTable { get; } = new("lifetable", ["group"], ["start", .. LifeTableKey.Columns], LifeTableKey.Form);

    /// <summary>The incidence of competing causes or, with <see cref="VerifySettings.Rho"/>, Gray's test.</summary>
    public static TableKind Incidence { get; } = new(
        "incidence",
        ["group", "cause", "test"],
        ["time", .. IncidenceKey.Columns, .. GrayKey.Columns],
        question => question.Settings.Rho is null ? IncidenceKey.Form(question) : GrayKey.Form(question));

    /// <summary>The coefficients of a Cox model or, without a column <c>term</c>, its row of figures about the fit.</summary>
    public static TableKind Cox { get; } = new("cox", ["term"], [.. CoxKey.OfTerms, .. CoxKey.OfFit], CoxKey.Form);

    /// <summary>The command that prints such a table.</summary>
    public string Name { get; }

    /// <summary>The columns of text, which say what a row is about.</summary>
    public ValueList<string> Labels { get; }

    /// <summary>The columns of numbers.</summary>
    public ValueList<string> Numbers { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal Form FormOf(Question question) => formOf(question);
}
