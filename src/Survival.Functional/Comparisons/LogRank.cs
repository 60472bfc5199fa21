namespace Survival.Functional;

/// <summary>The log-rank test that groups have the same survival, and its weighted relatives.</summary>
/// <remarks>Late entry and weights are taken into account. Sampling weights and clusters get the jackknife variance. A single group is refused.</remarks>
public static class LogRank
{
    /// <summary>The log-rank test.</summary>
    public static RankTest Test(Grouped<EventTable> groups) => Test(groups, RankWeights.LogRank);

    /// <summary>The test with the given weights.</summary>
    public static RankTest Test(Grouped<EventTable> groups, RankWeights weights) => new(Strata.Of(groups), weights);

    /// <summary>The log-rank test within named strata, each of which holds its groups' tables.</summary>
    public static RankTest Test(Grouped<Grouped<EventTable>> strata) => Test(strata, RankWeights.LogRank);

    /// <summary>The test within named strata. Each stratum's weights come from its own data.</summary>
    public static RankTest Test(Grouped<Grouped<EventTable>> strata, RankWeights weights) => new(Strata.Of(strata), weights);

    /// <summary>The log-rank test within strata, each of which holds its groups' tables.</summary>
    public static RankTest Test(IEnumerable<Grouped<EventTable>> strata) => Test(strata, RankWeights.LogRank);

    /// <summary>The test within strata. Each stratum's weights come from its own data.</summary>
    public static RankTest Test(IEnumerable<Grouped<EventTable>> strata, RankWeights weights) => new(Strata.Of(strata), weights);

    /// <summary>The events and items that a trial of two arms needs for this test.</summary>
    public static TrialPlan Plan(TrialDesign design) => new(design);
}
