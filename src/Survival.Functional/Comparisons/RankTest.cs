namespace Survival.Functional;

/// <summary>One group's part in a k-sample test.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="Size">Its number of items.</param>
/// <param name="Observed">Its number of events.</param>
/// <param name="Expected">The number expected if all groups had one hazard. The test's weights do not enter it.</param>
/// <param name="Score">The weighted sum of observed less expected: positive if the group's events come sooner.</param>
/// <param name="Variance">The variance of the score.</param>
public sealed record GroupScore(string Name, double Size, double Observed, double Expected, double Score, double Variance)
{
    /// <summary>The name and the counts, rounded for people.</summary>
    public override string ToString() => $"{Name}: {Rounded.Text(Observed)} observed, {Rounded.Text(Expected)} expected";

    internal static Table TableOf(ValueList<GroupScore> groups) => Table.Of(
        groups,
        ["group", "n", "observed", "expected", "score", "variance"],
        group => [group.Name, group.Size, group.Observed, group.Expected, group.Score, group.Variance]);
}

/// <summary>The result of a log-rank test or a weighted relative. Immutable and equal by value.</summary>
public sealed partial record RankTest : SurvivalResult
{
    private const int GroupsInHeadline = 6;

    private readonly Strata<EventTable> strata;
    private readonly RankSums sums;
    private readonly ChiSquare test;
    private readonly bool isRobust;

    internal RankTest(Strata<EventTable> strata, RankWeights weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        isRobust = ScoreTest.IsRobust(strata.Cells.Select(cell => cell.Value), strata.Names.Count);
        strata.RequireItems(table => table);
        (this.strata, Weights) = (strata, weights);
        sums = new(strata.Names.Count, strata.Aligned(strata.Names, EventTable.Empty), weights, isRobust);
        test = sums.Test();
        var tables = strata.Cells.ToLookup(cell => cell.Name, cell => cell.Value);
        Groups = [.. strata.Names.Select((name, group) => new GroupScore(
            name,
            Size: tables[name].Sum(table => table.SubjectWeight),
            Observed: tables[name].Sum(table => table.Events),
            sums.Expected[group],
            sums.Scores[group],
            sums.Covariance(group, group)))];
        if (!Groups.All(group => double.IsFinite(group.Score + group.Variance)))
        {
            throw new InvalidInputException(Tables.SelectMany(table => table.Members ?? []).DistinctBy(item => item.Cluster).Count() == 1
                ? "There is only one cluster, so nothing measures the error of the scores; a test needs many."
                : "The weights are too large for the test's variance to fit in a floating-point number.");
        }
    }

    /// <summary>How the event times were weighted.</summary>
    public RankWeights Weights { get; }

    /// <summary>The chi-square statistic; <c>null</c> if the data allow no comparison, for which a notice gives the reason.</summary>
    public double? Statistic => test.Statistic;

    /// <summary>The rank of the covariance matrix: one less than the number of groups, unless some were never at risk together.</summary>
    public int DegreesOfFreedom => test.DegreesOfFreedom;

    /// <summary>The upper tail of the chi-square distribution at the statistic.</summary>
    public double? PValue => test.PValue;

    /// <summary>Each group's counts and score, summed over strata.</summary>
    public ValueList<GroupScore> Groups { get; }

    /// <summary>The covariance matrix of the scores, in the order of <see cref="Groups"/>.</summary>
    public ValueList<ValueList<double>> Covariance =>
        ValueList.Computed(Groups.Count, row => ValueList.Computed(Groups.Count, column => sums.Covariance(row, column)));

    /// <inheritdoc/>
    public override ValueList<Notice> Notices
    {
        get
        {
            var ofTables = strata.Notices.Where(notice => notice.Code != "few-clusters").ToArray();
            Notice?[] own =
            [
                ofTables.Any(notice => notice.Code == "near-ties") ? null : Strata.NearTied(sums.NearTie),
                ScoreTest.FewClusters(Tables),
                Strata.LostFreedom(test, Groups.Any(group => group.Observed > 0), Groups.Count, Groups.Where(group => group.Variance == 0).Select(group => group.Name)),
                sums.EventAfterZero is not { } time ? null : new("empty-risk-set", Invariant(
                    $"The pooled curve reached 0 before later items entered, so the weights mean nothing from {time} on; use the log-rank test, or the tables after a landmark.")),
            ];
            return [.. ofTables, .. own.OfType<Notice>()];
        }
    }

    /// <summary>The test's name, with the number of strata if there are several.</summary>
    internal string Title => Weights.Name + (strata.Layers.Groups.Count > 1 ? Invariant($" in {strata.Layers.Groups.Count} strata") : "") + (isRobust ? ", robust" : "");

    internal override string Headline =>
        $"Test of equal survival ({Title}): {test}"
        + (Groups.Count <= GroupsInHeadline ? TextRenderer.Printable("; " + string.Join("; ", Groups)) : "")
        + (Tables.Any(table => table.IsWeighted) ? "; counts are sums of weights" : "");

    /// <summary>One row: the test, its statistic, degrees of freedom and p-value.</summary>
    public override Table ToTable() => Table.Of([this], ["test", "statistic", "df", "p_value"], _ => [Weights.Name, Statistic, DegreesOfFreedom, PValue]);

    /// <summary>A row per group, with its observed and expected events.</summary>
    public Table ToGroupTable() => GroupScore.TableOf(Groups);

    /// <summary>The test for trend, scoring the groups by their names if all are numbers, and otherwise 1, 2, … in the order of <see cref="Groups"/>.</summary>
    public TrendTest Trend() => new(this, null);

    /// <summary>The test for trend, with a score, such as a dose, for each of <see cref="Groups"/> in order.</summary>
    public TrendTest Trend(IEnumerable<double> scores)
    {
        ArgumentNullException.ThrowIfNull(scores);
        return new(this, ValueList.From(scores));
    }

    /// <summary>The same test on each pair of groups alone, with Holm's correction.</summary>
    public PairwiseTests Pairwise()
    {
        WorkLimits.Check(Groups.Count, PairwiseTests.MostGroups, "groups to test in pairs");
        var layers = strata.Aligned(strata.Names, EventTable.Empty).ToArray();
        return new(this, (first, second) => new RankSums(2, layers.Select(tables => new[] { tables[first], tables[second] }), Weights, isRobust).Test());
    }

    /// <inheritdoc/>
    public bool Equals(RankTest? other) => other is not null && Weights == other.Weights && strata == other.strata;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Weights, strata);

    private IEnumerable<EventTable> Tables => strata.Cells.Select(cell => cell.Value);
}
