namespace Survival.Functional;

/// <summary>The closed range in which a quantity must lie. These are logical bounds, not confidence limits.</summary>
/// <param name="Lower">The least possible value.</param>
/// <param name="Upper">The greatest possible value.</param>
public sealed record Bounds(double Lower, double Upper)
{
    /// <summary>The range in square brackets, rounded for people.</summary>
    public override string ToString() => $"[{Rounded.Text(Lower)}, {Rounded.Text(Upper)}]";
}
