namespace Survival.Functional.Tests;

public class ComparisonWordingCases
{
    [Theory]
    [InlineData("2 mg|5 mg|8.5 mg", new[] { 2, 5, 8.5 }, false)]
    [InlineData("1 g|5 mg|7 mg", new[] { 1.0, 2, 3 }, true)]
    [InlineData("10|20|high", new[] { 1.0, 2, 3 }, true)]
    [InlineData("high|low", new[] { 1.0, 2 }, false)]
    public void A_trend_takes_numbers_from_names_with_one_unit_and_says_when_it_assumes_an_order(string names, double[] scores, bool isAssumed)
    {
        var trend = LogRank.Test(Grouped.From(names.Split('|').Select(name => new Group<EventTable>(name, Samples.Table("1 2 3+"))))).Trend();

        Assert.Equal(scores, trend.Scores);
        Assert.Equal(isAssumed ? [("trend-order", true)] : [], trend.Notices.Select(notice => (notice.Code, notice.Message.Contains(names.Replace("|", ", ", StringComparison.Ordinal), StringComparison.Ordinal))));
    }

    [Fact]
    public void The_first_near_tie_is_reported_once()
    {
        static string Doubt(params Grouped<EventTable>[] strata) => Assert.Single(LogRank.Test(strata).Notices, notice => notice.Code == "near-ties").Message;

        Assert.StartsWith("The times 0.3 and 0.30000000000000004 ", Doubt(Arms.Of("0.3 0.7 2", "0.30000000000000004 0.7000000000000001 3"), Arms.Of("0.9 2", "0.9000000000000001 3")), StringComparison.Ordinal);
        Assert.StartsWith("stratum 2: A: ", Doubt(Arms.Of("1", "2"), Arms.Of("0.3 0.30000000000000004", "1")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_describes_itself()
    {
        var plan = LogRank.Plan(new(0.5) { ControlMedian = 1, Accrual = 1, FollowUp = 1 });

        Assert.Equal("Log-rank plan for a hazard ratio of 0.5: 66 events", LogRank.Plan(new(0.5)).ToHeadline());
        Assert.Equal(FormattableString.Invariant($"Log-rank plan for a hazard ratio of 0.5: 66 events among {plan.Size} items"), plan.ToHeadline());
        Assert.Equal("hazard_ratio,alpha,power,events,n,n_control,n_treated,event_probability,simulated_power,simulated_power_std_err", string.Join(',', plan.ToTable().Columns));
    }

    [Fact]
    public void Robust_tests_refuse_what_cannot_measure_an_error_or_would_not_fit()
    {
        static EventTable InClusters(params string[] names) => EventTable.FromClusters(names.Select((name, row) => new Clustered<Observation>(name, new(row + 1, true))));
        static Grouped<EventTable> Many(int groups, int times) => Grouped.From(Enumerable.Range(0, groups).Select(group =>
            new Group<EventTable>($"{group}", EventTable.From(Enumerable.Range(1, times).Select(time => new Observation(time, true)), Weighting.Sampling))));

        Refused.With("only one cluster", () => LogRank.Test(Arms.Of([InClusters("a", "a"), InClusters("a")])));
        Refused.With("The cluster b is in both groups", () => Efron.Test(InClusters("a", "b"), InClusters("b", "c")));
        Assert.Equal(0.5, Efron.Test(InClusters("a", "b"), InClusters("c", "d")).Probability.Value);
        Refused.With("build all the same way", () => LogRank.Test(Arms.Of([InClusters("a", "b"), EventTable.From(Samples.Table464, Weighting.Sampling)])));
        Refused.With("groups in a test with sampling weights", () => LogRank.Test(Many(201, 1)));
        Refused.With("terms (groups × times)", () => LogRank.Test(Many(200, 1251)));
        Refused.With("power p is -1", () => RankWeights.FlemingHarrington(-1, 0));
        Refused.With("must be finite", () => LogRank.Test(Arms.Of("1", "2", "3")).Trend([1, 2, double.NaN]));
    }
}
