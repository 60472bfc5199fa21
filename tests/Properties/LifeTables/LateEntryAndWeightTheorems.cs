using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class LateEntryAndWeightTheorems
{
    private static readonly IntervalRule[] Rules =
    [
        IntervalRule.Actuarial, IntervalRule.DeathsFirst, IntervalRule.JointRisk, IntervalRule.ConstantHazard, IntervalRule.AdjustedProductLimit, IntervalRule.Littell(0.3),
    ];

    [Theorem(60)]
    public void Robust_variances_are_the_jackknifes(LateEntrySample sample, byte choice, bool isClustered)
    {
        var (rows, clusters, breaks) = ((Observation[])[.. sample.Take(9), new(1, false), new(2, true)], isClustered ? 3 : 0, BreaksFor(sample, choice));
        LifeTable Fit(Func<int, double> factor) => LifeTable.Fit(Differences.Table(Differences.Weighted(rows, clusters, factor), clusters), breaks, Rules[choice % Rules.Length]);
        var (early, late) = (Fit(_ => 1).LastTime * 0.3, Fit(_ => 1).LastTime * 0.9);

        Differences.GiveVariances(rows.Length, clusters, factor => Fit(factor) is var table
            ? [.. table.Rows.SelectMany(row => new[] { row.Survival, row.ConditionalSurvival, row.Hazard, row.Density, row.MedianResidualLife }), table.EstimateAt(early), table.RestrictedMean(late)!.Mean]
            : [], 1e-5);
        Close.To(Differences.Of(rows.Length, clusters, factor => [Fit(factor).At(early), Fit(factor).At(late)]).Covariance(0, 1), Fit(_ => 1).Covariance(late, early), 1e-6);
        Assert.All(Fit(_ => 1).Rows, row => Assert.Null(row.Grouping));
    }

    [Theorem(40)]
    public void With_unit_weights_the_robust_variance_is_Breslow_and_Crowleys(CensoredSample sample, byte choice) => Assert.All(
        LifeTable.Fit(sample, BreaksFor(sample, choice), IntervalRule.Actuarial.WithVariance(LifeTableVariance.BreslowCrowley)).Rows
            .Zip(LifeTable.Fit(EventTable.From(sample, Weighting.Sampling), BreaksFor(sample, choice)).Rows),
        pair => Close.To(pair.First.Survival?.Variance, pair.Second.Survival?.Variance, 1e-9));

    [Theorem]
    public void An_interval_with_entries_is_estimated_from_the_time_at_risk(LateEntrySample sample, byte choice)
    {
        var breaks = BreaksFor(sample, choice);
        var (table, curve) = (LifeTable.Fit(sample, breaks, Rules[choice % 2 * 2]), KaplanMeier.Fit(sample));
        foreach (var row in table.Rows)
        {
            var (start, end, counts) = (row.Interval.Start, row.Interval.End!.Value, row.Interval);
            var entrants = sample.Where(item => item.Entry > start && item.Entry < end).ToArray();
            var exposure = sample.Sum(item => Math.Max(0, Math.Min(end, item.Time) - Math.Max(start, item.Entry))) / (end - start);

            Assert.Equal(entrants.Length, counts.Entered);
            Assert.Equal(sample.Count(item => item.Entry <= start && (start == 0 || !breaks.IsWithin(start, item.Time, item.IsEvent))), counts.AtRisk);

            // In [a, b) an entry at a comes before an event at a, which is not so on the curve.
            if (breaks.Closure == IntervalClosure.Right)
            {
                Assert.InRange(curve.SurvivalIn(curve.EventTable.LastRowUpTo(end)), row.Bounds!.Lower - 1e-12, row.Bounds.Upper + 1e-12);
            }

            if (entrants.Length > 0)
            {
                Close.To(Math.Exp(-counts.Events / exposure), row.ConditionalSurvival!.Value, 1e-10);
                Close.To(counts.Events > 0 ? counts.Events / (1 - row.ConditionalSurvival.Value) : exposure, row.EffectiveAtRisk, 1e-9);
                Assert.Null(row.Grouping);
            }
        }

        Assert.Equal(table.Intervals.Any(at => at.Entered > 0), table.Notices.Any(notice => notice.Code == "time-at-risk"));
    }

    private static Breaks BreaksFor(IEnumerable<Observation> sample, byte choice) =>
        Breaks.Every(Math.Ceiling((sample.Max(item => item.Time) + 1) / 4)).WithClosure(choice % 4 < 2 ? IntervalClosure.Left : IntervalClosure.Right);
}
