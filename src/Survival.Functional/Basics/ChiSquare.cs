using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>A chi-square statistic. With no degrees of freedom there is nothing to test, and it is undefined.</summary>
internal readonly record struct ChiSquare(double Sum, int DegreesOfFreedom)
{
    public double? Statistic => DegreesOfFreedom > 0 ? Limits.Finite(Sum) : null;

    /// <summary>The upper tail itself, so that a tiny p-value does not round to 0.</summary>
    public double? PValue => Statistic is { } statistic ? SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2.0, statistic / 2) : null;

    /// <summary>The test that a normal estimate is 0.</summary>
    public static ChiSquare Wald(double estimate, double? standardError) =>
        standardError is > 0 and var error ? new(Math.Pow(estimate / error, 2), 1) : default;

    public override string ToString() => Statistic is null
        ? "undefined"
        : Invariant($"χ² = {Rounded.Text(Statistic)} on {DegreesOfFreedom} df, {Rounded.PValue(PValue)}");
}
