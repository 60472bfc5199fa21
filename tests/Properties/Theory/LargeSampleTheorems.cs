using FsCheck;
using MathNet.Numerics.Distributions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public sealed class LargeSampleTheorems
{
    [Theorem(100)]
    public void The_family_of_Theorem_1_has_no_bias_on_any_partition(NonEmptyArray<byte> cuts, PositiveInt constant, byte shape)
    {
        var censoring = TimeDistribution.From(shape % 2 == 0 ? new ContinuousUniform(0, 3) : new Weibull(0.5 + (shape / 128.0), 2));
        var model = new RandomCensorship(TimeDistribution.ActuariallyConsistent(censoring, constant.Get / 4.0), censoring);
        var limit = model.LifeTableLimit(Breaks.At(cuts.Get.Distinct().Order().Select(cut => (cut + 1) / 100.0)), IntervalRule.Actuarial);

        Assert.All(limit.Rows, row => Close.To(0, row.Bias, 1e-10));
    }

    [Theorem]
    public void Lemma_1_bounds_the_gap_between_the_two_cumulative_hazards(CensoredSample sample)
    {
        var table = EventTable.From(sample.Distinct());
        var (curve, hazard) = (KaplanMeier.Fit(table), NelsonAalen.Fit(table));

        Assert.Null(ProductLimitTheory.CumulativeHazardGap(table, curve.LastTime));
        Assert.All(table.Rows.SkipLast(1), row =>
            Assert.InRange((curve.MinusLogAt(row.Time)!.Value - hazard.At(row.Time))!.Value, 0, ProductLimitTheory.CumulativeHazardGap(table, row.Time)!.Upper));
    }

    [Theorem]
    public void Without_censoring_Efrons_statistic_is_Mann_and_Whitneys(UncensoredSample first, UncensoredSample second)
    {
        static double Score(Observation x, Observation y) => (Math.Sign(y.Time - x.Time) + 1) / 2.0;
        var test = Efron.Test(EventTable.From(first), EventTable.From(second));
        var mean = first.Average(x => second.Average(y => Score(x, y)));
        var variance = (first.Average(x => Math.Pow(second.Average(y => Score(x, y)) - mean, 2)) / first.Count)
            + (second.Average(y => Math.Pow(first.Average(x => Score(x, y)) - mean, 2)) / second.Count);

        Close.To(mean, test.Probability.Value);
        Close.To(variance, test.Probability.Variance);
        Close.To(first.Average(x => second.Average(y => x.Time <= y.Time ? 1.0 : 0)), test.W.Value);
    }

    [Theorem]
    public void Swapping_the_samples_reflects_Efrons_probability(LateEntrySample first, WeightedSample second)
    {
        var (test, swapped) = (Efron.Test(EventTable.From(first), EventTable.From(second)), Efron.Test(EventTable.From(second), EventTable.From(first)));

        Close.To(1 - test.Probability.Value, swapped.Probability.Value);
        Close.To(test.PValue, swapped.PValue, 1e-9);
    }

    [Theorem]
    public void Without_censoring_the_Kolmogorov_Smirnov_statistic_is_the_classical_one(UncensoredSample sample)
    {
        var cumulative = sample.Select(item => 1 - Math.Exp(-item.Time / 10)).Order().ToArray();
        var distance = cumulative.Select((value, rank) => Math.Max(value - ((double)rank / sample.Count), ((rank + 1.0) / sample.Count) - value)).Max();

        Close.To(Math.Sqrt(sample.Count) * distance, KolmogorovSmirnov.Test(sample, TimeDistribution.From(new Exponential(0.1))).Statistic);
    }
}
