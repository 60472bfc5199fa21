using FsCheck;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public sealed class LifeTableTheorems
{
    private const double Rounding = 1e-12;

    private static readonly IntervalRule[] CountRules =
        [IntervalRule.LossesFirst, IntervalRule.JointRisk, IntervalRule.Actuarial, IntervalRule.DeathsFirst, IntervalRule.AdjustedProductLimit, IntervalRule.Littell(0.3)];

    private static readonly IntervalRule[] AgeRules = [IntervalRule.MeanAgeRatio, IntervalRule.MeanAgeGeometric];

    [Theorem]
    public void The_rules_are_ordered(byte events, byte censored, byte remaining)
    {
        var counts = new IntervalCounts(0, 1, events + 1 + censored + remaining, events + 1, censored);
        var factors = CountRules[..4].Select(rule => LifeTable.Fit([counts], rule).At(1)).ToArray();

        Assert.All(factors.Zip(factors[1..]), pair => Assert.True(pair.First <= pair.Second + Rounding));
    }

    [Theorem]
    public void The_product_limit_and_the_rules_that_imitate_it_lie_within_the_bounds(WeightedSample sample, PositiveInt width, IntervalClosure closure)
    {
        var breaks = Breaks.Every(width.Get).WithClosure(closure);
        var curve = KaplanMeier.Fit(sample).WithTail(Tail.CarryForward);
        foreach (var rule in AgeRules.Append(IntervalRule.AdjustedProductLimit))
        {
            foreach (var row in LifeTable.Fit(sample, breaks, rule).Rows)
            {
                var (end, least, most) = (row.Interval.End!.Value, row.Bounds!.Lower - Rounding, row.Bounds.Upper + Rounding);
                Assert.InRange((closure == IntervalClosure.Left ? curve.Before(end) : curve.At(end))!.Value, least, most);
                Assert.InRange(row.Survival!.Value, rule == IntervalRule.AdjustedProductLimit && row.Interval.Remaining == 0 ? 0 : least, most);
            }
        }
    }

    [Theorem]
    public void Without_losses_the_rules_give_the_binomial_estimate(UncensoredSample sample, PositiveInt width)
    {
        foreach (var row in CountRules.Concat(AgeRules).SelectMany(rule => LifeTable.Fit(sample, Breaks.Every(width.Get), rule).Rows))
        {
            var share = sample.Average(item => item.Time >= row.Interval.End ? 1.0 : 0);
            Close.To(share, row.Survival?.Value);
            Close.To(share * (1 - share) / sample.Count, row.Survival?.Variance);
        }
    }

    [Theorem]
    public void A_break_at_every_time_gives_the_product_limit_and_Greenwoods_covariance(LateEntrySample sample)
    {
        var table = EventTable.From(sample.Select(item => item with { Time = item.Time + 1, Entry = item.Entry > 0 ? item.Entry + 1 : 0 }).Where(item => item.Entry < item.Time).Append(new(1, true)));
        var (times, curve) = (table.Rows.Select(row => row.Time).ToArray(), KaplanMeier.Fit(table));
        var life = LifeTable.Fit(table, Breaks.At(times).WithClosure(IntervalClosure.Right), IntervalRule.LossesFirst);

        Assert.All(times, time => Close.To(curve.At(time), life.At(time)));
        Assert.All(times, time => Close.To(curve.Covariance(time, times[times.Length / 2]), life.Covariance(time, times[times.Length / 2])));
    }

    [Theorem]
    public void Equation_5_7_never_exceeds_Greenwoods(WeightedSample sample, PositiveInt width)
    {
        var greenwood = LifeTable.Fit(sample, Breaks.Every(width.Get));
        var corrected = LifeTable.Fit(greenwood.Intervals, IntervalRule.Actuarial.WithVariance(LifeTableVariance.BreslowCrowley));

        Assert.All(corrected.Rows.Zip(greenwood.Rows), pair => Assert.InRange(pair.First.Survival!.StandardError!.Value, 0, pair.Second.Survival!.StandardError!.Value));
    }

    [Theorem]
    public void A_weight_is_so_many_rows(WeightedSample sample, PositiveInt width) => Assert.Equal(
        LifeTable.Fit(sample.SelectMany(item => Enumerable.Repeat(item with { Weight = 1 }, (int)item.Weight)), Breaks.Every(width.Get)),
        LifeTable.Fit(sample, Breaks.Every(width.Get)));

    [Theorem]
    public void Every_figure_of_a_hard_sample_is_finite_or_undefined(HardSample sample, IntervalClosure closure)
    {
        var table = EventTable.From(sample);
        var breaks = Breaks.At(sample.Select(item => item.Entry).Append(1).Append(sample[0].Time).Distinct().Order()).WithClosure(closure);
        foreach (var life in CountRules.Concat(AgeRules).Append(IntervalRule.ConstantHazard).Select(rule => LifeTable.Fit(table, breaks, rule)))
        {
            Close.To(table.Size, life.Intervals.Sum(at => at.Events + at.Censored));
            Assert.All(life.Rows, row => Assert.InRange(row.Survival?.Value ?? 0, 0, 1));
            Assert.All(
                life.Rows.SelectMany(row => new[] { row.Hazard, row.Density, row.MedianResidualLife }).Append(life.RestrictedMean(life.LastTime)!.Mean),
                estimate => Assert.True(double.IsFinite(estimate?.Value ?? 0), life.Rule.Name));
        }
    }
}
