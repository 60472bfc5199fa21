using MathNet.Numerics.Distributions;

namespace Survival.Functional;

/// <summary>Upper bounds on the chance that the product-limit estimate is undefined at a time (Kaplan and Meier, equation 2d).</summary>
/// <param name="Bound">(1 − S)^N⁰, the chance that all items observable that long have died.</param>
/// <param name="SimpleBound">exp(−N⁰S), which is never smaller.</param>
public sealed record UndefinedChance(double Bound, double SimpleBound);

/// <summary>A sample whose observation limits are fixed in advance, and the variances of its estimates (Kaplan and Meier, 2.2, 3.1 and 6.1).</summary>
/// <remarks>Immutable, and equal if the distribution and the limits are.</remarks>
public sealed record FixedCensorship
{
    private readonly EventTable limitTable;

    /// <summary>The model with one item for each observation limit.</summary>
    public FixedCensorship(TimeDistribution lifetime, IEnumerable<double> limits)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        ArgumentNullException.ThrowIfNull(limits);
        Lifetime = lifetime;
        ObservationLimits = [.. limits.Select((limit, index) => Require.NonNegative(limit, "limit", index))];
        limitTable = EventTable.From(ObservationLimits.Select(limit => new Observation(limit, false))).RequireItems();
    }

    /// <summary>The distribution of the lifetimes.</summary>
    public TimeDistribution Lifetime { get; }

    /// <summary>Each item's observation limit.</summary>
    public ValueList<double> ObservationLimits { get; }

    /// <summary>The approximate variance of the product-limit estimate (equation 2e); <c>null</c> past the last limit.</summary>
    public double? Variance(double time)
    {
        var survival = Lifetime.At(time);
        if (time > limitTable.LastTime)
        {
            return null;
        }

        // Each term S² q/(Np) is S² (1/S at the end − 1/S at the start)/N⁰.
        var (sum, previous) = (0.0, survival);
        for (var row = 0; survival > 0 && row <= limitTable.LastRowBefore(time) + 1; row++)
        {
            var at = limitTable.Row(row);
            var ratio = survival / Lifetime.At(Math.Min(at.Time, time));
            (sum, previous) = (sum + ((ratio - previous) / at.AtRisk), ratio);
        }

        return survival * sum;
    }

    /// <summary>The exact variance of the product-limit estimate, completed by one supplementary item where it is undefined (equation 6g).</summary>
    /// <remarks>All limits before the time must be equal. That estimate is exactly unbiased (equation 6b).</remarks>
    public double ExactVariance(double time)
    {
        var (survival, earlier) = (Lifetime.At(time), limitTable.LastRowBefore(time) + 1);
        if (earlier > 1)
        {
            throw Require.Refusal($"There are {earlier} different limits before {time}; the exact variance is known for at most one.");
        }

        var (size, observable) = (ObservationLimits.Count, (int)limitTable.AtRiskAt(time));
        var p1 = earlier == 1 ? Lifetime.At(limitTable.Row(0).Time) : survival;
        if (survival == 0)
        {
            return 0;
        }

        // Var = p₂² Var p̂₁ + p₂q₂ E[p̂₁²/max(Y, 1)], with the mean over Z taken in closed form.
        var (p2, others) = (survival / p1, (size - observable) * p1);
        var mean = Enumerable.Range(0, observable + 1).Sum(y => Binomial.PMF(p1, observable, y) * (Math.Pow(y + others, 2) + (others * (1 - p1))) / Math.Max(y, 1));
        return (p2 * p2 * p1 * (1 - p1) / size) + (p2 * (1 - p2) * mean / size / size);
    }

    /// <summary>The exact variance of the reduced-sample estimate (equation 3b); <c>null</c> past the last limit.</summary>
    public double? ReducedSampleVariance(double time) => Limits.Finite(Lifetime.At(time) * (1 - Lifetime.At(time)) / limitTable.AtRiskAt(time));

    /// <summary>Bounds on the chance that the product-limit estimate is undefined at the time.</summary>
    public UndefinedChance ChanceUndefined(double time) =>
        new(Math.Pow(1 - Lifetime.At(time), limitTable.AtRiskAt(time)), Math.Exp(-limitTable.AtRiskAt(time) * Lifetime.At(time)));

    /// <inheritdoc/>
    public bool Equals(FixedCensorship? other) => other is not null && (Lifetime, ObservationLimits) == (other.Lifetime, other.ObservationLimits);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Lifetime, ObservationLimits);
}
