namespace Survival.Functional;

/// <summary>The size of an uncensored sample that would give the same variance (Kaplan and Meier, equation 2j).</summary>
/// <param name="Value">S(1 − S) / Var S.</param>
/// <param name="Bounds">The bounds of equation 2k; <c>null</c> with late entry or sampling weights, where they do not hold.</param>
public sealed record EffectiveSampleSize(double Value, Bounds? Bounds)
{
    /// <summary>The size and its bounds, rounded for people.</summary>
    public override string ToString() => Rounded.Text(Value) + (Bounds is null ? "" : $" within {Bounds}");
}
