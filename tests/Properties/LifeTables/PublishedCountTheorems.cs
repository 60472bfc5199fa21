using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>What holds for a life table that is given as counts.</summary>
public class PublishedCountTheorems
{
    private static readonly IntervalCounts[] Published = [new(10, 11, 40, 20, 0), new(11, 13, 20, 10, 0), new(13, null, 10, 10, 0)];

    // Counts that are scaled by a fraction add up only to rounding, which is no reason to refuse them or to report exits.
    [Theorem(100)]
    public void A_tables_own_counts_give_it_again_at_any_scale(CensoredSample sample, byte choice)
    {
        var (table, scale) = (LifeTable.Fit(sample, Breaks.Every(Math.Ceiling((sample.Max(item => item.Time) + 1) / 5))), Math.PI * Math.Pow(1000, choice % 4));
        var scaled = LifeTable.Fit(table.Intervals.Select(at => at with
        {
            AtRisk = at.AtRisk * scale,
            Events = at.Events * scale,
            Censored = at.Censored * scale,
            EventsDue = at.Events * scale,
        }));

        Assert.All(table.Rows.Zip(scaled.Rows), pair => Close.To(pair.First.Survival?.Value, pair.Second.Survival?.Value));
        Assert.All(table.Rows.Zip(scaled.Rows), pair => Close.To(pair.First.Survival?.Variance, pair.Second.Survival?.Variance * scale));
        Assert.Equal(["fractional-weights"], scaled.Notices.Select(notice => notice.Code).Where(code => code != "coarse-intervals"));
        Assert.DoesNotContain(LifeTable.Fit(table.Intervals).Notices, notice => notice.Code != "coarse-intervals");
        Assert.DoesNotContain("entered", scaled.ToTable().Columns);
    }

    [Theorem(100)]
    public void Exits_that_are_not_listed_are_all_counted(CensoredSample sample)
    {
        var counts = LifeTable.Fit(sample, Breaks.Every(Math.Ceiling((sample.Max(item => item.Time) + 1) / 5))).Intervals;
        var hidden = counts.SkipLast(1).Sum(at => at.Censored);
        var notice = LifeTable.Fit(counts.Select(at => at with { Censored = 0 })).Notices.SingleOrDefault(found => found.Code == "unlisted-exits");

        Assert.Equal(hidden > 0 ? FormattableString.Invariant($" {hidden}.") : null, notice?.Message.Split(':')[^1]);
    }

    [Theorem(60)]
    public void Littells_rule_runs_from_one_bound_to_the_other(CensoredSample sample)
    {
        IEnumerable<Estimate?> By(IntervalRule rule) => LifeTable.Fit(sample, Breaks.At([1, 3, 10]), rule).Rows.Select(row => row.Survival);

        Assert.Equal(By(IntervalRule.DeathsFirst), By(IntervalRule.Littell(0)));
        Assert.Equal(By(IntervalRule.LossesFirst), By(IntervalRule.Littell(1)));
    }

    [Theorem(60)]
    public void A_rate_has_limits_only_if_it_has_an_error(LateEntrySample sample, bool isSampled) => Assert.All(
        LifeTable.Fit(EventTable.From(sample, isSampled ? Weighting.Sampling : Weighting.Frequency), Breaks.At([1, 2, 3, 10, 1000])).Rows.SelectMany(row => new[] { row.Hazard, row.Density }).OfType<Estimate>(),
        rate => Assert.Equal(rate.StandardError == 0, rate is { Lower: null, Upper: null }));

    // Those who outlive the last break, or enter after it, are in no interval that has a factor.
    [Theorem(40)]
    public void Robust_variances_hold_when_items_outlive_the_breaks(LateEntrySample sample)
    {
        Observation[] rows = [.. sample.Take(7), new(1, true), new(3, false), new(9, true, entry: 5), new(8, false, entry: 2)];
        Differences.GiveVariances(rows.Length, 0, factor => LifeTable.Fit(Differences.Table(Differences.Weighted(rows, 0, factor), 0), Breaks.At([2, 4])).Rows.Select(row => row.Survival), 1e-5);
    }

    [Fact]
    public void A_bad_number_is_refused_by_its_name() => Assert.All(
        new (string Reason, IntervalCounts Row)[]
        {
            ("the start is -1", Published[0] with { Start = -1 }), ("the end is -1", Published[0] with { End = -1 }), ("the number censored is -1", Published[0] with { Censored = -1 }),
            ("the mean event age is -1", Published[0] with { MeanEventAge = -1 }), ("the mean censoring age is -1", Published[0] with { MeanCensoringAge = -1 }),
            ("the number of events due is -1", Published[0] with { EventsDue = -1 }), ("the mean age 2 is more", Published[0] with { MeanCensoringAge = 2 }),
            ("Row 1: the interval is null", null!), ("The sample is empty", new(0, 1, 0, 0, 0)),
        },
        bad => Refused.With(bad.Reason, () => LifeTable.Fit([bad.Row])));

    [Fact]
    public void An_age_may_be_the_whole_width_although_the_ends_are_rounded() =>
        Assert.Equal(0.5, LifeTable.Fit([new IntervalCounts(1e6 + 0.1, 1e6 + 0.2, 2, 1, 0) { MeanEventAge = 0.1 }]).Rows[0].Survival!.Value);

    // The median is 10 + 1, and the area is 10 + 0.75 + 2 × 0.375.
    [Fact]
    public void A_table_describes_itself()
    {
        var table = LifeTable.Fit(Published, IntervalRule.DeathsFirst.WithVariance(LifeTableVariance.BreslowCrowley));

        Assert.StartsWith("Life table, deaths-first rule with Breslow–Crowley variance: 40 events, median 11, mean 11.5 up to 13, 95% log-log limits", table.ToString(), StringComparison.Ordinal);
        Assert.StartsWith("Life table, actuarial rule: 10 events, median not reached, mean 13 up to 13,", LifeTable.Fit([Published[2]]).ToString(), StringComparison.Ordinal);
        Assert.Equal($"from 10 to 11: 40 at risk, 20 events, 0 censored; survival {table.Rows[0].Survival}", table.Rows[0].ToString());
        Assert.Equal("from 13 on: 10 at risk, 10 events, 0 censored; survival undefined", table.Rows[2].ToString());
        Assert.Null(table.Rows[2].Grouping);
        Refused.With("limit is -1", () => table.RestrictedMean(-1));
        Refused.With("time is -1", () => table.At(-1));
    }

    [Fact]
    public void Too_many_intervals_and_rows_for_the_jackknife_are_refused() => Refused.With(
        "terms (intervals × distinct rows)", () => LifeTable.Fit(EventTable.From(Enumerable.Range(1, 23_000).Select(time => new Observation(time, true)), Weighting.Sampling), Breaks.Every(1)));
}
