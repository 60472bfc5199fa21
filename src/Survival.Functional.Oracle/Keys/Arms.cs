namespace Survival.Functional.Oracle;

/// <summary>The groups of one comparison in order, with a table for each in each stratum.</summary>
internal sealed class Arms
{
    private readonly SampleRow[] rows;
    private readonly bool isSmall;

    public Arms(SampleRow[] rows, bool isSmall, VerifySettings settings)
    {
        (this.rows, this.isSmall) = (rows, isSmall);
        var present = rows.Select(row => row.Group ?? Grouped.Everyone).Distinct().Order(Comparer<string>.Create(GroupNames.Compare)).ToArray();
        Names = present.Length > 1 ? [.. settings.GroupOrder.Intersect(present).Union(present)] : throw Require.Refusal(
            $"The table cannot be compared: {(rows[0].Case is { } name ? $"case {name} has" : "the data have")} only one group, and a comparison needs two.");
        Strata = [.. rows.GroupBy(row => row.Stratum).Select(TablesOf)];
    }

    public string[] Names { get; }

    public RiskTable?[][] Strata { get; }

    /// <summary>The tables with the strata ignored.</summary>
    public RiskTable?[] Pooled => Strata is [var only] ? only : field ??= TablesOf(rows);

    /// <summary>The statistic, its degrees of freedom or its p-value. An undefined test has no degrees of freedom.</summary>
    public static Answer Figure((Real Value, int? Rank)? test, string column) => test switch
    {
        { Rank: null } => Real.Unknown,
        { Rank: > 0 and int rank, Value: var value } => column == "df" ? rank : column == "statistic" ? value : Distributions.ChiSquareTail(value, rank),
        _ => column == "df" ? new Answer(0) { MayBeEmpty = true } : default,
    };

    private RiskTable?[] TablesOf(IEnumerable<SampleRow> some)
    {
        var byGroup = some.ToLookup(row => row.Group ?? Grouped.Everyone);
        return Array.ConvertAll(Names, name => byGroup.Contains(name) ? new RiskTable([.. byGroup[name]], isSmall) : null);
    }
}
