using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class LogRankTheorems
{
    [Theorem(300)]
    public void The_cores_log_rank_test_is_the_exact_one_in_statistic_and_rank(LateEntrySample first, WeightedSample second, LateEntrySample third, bool hasThird)
    {
        GroupedObservation[] rows = [.. In("a", first), .. In("b", second), .. hasThird ? In("c", third) : []];
        var (exact, core) = (Exact.LogRank(rows), LogRank.Test(EventTable.ByGroup(rows)));
        Assert.Equal(exact.DegreesOfFreedom, core.DegreesOfFreedom);
        Close.To(exact.Statistic?.Nearest(), core.Statistic, 1e-11);
        Assert.All(exact.Groups.Zip(core.Groups), group =>
        {
            Assert.Equal((group.First.Name, group.First.Observed.Nearest()), (group.Second.Name, group.Second.Observed));
            Close.To(group.First.Expected.Nearest(), group.Second.Expected);
            Close.To(group.First.Variance.Nearest(), group.Second.Variance);
        });
    }

    [Theorem]
    public void For_two_groups_it_is_the_squared_excess_of_events_over_its_variance(LateEntrySample first, WeightedSample second)
    {
        var test = Exact.LogRank([.. In("a", first), .. In("b", second)]);
        Assert.Equal(test.Groups.Total(group => group.Observed), test.Groups.Total(group => group.Expected));
        Assert.All(test.Groups, group => Assert.Equal(
            group.Variance.IsZero ? null : (group.Observed - group.Expected) * (group.Observed - group.Expected) / group.Variance,
            test.Statistic));
    }

    private static IEnumerable<GroupedObservation> In(string group, ObservationSample sample) => sample.Select(item => new GroupedObservation(group, item));
}
