using Fractions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>Identities and inequalities of the product-limit estimate: in fractions, and then for the core.</summary>
public class CurveTheorems
{
    [Theorem]
    public void Without_censoring_it_is_the_binomial_proportion_with_the_binomial_variance(UncensoredSample sample)
    {
        var (exact, core) = (Exact.Estimates(sample), KaplanMeier.Fit(sample));
        foreach (var time in Exactly.TimesAround(sample))
        {
            var p = Exactly.Share(sample, item => item.Time > time);
            var binomial = new ExactEstimate(p, p * (1 - p) / sample.Count);
            Assert.Equal(binomial, exact.SurvivalAt(time));
            Exactly.Matches(binomial, core.EstimateAt(time));
        }
    }

    [Theorem]
    public void Without_censoring_the_area_is_the_sample_mean_with_its_variance(UncensoredSample sample)
    {
        var (exact, core) = (Exact.Estimates(sample), KaplanMeier.Fit(sample));
        Assert.All(Exactly.TimesAround(sample), limit => Assert.Equal(MeanOf(sample.Select(item => Math.Min(item.Time, limit))), exact.RestrictedMean(limit)));

        var mean = MeanOf(sample.Select(item => item.Time));
        Exactly.Matches(mean, core.Mean());
        Close.To(sample.Count > 1 ? (mean.Variance * sample.Count / (sample.Count - 1)).Nearest() : null, core.Mean(VarianceCorrection.ByEvents)?.Variance);
    }

    [Theorem]
    public void The_effective_size_never_rises_and_lies_within_the_bounds_2k(WeightedSample sample)
    {
        var (exact, core) = (Exact.Estimates(sample), KaplanMeier.Fit(sample));
        Fraction Count(Func<Observation, bool> holds) => (int)sample.Where(holds).Sum(item => item.Weight);
        var previous = Count(_ => true);
        foreach (var time in Exactly.TimesIn(sample).Where(time => exact.Curve.At(time) > 0 && exact.Curve.At(time) < 1))
        {
            var (survival, variance) = exact.SurvivalAt(time)!;
            var size = survival * (1 - survival) / variance;
            var lower = Count(item => item.Time > time || (item.Time == time && !item.IsEvent)) / survival;
            var upper = Count(item => item.IsEvent && item.Time <= time) / (1 - survival);
            Exactly.InOrder(lower, size, upper);
            Exactly.InOrder(size, previous);
            previous = size;

            var found = core.EffectiveSampleSizeAt(time);
            Close.To(size.Nearest(), found?.Value);
            Close.To(lower.Nearest(), found?.Bounds?.Lower);
            Close.To(upper.Nearest(), found?.Bounds?.Upper);
        }
    }

    // 0 ≤ −ln S − H ≤ B is S·exp(H) ≤ 1 ≤ S·exp(H + B), and exp can be enclosed between fractions.
    [Theorem(100)]
    public void Breslow_and_Crowleys_Lemma_1_bounds_the_gap_between_the_two_hazards(CensoredSample tied)
    {
        var sample = tied.OrderBy(item => item.Time).Select((item, rank) => item with { Time = rank + 1 }).ToArray();
        var exact = Exact.Estimates(sample);
        for (var time = 0; time < sample.Length; time++)
        {
            var (n, m) = (sample.Length, sample.Length - time);
            var (survival, hazard) = (exact.Curve.At(time)!.Value, exact.CumulativeHazardAt(time)!.Value);
            Exactly.InOrder(survival * Exp(hazard).Above, 1, survival * Exp(hazard + new Fraction(n - m, n * m)).Below);
        }
    }

    [Theorem]
    public void The_order_of_the_rows_does_not_matter(HardSample sample, int seed)
    {
        var shuffled = sample.ToArray();
        new Random(seed).Shuffle(shuffled);
        Assert.Equal(Exact.Estimates(sample), Exact.Estimates(shuffled));

        // Sums of fractional weights round differently in another order; sums of whole ones cannot.
        static IEnumerable<Observation> Whole(IEnumerable<Observation> items) => items.Select(item => item with { Weight = Math.Ceiling(item.Weight) });
        Assert.Equal(KaplanMeier.Fit(Whole(sample)).Steps, KaplanMeier.Fit(Whole(shuffled)).Steps);
    }

    [Theorem]
    public void An_increasing_change_of_time_scale_only_moves_the_steps(HardSample sample, int seed)
    {
        var (random, image) = (new Random(seed), 0.0);
        var scale = sample.SelectMany(item => new[] { item.Time, item.Entry }).Distinct().Order()
            .ToDictionary(time => time, time => time == 0 ? 0 : image += Math.Exp(random.Next(-10, 10)));
        var moved = sample.Select(item => item with { Time = scale[item.Time], Entry = scale[item.Entry] }).ToArray();

        Assert.Equal(Exact.Estimates(sample).Rows.Select(row => row with { Time = scale[row.Time] }), Exact.Estimates(moved).Rows);
        Assert.All(KaplanMeier.Fit(sample).Steps.Zip(KaplanMeier.Fit(moved).Steps), steps =>
        {
            Assert.Equal(scale[steps.First.Time], steps.Second.Time);
            Close.To(steps.First.Estimate.Value, steps.Second.Estimate.Value);
            Close.To(steps.First.Estimate.StandardError, steps.Second.Estimate.StandardError);
        });
    }

    [Theorem]
    public void Survival_times_the_censoring_curve_is_the_survival_of_the_observed_times(CensoredSample sample)
    {
        // Deaths come first at a tie, so in the censoring curve they are losses just before their time.
        var swapped = sample.Select(item => new Observation(item.IsEvent ? item.Time + 1 : Math.BitIncrement(item.Time + 1), !item.IsEvent));
        var (survival, censoring) = (Exact.ProductLimit(sample), Exact.ProductLimit(swapped));
        var core = KaplanMeier.FitCensoring(EventTable.From(sample));
        foreach (var time in Exactly.TimesIn(sample))
        {
            var uncensored = censoring.At(Math.Min(Math.BitIncrement(time + 1), censoring.LastTime));
            Assert.Equal(Exactly.Share(sample, item => item.Time > time), survival.At(time) * uncensored);
            Close.To(uncensored?.Nearest(), core.At(time));
        }
    }

    [Theorem]
    public void The_exact_risk_sets_are_head_counts(HardSample sample) => Assert.All(Exact.Estimates(sample).Rows, row => Assert.Equal(
        sample.Where(item => (item.Entry == 0 || item.Entry < row.Time) && row.Time <= item.Time).Total(item => Rational.AsWritten(item.Weight)),
        row.AtRisk));

    private static ExactEstimate MeanOf(IEnumerable<double> times)
    {
        var values = times.Select(Rational.AsWritten).ToArray();
        var mean = values.Total(value => value) / values.Length;
        return new(mean, values.Total(value => (value - mean) * (value - mean)) / values.Length / values.Length);
    }

    // Taylor's remainder is at most the next term times exp(x).
    private static (Fraction Below, Fraction Above) Exp(Fraction x)
    {
        var (sum, term) = (Fraction.Zero, Fraction.One);
        for (var power = 1; power <= 16; power++)
        {
            (sum, term) = (sum + term, term * x / power);
        }

        Assert.True(term < 1);
        return (sum, sum / (1 - term));
    }
}
