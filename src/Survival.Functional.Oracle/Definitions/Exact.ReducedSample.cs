using Fractions;

namespace Survival.Functional.Oracle;

public static partial class Exact
{
    /// <summary>The reduced-sample estimate n(t)/N⁰(t) with its binomial variance (equations 3a, 3b); <c>null</c> past the last limit.</summary>
    public static ExactEstimate? ReducedSample(IEnumerable<LimitedObservation> observations, double time)
    {
        Require.NonNegative(time, "time");
        var items = LimitedObservation.FollowedToTheirLimits(observations);
        var observable = items.Any(item => item.Weight > 0) ? items.Where(item => item.Limit >= time) : throw ExactSample.Emptiness();
        return Surviving(observable, time) is var (n, survival) ? new(survival, survival * (1 - survival) / n) : null;
    }

    /// <summary>The area under the reduced-sample curve up to a limit, with its variance (equations 3c, 3d); <c>null</c> past the last limit.</summary>
    public static ExactEstimate? ReducedSampleMean(IEnumerable<LimitedObservation> observations, double limit)
    {
        var items = LimitedObservation.FollowedToTheirLimits(observations);
        if (ReducedSample(items, limit) is null)
        {
            return null;
        }

        // 2 ∫ (1 − S(t))/N⁰(t) · ∫ₜ S(u) du dt, piece by piece from the right. S and N⁰ are constant inside a piece.
        var (area, variance, end) = (Fraction.Zero, Fraction.Zero, limit);
        foreach (var start in items.SelectMany(item => new[] { 0, item.Time, item.Limit }).Where(time => time < limit).Distinct().OrderDescending())
        {
            var (n, survival) = Surviving(items.Where(item => item.Limit > start), start)!.Value;
            var h = Rational.AsWritten(end) - Rational.AsWritten(start);
            variance += 2 * (1 - survival) / n * ((survival * h * h / 2) + (area * h));
            (area, end) = (area + (survival * h), start);
        }

        return new(area, variance);
    }

    private static (Fraction Size, Fraction Share)? Surviving(IEnumerable<LimitedObservation> items, double time) =>
        ExactCounts.Count(items) is { IsPositive: true } size ? (size, ExactCounts.Count(items.Where(item => !item.IsEvent || item.Time > time)) / size) : null;
}
