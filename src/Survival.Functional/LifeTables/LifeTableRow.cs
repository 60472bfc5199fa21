namespace Survival.Functional;

/// <summary>One interval of a life table. Estimates are <c>null</c> in an open interval and past the data.</summary>
/// <param name="Interval">The interval and its counts.</param>
/// <param name="EffectiveAtRisk">The n′ of Greenwood's formula.</param>
/// <param name="ConditionalSurvival">The chance p of surviving the interval, having reached it.</param>
/// <param name="Survival">The chance of surviving to the interval's end.</param>
/// <param name="Bounds">Where the product-limit estimate at the end lies, in whatever order events and losses came.</param>
/// <param name="Hazard">The hazard at the midpoint.</param>
/// <param name="Density">The density at the midpoint.</param>
/// <param name="MedianResidualLife">The median further life of those who reach the start; <c>null</c> if it is not reached.</param>
/// <param name="Grouping">How much the grouping costs in this interval; <c>null</c> with entries inside it or sampling weights, which its formulas do not cover.</param>
public sealed record LifeTableRow(
    IntervalCounts Interval,
    double? EffectiveAtRisk,
    Estimate? ConditionalSurvival,
    Estimate? Survival,
    Bounds? Bounds,
    Estimate? Hazard,
    Estimate? Density,
    Estimate? MedianResidualLife,
    GroupingDiagnostics? Grouping)
{
    /// <summary>The total time at risk in the interval; <c>null</c> for published counts without mean ages.</summary>
    public double? PersonTime => Interval.PersonTime;

    /// <summary>Events per unit of person-time, with exact Poisson limits, or robust ones under sampling weights and clusters.</summary>
    public Estimate? Rate { get; init; }

    /// <summary>The interval and the survival at its end.</summary>
    public override string ToString() => $"{Interval}; survival {Survival?.ToString() ?? "undefined"}";
}

/// <summary>The error in ln p from grouping, beside that from sampling (Kaplan and Meier, 4.1), with M = 2n − δ − λ.</summary>
/// <remarks>These are approximations for n large beside δ and λ.</remarks>
/// <param name="SamplingVariance">4δ/M² (equation 4e).</param>
/// <param name="Range">4δλ/M², the distance between the bounds (4f).</param>
/// <param name="GroupingVariance">4δλ(δ + λ + 1)/(3M⁴), if all orders of events and losses are equally likely (4g).</param>
/// <param name="RangeRatio">δλ²/M², the squared half range over the sampling variance (4h). Above 1, grouping can outweigh sampling.</param>
/// <param name="VarianceRatio">λ(δ + λ + 1)/(3M²), the grouping variance over the sampling variance (4i).</param>
public sealed record GroupingDiagnostics(double SamplingVariance, double Range, double GroupingVariance, double RangeRatio, double VarianceRatio)
{
    internal static GroupingDiagnostics? Of(IntervalCounts at)
    {
        if (at.AtRisk == 0 || at.End is null || at.Entered > 0)
        {
            return null;
        }

        var m = at.AtRisk + at.Remaining;
        var (events, losses, exits) = (at.Events / m, at.Censored / m, (at.Events + at.Censored + 1) / m);
        return new(4 * events / m, 4 * events * losses, 4 * events * losses * exits / (3 * m), at.Events * losses * losses, losses * exits / 3);
    }
}
