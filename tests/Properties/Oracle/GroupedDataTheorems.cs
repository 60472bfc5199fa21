using Fractions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>How life tables and the reduced sample relate to the product-limit estimate, and the core's agreement with their exact forms.</summary>
public class GroupedDataTheorems
{
    private static readonly IntervalRule[] RationalRules =
    [
        IntervalRule.Actuarial, IntervalRule.DeathsFirst, IntervalRule.LossesFirst, IntervalRule.Littell(0.3), IntervalRule.MeanAgeRatio, IntervalRule.AdjustedProductLimit,
        IntervalRule.Actuarial.WithVariance(LifeTableVariance.BreslowCrowley), IntervalRule.Littell(0.3).WithVariance(LifeTableVariance.BreslowCrowley),
    ];

    [Theorem(300)]
    public void The_product_limit_lies_between_the_actuarial_bounds_for_any_partition(WeightedSample sample, int seed)
    {
        var (breaks, curve) = (AnyBreaks(sample, seed), Exact.ProductLimit(sample));
        var (lower, upper) = (Exact.LifeTable(sample, breaks, IntervalRule.LossesFirst), Exact.LifeTable(sample, breaks, IntervalRule.DeathsFirst));
        foreach (var (least, most, core) in lower.Zip(upper, LifeTable.Fit(sample, breaks).Rows).Where(row => row.First.AtRisk > 0))
        {
            var productLimit = least.End > curve.LastTime ? curve.At(curve.LastTime) : breaks.Closure == IntervalClosure.Left ? curve.Before(least.End) : curve.At(least.End);
            Exactly.InOrder(least.Survival!.Value, productLimit!.Value, most.Survival!.Value);
            Close.To(least.Survival.Value.Nearest(), core.Bounds?.Lower);
            Close.To(most.Survival.Value.Nearest(), core.Bounds?.Upper);
        }
    }

    [Theorem(100)]
    public void Refining_the_partition_narrows_the_bounds_until_the_actuarial_rule_is_the_product_limit(WeightedSample sample, int seed)
    {
        var curve = Exact.ProductLimit(sample);
        var (end, cuts) = (curve.LastTime + 1, Exactly.TimesIn(sample).Where(time => time > 0).ToArray());
        new Random(seed).Shuffle(cuts);

        // Deaths at 0 come before losses at 0, and no break can part them, so the clock starts a unit earlier.
        var later = sample.Select(item => item with { Time = item.Time + 1 }).ToArray();
        Breaks First(int count) => Breaks.At(cuts.Prepend(0).Take(count).Append(end).Select(time => time + 1).Order()).WithClosure(IntervalClosure.Right);
        Fraction[] Refined(IntervalRule rule) =>
            [.. Enumerable.Range(0, cuts.Length + 2).Select(count => Exact.LifeTable(later, First(count), rule).Last(row => row.Survival is not null).Survival!.Value)];
        Exactly.InOrder([.. Refined(IntervalRule.LossesFirst), curve.At(curve.LastTime)!.Value, .. Refined(IntervalRule.DeathsFirst).Reverse()]);

        var (finest, exact) = (First(cuts.Length + 1), Exact.Estimates(later));
        foreach (var (row, core) in Exact.LifeTable(later, finest, IntervalRule.Actuarial).Zip(LifeTable.Fit(later, finest).Rows).SkipLast(1))
        {
            Assert.Equal(exact.SurvivalAt(row.End), row.Survival);
            Exactly.Matches(row.Survival, core.Survival);
        }
    }

    [Theorem]
    public void The_cores_life_tables_are_the_exact_ones(WeightedSample sample, int seed) => Assert.All(RationalRules, rule =>
        Agree(Exact.LifeTable(sample, AnyBreaks(sample, seed), rule), LifeTable.Fit(sample, AnyBreaks(sample, seed), rule)));

    [Theorem]
    public void The_cores_reduced_sample_rule_is_the_exact_one(LimitedSample sample, int seed) => Agree(
        Exact.LifeTable(sample.WithLimits, AnyBreaks(sample, seed), IntervalRule.ReducedSample),
        LifeTable.Fit(sample.WithLimits, AnyBreaks(sample, seed), IntervalRule.ReducedSample));

    [Theorem]
    public void The_cores_reduced_sample_estimate_and_mean_are_the_exact_ones(LimitedSample sample)
    {
        var (items, core) = (sample.WithLimits, ReducedSample.Fit(sample.WithLimits));
        var times = Exactly.TimesAround([.. sample, .. sample.ObservationLimits.Select(limit => new Observation(limit, false))]);
        Assert.All(times, time => Exactly.Matches(Exact.ReducedSample(items, time), core.EstimateAt(time)));
        Assert.All([times[times.Length / 2], times[^2], times[^1]], limit => Exactly.Matches(Exact.ReducedSampleMean(items, limit), core.RestrictedMean(limit)?.Mean));
    }

    [Theorem]
    public void Up_to_the_first_limit_the_reduced_sample_estimate_is_the_product_limit(LimitedSample sample) => Assert.All(
        Exactly.TimesIn(sample).Where(time => time <= sample.ObservationLimits.Min()),
        time => Assert.Equal(Exact.Estimates(sample).SurvivalAt(time), Exact.ReducedSample(sample.WithLimits, time)));

    private static void Agree(ValueList<ExactInterval> exact, LifeTable core)
    {
        var rows = core.Rows.Where(row => row.Interval.End is not null).ToArray();
        Assert.Equal(
            exact.Select(row => (row.Start, row.End, row.AtRisk.Nearest(), row.Events.Nearest(), row.Censored.Nearest())),
            rows.Select(row => (row.Interval.Start, row.Interval.End!.Value, row.Interval.AtRisk, row.Interval.Events, row.Interval.Censored)));
        Assert.All(exact.Zip(rows), pair => Exactly.Matches(pair.First.Survival, pair.Second.Survival));
    }

    /// <summary>Breaks on, between and past the observed times, closed on either side.</summary>
    private static Breaks AnyBreaks(ObservationSample sample, int seed)
    {
        var random = new Random(seed);
        var times = Exactly.TimesAround(sample).Where(time => time > 0).ToArray();
        return Breaks.At(random.GetItems(times, random.Next(1, 7)).Distinct().Order()).WithClosure(random.Next(2) == 0 ? IntervalClosure.Left : IntervalClosure.Right);
    }
}
