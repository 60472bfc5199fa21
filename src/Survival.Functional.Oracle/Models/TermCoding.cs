namespace Survival.Functional.Oracle;

/// <summary>A column's number or, with a level, 1 at that level and 0 at the others.</summary>
internal sealed record TermFactor(string Column, string? Level)
{
    /// <summary>What it is named after: the column, or what a spline or a cut is made of.</summary>
    public string Stem { get; init; } = Column;

    /// <summary>The function of the number, for a nonlinear column of a spline.</summary>
    public RestrictedSpline? Spline { get; init; }

    public override string ToString() => Level is null ? Stem + new string('\'', Spline?.Order ?? 0) : $"{Stem}={Level}";
}

/// <summary>One coefficient of a covariate. Its value is the product of its factors.</summary>
internal sealed record CodedTerm(string Covariate, ValueList<TermFactor> Factors)
{
    public string Name => string.Join(':', Factors);

    public double ValueOf(Func<string, Cell> cellOf) => Factors.Aggregate(1.0, (product, factor) => product * factor.Level switch
    {
        null when cellOf(factor.Column).Number.GetValueOrDefault() is var number => factor.Spline?.At(number) ?? number,
        var level => cellOf(factor.Column).Text == level ? 1 : 0,
    });
}

/// <summary>Treatment contrasts, worked out from the data without the core's coding.</summary>
internal sealed class TermCoding
{
    private const int MostTerms = 2000;

    private readonly SampleContents sample;
    private readonly Dictionary<string, string[]> levels;

    /// <param name="sample">The data.</param>
    /// <param name="referenceOf">From a category and its levels in the usual order to another reference, if there is one.</param>
    public TermCoding(SampleContents sample, Func<string, string[], string?> referenceOf)
    {
        this.sample = sample;
        var categories = sample.Covariates.SelectMany(covariate => covariate).Distinct().Where(sample.IsCategory);
        levels = categories.ToDictionary(column => column, column => LevelsInOrder(column, referenceOf));
        Terms = [.. sample.Covariates.SelectMany(TermsOf).Take(MostTerms + 1)];
        if (Terms.Count > MostTerms)
        {
            throw Require.Refusal($"The table cannot be compared: the model has more than {MostTerms} terms.");
        }

        if (Terms.CountBy(term => term.Name).FirstOrDefault(same => same.Value > 1).Key is { } repeated)
        {
            throw Require.Refusal($"Two terms would be named \"{repeated}\"; rename a column.");
        }
    }

    public ValueList<CodedTerm> Terms { get; }

    /// <summary>The levels of a category of the model, the reference first; <c>null</c> for a number.</summary>
    public string[]? LevelsOf(string column) => levels.GetValueOrDefault(column);

    /// <summary>The rows with their strata and the value of each term.</summary>
    public IEnumerable<SampleRow> Rows(bool hasCases) => Enumerable.Range(0, sample.Count).Select(row => sample.Outcome(row) with
    {
        Case = hasCases ? sample["case", row].ToString() : null,
        Stratum = StratumOf(sample.Strata.Where(column => !hasCases || column != "case"), column => sample[column, row]),
        Covariates = [.. Terms.Select(term => term.ValueOf(column => sample[column, row]))],
    });

    public static string? StratumOf(IEnumerable<string> columns, Func<string, Cell> cellOf) =>
        columns.Select(column => cellOf(column).ToString()).ToArray() is { Length: > 0 } parts ? GroupNames.Joined(parts) : null;

    private string[] LevelsInOrder(string column, Func<string, string[], string?> referenceOf)
    {
        string[] present =
        [
            .. Enumerable.Range(0, sample.Count)
                .Where(row => ExactSample.IsEverAtRisk(sample.Outcome(row).Observation))
                .Select(row => sample[column, row].Text!)
                .Distinct()
                .Order(Comparer<string>.Create(GroupNames.Compare)),
        ];
        var chosen = sample.Leading(column).Intersect(present).ToArray();
        return [.. (chosen.Length == 0 && referenceOf(column, present) is { } reference ? [reference] : chosen).Union(present)];
    }

    private IEnumerable<CodedTerm> TermsOf(ValueList<string> covariate)
    {
        IEnumerable<ValueList<TermFactor>> products = [[]];
        foreach (var column in covariate)
        {
            var earlier = products;
            products = FactorsOf(column, covariate).SelectMany(factor => earlier.Select(others => (ValueList<TermFactor>)[.. others, factor]));
        }

        return products.Select(factors => new CodedTerm(string.Join(':', covariate), factors));
    }

    // A category drops its reference level only if the rest of the product is in the model without it, as in R.
    private IEnumerable<TermFactor> FactorsOf(string column, ValueList<string> covariate)
    {
        if (LevelsOf(column) is not { } all)
        {
            var line = new TermFactor(column, null) { Stem = sample.StemOf(column) };
            var knots = sample.KnotsOf(column);
            return [line, .. Enumerable.Range(1, Math.Max(0, knots.Count - 2)).Select(order => line with { Spline = new(knots, order) })];
        }

        var rest = covariate.Where(other => other != column).ToArray();
        var isInBaseline = rest.All(other => other == sample.Period || sample.Strata.Contains(other));
        var isCovariate = sample.Covariates.Any(other => other.Count == rest.Length && rest.All(other.Contains));
        return all.Skip(all.Length > 1 && (isInBaseline || isCovariate) ? 1 : 0)
            .Select(level => new TermFactor(column, level) { Stem = sample.StemOf(column) });
    }
}
