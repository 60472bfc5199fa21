namespace Survival.Functional.Tests;

public class RankTestCases
{
    [Fact]
    public void The_leukemia_trial_has_its_known_statistics()
    {
        var test = LogRank.Test(Samples.Leukemia);
        Close.To(16.79294099, test.Statistic, 1e-9);
        Assert.Equal((1, 9, 21), (test.DegreesOfFreedom, test.Groups[0].Observed, test.Groups[1].Observed));
        Close.To(19.2505, test.Groups[0].Expected, 1e-5);
        Close.To(14.45715082, LogRank.Test(Samples.Leukemia, RankWeights.FlemingHarrington(1, 0)).Statistic, 1e-9);
        Assert.Empty(test.Notices);
    }

    [Theory]
    [InlineData("1 1 1 3", "2 4 4")]
    [InlineData("1×3 3", "2 4×2")]
    public void Counts_do_not_change_a_weighted_test(string first, string second) =>
        Close.To(100.0 / 29, LogRank.Test(Arms.Of(first, second), RankWeights.FlemingHarrington(1, 0)).Statistic);

    [Fact]
    public void A_tiny_p_value_is_not_zero()
    {
        // All of one group die at once, so the statistic is N − 1.
        var test = LogRank.Test(Arms.Of("1×50", "2+×51"));
        Close.To(100, test.Statistic);
        Close.To(1.523970604832105, test.PValue * 1e23, 1e-12);
    }

    [Fact]
    public void Huge_counts_do_not_overflow() => Close.To(6e9 - 1, LogRank.Test(Arms.Of("1×3e9", "2+×3e9"), RankWeights.GehanBreslow).Statistic);

    [Fact]
    public void An_entrant_is_not_at_risk_at_a_tied_event() => Close.To(0.5, LogRank.Test(Arms.Of("2", "3+ (2,4]+")).Groups[0].Expected);

    [Fact]
    public void Events_at_time_zero_count() => Close.To(1, LogRank.Test(Arms.Of("0", "0+")).Statistic);

    [Theory]
    [InlineData("1+ 2+", "3+", "no events")]
    [InlineData("1+", "2 3", "two groups")]
    [InlineData("1", "1", "survived")]
    [InlineData("1 2", "", "two groups")]
    public void With_nothing_to_compare_the_test_is_undefined_and_says_why(string first, string second, string reason)
    {
        var test = LogRank.Test(Arms.Of(first, second));
        Assert.Equal((null, 0, null), (test.Statistic, test.DegreesOfFreedom, test.PValue));
        Assert.Contains(reason, Assert.Single(test.Notices, notice => notice.Code == "nothing-to-compare").Message, StringComparison.Ordinal);
        Assert.Null(test.Trend().Z);
        Assert.Null(Assert.Single(test.Pairwise().Pairs).AdjustedPValue);
    }

    [Fact]
    public void A_group_never_at_risk_at_an_event_costs_a_degree_of_freedom()
    {
        var test = LogRank.Test(Arms.Of("0.5+", "1 3 5+", "2 4 6"));
        Assert.Equal(1, test.DegreesOfFreedom);
        Close.To(LogRank.Test(Arms.Of("1 3 5+", "2 4 6")).Statistic, test.Statistic);
        Assert.Contains("[A]", Assert.Single(test.Notices, notice => notice.Code == "fewer-degrees-of-freedom").Message, StringComparison.Ordinal);

        var pairs = test.Pairwise();
        Assert.Equal([null, null, test.PValue], pairs.Pairs.Select(pair => pair.AdjustedPValue));
        Assert.Contains(pairs.Notices, notice => notice.Code == "nothing-to-compare");
    }

    [Fact]
    public void Sets_of_groups_that_never_meet_add_their_statistics()
    {
        var test = LogRank.Test(Arms.Of("1 3", "2 4+", "(5,6] (5,7]", "(5,8] (5,9]"));
        Assert.Equal(2, test.DegreesOfFreedom);
        Close.To(LogRank.Test(Arms.Of("1 3", "2 4+")).Statistic + LogRank.Test(Arms.Of("6 7", "8 9")).Statistic, test.Statistic);
        Assert.Equal("nothing-to-compare", test.Trend([0, 0, 1, 1]).Notices[^1].Code);
    }

    [Fact]
    public void A_tiny_group_beside_huge_ones_keeps_its_degree_of_freedom() =>
        Assert.Equal(2, LogRank.Test(Arms.Of("1×1e14 3×1e14", "2×1e14 3×1e14", "2")).DegreesOfFreedom);

    [Fact]
    public void A_group_may_be_missing_from_a_stratum()
    {
        var test = LogRank.Test([Arms.Of("1 3", "2 4"), Arms.Of("1 2")]);
        Close.To(LogRank.Test(Arms.Of("1 3", "2 4")).Statistic, test.Statistic);
        Assert.Equal(4, test.Groups[0].Observed);
    }

    [Fact]
    public void Fractions_of_an_event_never_make_a_variance_negative()
    {
        var test = LogRank.Test(Arms.Of("1×0.2 3×0.1", "2×0.3 4×0.1"));
        Assert.True(test.Statistic > 0 && test.Groups[0].Variance > 0);
        Assert.Contains(test.Notices, notice => notice.Code == "fractional-weights");
    }

    [Fact]
    public void Near_ties_between_groups_get_a_notice() =>
        Assert.Equal("near-ties", Assert.Single(LogRank.Test(Arms.Of("0.30000000000000004 1", "0.3+ 2")).Notices).Code);

    [Fact]
    public void Weights_from_a_pooled_curve_that_died_out_get_a_notice()
    {
        var groups = Arms.Of("1 (2,3] (2,5]", "(2,4] (2,6]");
        Assert.Empty(LogRank.Test(groups).Notices);
        Assert.Contains(LogRank.Test(groups, RankWeights.FlemingHarrington(0, 1)).Notices, notice => notice.Code == "empty-risk-set");
    }

    [Fact]
    public void Trend_scores_are_the_names_if_they_are_numbers()
    {
        var lettered = Arms.Of("4 6 8", "3 5 7", "1 2 4");
        var doses = Grouped.From(lettered.Groups.Zip(["0", "2.5", "10"], (group, dose) => group with { Name = dose }));
        Assert.Equal([1, 2, 3], LogRank.Test(lettered).Trend().Scores);
        Assert.Equal([0, 2.5, 10], LogRank.Test(doses).Trend().Scores);
        Assert.True(LogRank.Test(doses).Trend().Z > 0);
    }

    [Fact]
    public void Results_are_equal_by_value()
    {
        var (first, second) = (LogRank.Test(Samples.Leukemia), LogRank.Test(Samples.Leukemia, RankWeights.LogRank));
        Assert.Equal((first, first.Trend(), first.Pairwise(), first.GetHashCode()), (second, second.Trend(), second.Pairwise(), second.GetHashCode()));
        Assert.NotEqual(first, LogRank.Test(Samples.Leukemia, RankWeights.PetoPeto));
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        var test = LogRank.Test(Samples.Leukemia);
        Refused.With("only one group", () => LogRank.Test(Arms.Of("1 2")));
        Refused.With("empty", () => LogRank.Test(Arms.Of("", "")));
        Refused.With("empty", () => LogRank.Test(Array.Empty<Grouped<EventTable>>()));
        Refused.With("sampling weights", () => LogRank.Test(Arms.Of([Samples.Table("1"), EventTable.From(Samples.Parse("2×1.5"), Weighting.Sampling)])));
        Refused.With("at most 2000", () => LogRank.Test(Arms.Of(Enumerable.Repeat(Samples.Table("1"), 2001))));
        Refused.With("too large", () => LogRank.Test(Arms.Of("1×1e200", "2×1e200"), RankWeights.GehanBreslow));
        Refused.With("power q is -1", () => RankWeights.FlemingHarrington(0, -1));
        Refused.With("3 scores for the 2 groups", () => test.Trend([1, 2, 3]));
        Refused.With("not all equal", () => test.Trend([1, 1]));
        Refused.With("finite", () => test.Trend([1, double.NaN]));
    }
}
