namespace Survival.Functional;

/// <summary>The rectangle that the data are drawn in, and the scales that lead to it.</summary>
internal sealed record Frame(double Left, double Right, double Top, double Bottom, Scale Horizontal, Scale Vertical)
{
    /// <summary>The space between the data and the axes, so that a curve along the edge stays clear of them.</summary>
    public const double Padding = 8;

    private const double Rounding = 1e-6;

    public double X(double value) => Left + ((Right - Left) * Horizontal.Share(value));

    public double Y(double value) => Bottom - ((Bottom - Top) * Vertical.Share(value));

    public bool Contains(double x, double y) => x >= Left - Rounding && x <= Right + Rounding && y >= Top - Rounding && y <= Bottom + Rounding;
}
