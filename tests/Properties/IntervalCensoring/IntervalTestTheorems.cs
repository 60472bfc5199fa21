using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class IntervalTestTheorems
{
    [Theorem(60)]
    public void For_right_censored_times_the_scores_are_the_log_rank_tests(WeightedSample sample)
    {
        var rows = sample.Append(new(1, true)).Append(new(2, false)).Select((item, row) => new GroupedObservation($"{row % 3}", item)).ToArray();
        var test = IntervalLogRank.Test(Turnbull.FitByGroup(rows.Select(row =>
            new GroupedIntervalObservation(row.Group, new(row.Observation.Time, row.Observation.IsEvent ? row.Observation.Time : null, row.Observation.Weight)))));

        Assert.All(test.Groups.Zip(LogRank.Test(EventTable.ByGroup(rows)).Groups), pair =>
        {
            Assert.Equal((pair.Second.Name, pair.Second.Size, pair.Second.Observed), (pair.First.Name, pair.First.Size, pair.First.Observed));
            Close.To(pair.Second.Score, pair.First.Score, 1e-7);
            Close.To(pair.Second.Expected, pair.First.Expected, 1e-7);
        });
    }

    [Theorem(15)]
    public void The_variance_is_that_of_the_score_over_all_ways_to_deal_the_items(CensoredSample sample)
    {
        IntervalObservation[] items = [.. sample.Take(3).Select(item => new IntervalObservation(item.Time, item.IsEvent ? item.Time + 2 : null)), new(null, 1), new(1, 3), new(2, 2)];
        var pairs = items.SelectMany((_, first) => Enumerable.Range(0, first).Select(second => new[] { first, second }));
        var tests = pairs.Select(pair => IntervalLogRank.Test(Turnbull.FitByGroup(items.Select((item, row) => new GroupedIntervalObservation(pair.Contains(row) ? "A" : "B", item))))).ToArray();

        Close.To(0, tests.Average(test => test.Groups[0].Score), 1e-8);
        Close.To(tests.Average(test => Math.Pow(test.Groups[0].Score, 2)), tests[0].Groups[0].Variance, 1e-8);
        Close.To(1, tests.Average(test => test.Statistic), 1e-8);
    }

    [Fact]
    public void Strata_add_their_scores_and_variances()
    {
        var groups = Turnbull.FitByGroup([new("A", new(0, 2)), new("A", new(1, 3)), new("B", new(2, 5)), new("B", new(4, null))]);
        var lonely = Turnbull.FitByGroup([new("B", new(1, 2))]);
        var (once, twice) = (IntervalLogRank.Test(groups), IntervalLogRank.Test(Arms.Of([groups, groups, lonely])));

        // The pooled masses are ½ in (1, 2] and ½ in (4, 5], so A's items score ½ each and B's −½.
        Close.To(1, once.Groups[0].Score, 1e-6);
        Close.To(3, once.Statistic, 1e-6);
        Close.To(6, twice.Statistic, 1e-6);
        Assert.Equal(["test", "statistic", "df", "p_value"], once.ToTable().Columns);
        Assert.Equal<Cell>(["interval-log-rank", once.Statistic, 1, once.PValue], once.ToTable().Rows[0]);
        Assert.Empty(once.Notices);
    }

    [Fact]
    public void Items_that_cannot_be_told_apart_give_no_test_and_fractions_are_refused()
    {
        var test = IntervalLogRank.Test(Turnbull.FitByGroup([new("A", new(0, 2)), new("B", new(1, 3))]));

        Assert.Null(test.Statistic);
        Assert.Contains("no event that counts", Assert.Single(test.Notices).Message, StringComparison.Ordinal);
        Refused.With("whole numbers", () => IntervalLogRank.Test(Turnbull.FitByGroup([new("A", new(0, 2, 0.5)), new("A", new(0, 3)), new("B", new(1, 3))])));
    }
}
