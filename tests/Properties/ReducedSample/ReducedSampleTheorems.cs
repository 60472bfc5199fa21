using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public sealed class ReducedSampleTheorems
{
    [Theorem]
    public void The_estimate_is_the_share_alive_among_the_observable(LimitedSample sample)
    {
        var items = Items(sample);
        var curve = ReducedSample.Fit(items);

        Assert.All(Times(items), time => Close.To(items.Where(item => item.Limit >= time).Average(item => item.IsEvent && item.Time <= time ? 0 : (double?)1), curve.At(time)));
    }

    [Theorem]
    public void Pooling_weights_by_the_numbers_observable(LimitedSample first, LimitedSample second)
    {
        ReducedSampleCurve[] parts = [ReducedSample.Fit(Items(first)), ReducedSample.Fit(Items(second))];
        var pooled = ReducedSample.Pool(parts);

        Assert.Equal(ReducedSample.Fit([.. Items(first), .. Items(second)]), pooled);
        Assert.All(pooled.Steps, step => Close.To(parts.Sum(part => part.ObservableAt(step.Time) * part.At(step.Time)) / step.Observable, step.Estimate.Value));
    }

    [Theorem]
    public void With_one_limit_for_all_it_is_the_product_limit(UncensoredSample sample, byte limit)
    {
        var reduced = ReducedSample.Fit(sample.Select(item => new LimitedObservation(Math.Min(item.Time, limit), item.Time <= limit, limit)));
        var (expected, actual) = (KaplanMeier.Fit(reduced.EventTable).RestrictedMean(limit), reduced.RestrictedMean(limit));

        Close.To(expected?.SurvivalAtLimit, actual?.SurvivalAtLimit);
        Close.To(expected?.Mean.Value, actual?.Mean.Value);
        Close.To(expected?.Mean.Variance, actual?.Mean.Variance, 1e-10);
    }

    [Theorem]
    public void A_group_per_limit_averages_to_the_reduced_sample(LimitedSample sample)
    {
        var items = Items(sample);
        var (check, reduced) = (DependenceCheck.Fit(items, Breaks.At(sample.ObservationLimits.Append(1).Distinct().Order())), ReducedSample.Fit(items));

        Assert.All(Times(items), time => Close.To(reduced.At(time), check.At(time)));
    }

    private static LimitedObservation[] Items(LimitedSample sample) => [.. sample.Zip(sample.ObservationLimits, (item, limit) => new LimitedObservation(item.Time, item.IsEvent, limit))];

    private static IEnumerable<double> Times(LimitedObservation[] items) => items.SelectMany(item => new[] { item.Time, item.Limit, item.Time + 0.25, item.Limit + 0.25 }).Distinct();
}
