using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>The robust variance is Σ w² (∂θ/∂w)². Here the derivatives are taken numerically, by refitting.</summary>
public class SamplingWeightProperties
{
    private const double Step = 1e-5;

    [Theorem(100)]
    public void Robust_variances_are_the_infinitesimal_jackknife(LateEntrySample sample, byte choice)
    {
        var items = sample.Take(12).Select((item, index) => item with { Weight = 0.5 + (((index * 7) + choice) % 11 / 4.0) }).Append(new(1, false)).ToArray();
        var table = EventTable.From(items, Weighting.Sampling);
        var (early, late) = (table.Rows[choice % table.Rows.Count].Time / 2, table.Rows[choice % table.Rows.Count].Time);

        AssertJackknife(items, other => KaplanMeier.Fit(other).EstimateAt(late)!);
        AssertJackknife(items, other => KaplanMeier.FitCensoring(other).EstimateAt(late)!);
        AssertJackknife(items, other => NelsonAalen.Fit(other).EstimateAt(late)!);
        AssertJackknife(items, other => KaplanMeier.Fit(other).RestrictedMean(late)!.Mean);
        AssertJackknife(items, other => KaplanMeier.Fit(other).WithTail(Tail.DropToZero).Expectation(Math.Cos)!);

        var products = Influences(items, other => KaplanMeier.Fit(other).At(early)!.Value).Zip(Influences(items, other => KaplanMeier.Fit(other).At(late)!.Value));
        Close.To(products.Sum(pair => pair.First * pair.Second), KaplanMeier.Fit(table).Covariance(late, early), 1e-7);
    }

    [Theorem]
    public void With_unit_weights_and_no_late_entry_the_robust_variance_is_Greenwoods(CensoredSample sample) => Assert.All(
        KaplanMeier.Fit(sample).Steps.Zip(KaplanMeier.Fit(EventTable.From(sample, Weighting.Sampling)).Steps),
        pair => Close.To(pair.First.Estimate.Variance, pair.Second.Estimate.Variance));

    private static void AssertJackknife(Observation[] items, Func<EventTable, Estimate> estimate) => Close.To(
        Influences(items, table => estimate(table).Value).Sum(influence => influence * influence),
        estimate(EventTable.From(items, Weighting.Sampling)).Variance,
        1e-7);

    private static IEnumerable<double> Influences(Observation[] items, Func<EventTable, double> statistic)
    {
        double Scaled(int row, double factor) => statistic(EventTable.From(items.Select((item, index) => index == row ? item with { Weight = item.Weight * factor } : item)));
        return items.Select((_, row) => (Scaled(row, 1 + Step) - Scaled(row, 1 - Step)) / (2 * Step));
    }
}
