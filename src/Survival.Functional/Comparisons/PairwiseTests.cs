namespace Survival.Functional;

/// <summary>The test of two groups alone. What the data leave undefined is <c>null</c>.</summary>
/// <param name="First">One group's name.</param>
/// <param name="Second">The other's.</param>
/// <param name="Statistic">The chi-square statistic.</param>
/// <param name="DegreesOfFreedom">1, or 0 if the statistic is undefined.</param>
/// <param name="PValue">The p-value of this test alone.</param>
/// <param name="AdjustedPValue">The p-value after Holm's correction for all the pairs that could be tested.</param>
public sealed record PairTest(string First, string Second, double? Statistic, int DegreesOfFreedom, double? PValue, double? AdjustedPValue)
{
    /// <summary>The groups and the p-values, rounded for people.</summary>
    public override string ToString() => $"{First} and {Second}: {Rounded.PValue(PValue)}, adjusted {Rounded.Probability(AdjustedPValue)}";
}

/// <summary>A test for each pair of groups, with Holm's correction. Immutable and equal by value.</summary>
public sealed partial record PairwiseTests : SurvivalResult
{
    private readonly RankTest overall;

    /// <summary>The most groups that can be tested in pairs.</summary>
    public static int MostGroups => 500;

    internal PairwiseTests(RankTest overall, Func<int, int, ChiSquare> testOf)
    {
        this.overall = overall;
        var names = overall.Groups.Select(group => group.Name).ToArray();
        Pairs = ValueList.Owning(Holm([.. names.SelectMany((first, index) => names.Skip(index + 1).Select((second, offset) =>
        {
            var test = testOf(index, index + 1 + offset);
            return new PairTest(first, second, test.Statistic, test.DegreesOfFreedom, test.PValue, null);
        }))]));
    }

    /// <summary>The pairs, in the order of the groups' names.</summary>
    public ValueList<PairTest> Pairs { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => Pairs.Count(pair => pair.PValue is null) is > 0 and var untested && overall.Statistic is not null
        ? [.. overall.Notices, new("nothing-to-compare", Invariant($"Pairs never at risk together at an event that counts, and so left out of Holm's correction: {untested}."))]
        : overall.Notices;

    internal override string Headline => Invariant($"Pairwise tests ({overall.Title}) of {overall.Groups.Count} groups, with Holm's correction");

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        Pairs,
        ["test", "statistic", "df", "p_value", "p_holm", "first", "second"],
        pair => [overall.Weights.Name, pair.Statistic, pair.DegreesOfFreedom, pair.PValue, pair.AdjustedPValue, pair.First, pair.Second]);

    // The i-th smallest of m p-values is multiplied by m − i + 1, and none ends below a smaller one.
    private static PairTest[] Holm(PairTest[] pairs)
    {
        var ascending = Enumerable.Range(0, pairs.Length).Where(index => pairs[index].PValue is not null).OrderBy(index => pairs[index].PValue).ToArray();
        var adjusted = 0.0;
        foreach (var (rank, index) in ascending.Index())
        {
            adjusted = Math.Clamp((ascending.Length - rank) * pairs[index].PValue.GetValueOrDefault(), adjusted, 1);
            pairs[index] = pairs[index] with { AdjustedPValue = adjusted };
        }

        return pairs;
    }
}
