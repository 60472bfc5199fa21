namespace Survival.Functional;

/// <summary>Which point stands for a quantile when the curve equals 1 − p along a whole stretch.</summary>
public enum QuantileRule
{
    /// <summary>The middle of the stretch, as in R and SAS; its start if it runs to the end of follow-up.</summary>
    Midpoint,

    /// <summary>The start of the stretch, as in Stata.</summary>
    Lowest,
}

/// <summary>The time by which a given share has had the event. What the curve does not reach is <c>null</c>.</summary>
/// <param name="Probability">The share, such as 0.5 for the median.</param>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">√Var S / f, with the density f taken as the curve's slope from 0.05 above to 0.05 below.</param>
/// <param name="Lower">The first time at which the lower pointwise limit has fallen to 1 − p (Brookmeyer and Crowley).</param>
/// <param name="Upper">The first time at which the upper pointwise limit has.</param>
/// <param name="StretchStart">The earliest time that is a quantile.</param>
/// <param name="StretchEnd">The latest; <c>null</c> if the stretch runs to the end of follow-up.</param>
public sealed record Quantile(double Probability, double? Value, double? StandardError, double? Lower, double? Upper, double? StretchStart, double? StretchEnd)
{
    internal const string NotReached = "not reached";

    /// <summary>The estimate and its limits, rounded for people.</summary>
    public override string ToString() => Value is null && Lower is null
        ? NotReached
        : $"{Rounded.Text(Value, NotReached)} ({Rounded.Text(Lower)} to {Rounded.Text(Upper, NotReached)})";
}
