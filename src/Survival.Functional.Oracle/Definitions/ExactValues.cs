using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>A curve's exact value from an event time to the next.</summary>
/// <param name="Time">The event time.</param>
/// <param name="Survival">Pr(T &gt; time).</param>
public sealed record ExactStep(double Time, Fraction Survival)
{
    /// <summary>The time and the fraction.</summary>
    public override string ToString() => Invariant($"{Time}: {Survival.Text()}");
}

/// <summary>An exact estimate with its exact estimated variance. A standard error would not be rational.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Variance">Its estimated variance.</param>
public sealed record ExactEstimate(Fraction Value, Fraction Variance)
{
    /// <summary>Both fractions.</summary>
    public override string ToString() => $"{Value.Text()} (variance {Variance.Text()})";
}

/// <summary>The times that are a given quantile: one time, or a stretch on which the curve equals 1 − p.</summary>
/// <param name="Start">The earliest.</param>
/// <param name="End">The latest; <c>null</c> if the stretch runs to the end of follow-up.</param>
public sealed record ExactStretch(double Start, double? End)
{
    /// <summary>The time, or both ends.</summary>
    public override string ToString() => Start == End ? Invariant($"{Start}") : End is null ? Invariant($"{Start} or later") : Invariant($"{Start} to {End}");
}
