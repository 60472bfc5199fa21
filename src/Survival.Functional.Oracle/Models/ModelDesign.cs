namespace Survival.Functional.Oracle;

/// <summary>What the rows' covariates are, and how a subject's values become such covariates.</summary>
/// <param name="Terms">Each term's name.</param>
internal sealed record ModelDesign(ValueList<string> Terms)
{
    private readonly Dictionary<string, int> places = Terms.Index().DistinctBy(term => term.Item).ToDictionary(term => term.Item, term => term.Index);

    /// <summary>The sample and its coding, unless the terms were given as numbers.</summary>
    public (SampleContents Sample, TermCoding Coding)? Source { get; init; }

    /// <summary>Whether rows with one group are parts of one row.</summary>
    public bool IsCut => Source?.Sample.IsCut == true;

    /// <summary>The covariate of each term. A category has several terms.</summary>
    public IEnumerable<string> Covariates => Source?.Coding.Terms.Select(term => term.Covariate) ?? Terms;

    /// <summary>The columns for which a subject needs a value.</summary>
    public IEnumerable<string> Columns => Source?.Sample is { } sample
        ? sample.Covariates.SelectMany(columns => columns).Concat(sample.Strata).SelectMany(column => sample.InputsOf(column)).Distinct()
        : Terms;

    /// <summary>A sample's design. Another program's reference level is the one level for which its table has no term.</summary>
    public static ModelDesign Of(SampleContents sample, ClaimedTable claimed)
    {
        var columns = sample.Covariates.SelectMany(covariate => covariate).Distinct().ToArray();
        var factors = claimed.DistinctLabels("term").SelectMany(term => term.Split(':'))
            .SelectMany(text => Spelling.Readings(text, columns).Take(1))
            .ToLookup(factor => factor.Column, factor => factor.Level);
        string? Reference(string column, string[] levels) =>
            levels.Except(factors[column].OfType<string>().Select(level => Spelling.Among(levels, level))).ToArray() is [var only] ? only : null;
        var coding = new TermCoding(sample, claimed.Reading!.IsOurs ? (_, _) => null : Reference);
        return new([.. coding.Terms.Select(term => term.Name)]) { Source = (sample, coding) };
    }

    /// <summary>The terms that a row of the tests is about: a covariate's, or with " nonlinear" after it those that bend its splines.</summary>
    public int[] TermsTestedAs(string name)
    {
        bool Bends(int term) => Source?.Coding.Terms[term].Factors.Any(factor => factor.Spline is not null) == true;
        return [.. Covariates.Index().Where(term => name == term.Item || (name == term.Item + " nonlinear" && Bends(term.Index))).Select(term => term.Index)];
    }

    public int IndexOf(string term) => places.GetValueOrDefault(term, -1);

    /// <summary>Our name for another program's term; the text itself if it names none.</summary>
    public string Respelled(string text)
    {
        if (places.ContainsKey(text) || ProvedParametric.IsOwnTerm(text))
        {
            return places.ContainsKey(text) ? text : text.ToLowerInvariant();
        }

        if (Source is not var (_, coding))
        {
            return text;
        }

        var coded = coding.Terms.SelectMany(term => term.Factors).Select(factor => factor.Column).Distinct();
        TermFactor? InData(TermFactor factor) => (coding.LevelsOf(factor.Column), factor.Level) switch
        {
            (null, null) => factor,
            ({ } levels, { } level) when Spelling.Among(levels, level) is { } known => factor with { Level = known },
            _ => null,
        };
        TermFactor? Factor(string part) => Spelling.Readings(part, coded).Select(InData).FirstOrDefault(factor => factor is not null);
        TermFactor?[] factors = Factor(text) is { } whole ? [whole] : Array.ConvertAll(text.Split(':'), Factor);
        return coding.Terms.FirstOrDefault(term => term.Factors.Count == factors.Length && term.Factors.All(factors.Contains))?.Name ?? text;
    }

    /// <summary>The values of one row of the data.</summary>
    public Subject SubjectAt(int index, SampleRow[] rows) => Columns.Index().Aggregate(Subject.Empty, (subject, column) =>
        subject.With(column.Item, Source is var (sample, _) ? sample[column.Item, index].ToString() : Invariant($"{rows[index].Covariates![column.Index]}")));

    /// <summary>A subject as a row, without an outcome.</summary>
    public SampleRow RowOf(Subject subject) => Source is var (sample, coding)
        ? new SampleRow
        {
            Covariates = [.. coding.Terms.Select(term => term.ValueOf(column => CellOf(subject, column)))],
            Stratum = TermCoding.StratumOf(sample.Strata.Where(column => column != "case"), column => CellOf(subject, column)),
        }
        : new SampleRow { Covariates = [.. Terms.Select(term => CellOf(subject, term).Number!.Value)] };

    /// <summary>A subject's value as the data would have it.</summary>
    public Cell CellOf(Subject subject, string column)
    {
        if (Source?.Sample.ComputedFor(subject, column) is { } computed)
        {
            return computed;
        }

        var text = subject[column].ToString();
        if (Source?.Sample.IsCategory(column) != true)
        {
            return Limits.Finite(GroupNames.NumberIn(text)) ?? throw Require.Refusal($"\"{column}\" is \"{text}\", but the model takes it as a number.");
        }

        return Source.Value.Coding.LevelsOf(column) is not { } levels ? text
            : Spelling.Among(levels, text) ?? throw Require.Refusal($"\"{column}\" has no level \"{text}\" in the data.");
    }
}
