namespace Survival.Functional;

/// <summary>Gray's test for one cause. What the data leave undefined is <c>null</c>.</summary>
/// <param name="Cause">The name of the cause.</param>
/// <param name="Statistic">The chi-square statistic.</param>
/// <param name="DegreesOfFreedom">The rank of the covariance matrix.</param>
/// <param name="PValue">The upper tail of the chi-square distribution at the statistic.</param>
public sealed record CauseTest(string Cause, double? Statistic, int DegreesOfFreedom, double? PValue)
{
    /// <summary>The cause and the test, rounded for people.</summary>
    public override string ToString() => $"{Cause}: {new ChiSquare(Statistic ?? double.NaN, DegreesOfFreedom)}";
}

/// <summary>The result of Gray's test for every cause. Immutable and equal by value.</summary>
public sealed partial record GrayTest : SurvivalResult
{
    private readonly ValueList<string> groups;

    internal GrayTest(Strata<CauseTable> strata, double rho)
    {
        (Rho, groups) = (Require.NonNegative(rho, "power rho"), strata.Names);
        if (strata.Cells.FirstOrDefault(cell => cell.Value.AnyCause.HasLateEntry) is { } late)
        {
            throw Require.Refusal($"Group {late.Name} has late entry, but Gray's risk sets and variance assume that all are followed from time 0; compare the cause-specific hazards by the log-rank test.");
        }

        WorkLimits.Check(groups.Count, WorkLimits.GroupsInGrayTest, "groups in Gray's test");
        var tables = strata.Cells.Select(cell => cell.Value.AnyCause).ToArray();
        var isRobust = ScoreTest.IsRobust(tables, groups.Count);
        strata.RequireItems(table => table.AnyCause);
        var causes = CauseTable.CausesIn(strata.Cells.Select(cell => cell.Value));
        WorkLimits.Check((long)causes.Count * groups.Count, WorkLimits.IncidenceCurves, "incidence curves (groups times causes)");
        var (tests, notices, nearTie) = (new List<CauseTest>(), strata.Notices.Where(notice => notice.Code != "few-clusters").Append(ScoreTest.FewClusters(tables)).OfType<Notice>().ToList(), default(Bounds));
        GrayStratum[] layers =
        [
            .. strata.Aligned(groups, CauseTable.Empty)
                .Select(layer => new GrayStratum(layer, EventStreams.OfCauses(groups, layer, causes))),
        ];
        var workers = Workers.All.For((int)Math.Min(int.MaxValue, strata.Cells.Sum(cell => (long)cell.Value.AnyCause.Count * groups.Count)));
        foreach (var (test, doubts, near) in workers.Map(causes.Count, cause => Of(causes[cause], new(groups.Count, layers, cause, Rho, isRobust))))
        {
            tests.Add(test);
            notices.AddRange(doubts.OfType<Notice>().Select(notice => notice with { Message = $"Cause {test.Cause}: {notice.Message}" }));
            nearTie ??= near;
        }

        if (!notices.Exists(notice => notice.Code == "near-ties") && Strata.NearTied(nearTie) is { } nearTied)
        {
            notices.Add(nearTied);
        }

        Causes = [.. tests];
        Notices = causes.Count > 0 ? [.. notices] : [.. notices, Strata.LostFreedom(default, hasEvents: false, groups.Count, [])!];
    }

    /// <summary>The power of the weights.</summary>
    public double Rho { get; }

    /// <summary>A test per cause, in the order of their names.</summary>
    public ValueList<CauseTest> Causes { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => "Gray's test of equal incidence in the groups " + TextRenderer.Printable(groups.ToString());

    /// <summary>The test of the cause with this name.</summary>
    public CauseTest this[string cause] => Causes.FirstOrDefault(test => test.Cause == cause)
        ?? throw Require.Refusal($"There is no cause \"{cause}\"; the causes are {ValueList.From(Causes.Select(test => test.Cause))}.");

    /// <summary>The test of the cause with this number.</summary>
    public CauseTest this[int cause] => this[Invariant($"{cause}")];

    /// <summary>A row per cause.</summary>
    public override Table ToTable() => Table.Of(
        Causes,
        ["test", "statistic", "df", "p_value", "cause"],
        test => [Rho == 0 ? "gray" : Invariant($"gray:{Rho}"), test.Statistic, test.DegreesOfFreedom, test.PValue, test.Cause]);

    private (CauseTest Test, Notice?[] Doubts, Bounds? NearTie) Of(string cause, GraySums sums)
    {
        var found = sums.Test();
        var test = found ?? default;
        return (new(cause, test.Statistic, test.DegreesOfFreedom, test.PValue), Doubts(sums, found), sums.NearTie);
    }

    private Notice?[] Doubts(GraySums sums, ChiSquare? found) =>
    [
        found is { } test
            ? Strata.LostFreedom(test, hasEvents: true, groups.Count, groups.Where((_, group) => sums.Variance(group) == 0))
            : new("invalid-variance", "The test is undefined: its estimated variance is negative or cannot be computed, as when most items share a few times, or all one cluster."),
        sums.HasNegativeTerm
            ? new("heavy-ties", "So many events share a time that the correction for ties turns negative; the variance may be too small, so use finer times if there are any.")
            : null,
        sums.PooledPassedOne
            ? new("pooled-incidence-past-one", "The pooled incidence reached 1 while groups were still compared, because some ended far earlier than others; the variance is doubtful.")
            : null,
    ];
}
