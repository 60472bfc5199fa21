namespace Survival.Functional;

/// <summary>A number with its uncertainty. What the data leave undefined is <c>null</c>, never NaN or infinity.</summary>
/// <param name="Value">The point estimate.</param>
/// <param name="StandardError">Its estimated standard deviation.</param>
/// <param name="Lower">The lower confidence limit.</param>
/// <param name="Upper">The upper confidence limit.</param>
public sealed record Estimate(double Value, double? StandardError, double? Lower, double? Upper)
{
    /// <summary>The square of the standard error.</summary>
    public double? Variance => Limits.Finite(StandardError * StandardError);

    /// <summary>The value, standard error and limits, rounded for people.</summary>
    public override string ToString() =>
        $"{Rounded.Text(Value)} (SE {Rounded.Text(StandardError)}; {Rounded.Text(Lower)} to {Rounded.Text(Upper)})";
}
