using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>A number with its first and second derivatives in up to three variables, which arithmetic carries along exactly.</summary>
/// <param name="Value">The number.</param>
/// <param name="Slopes">Its gradient.</param>
/// <param name="First">The first row of its Hessian.</param>
/// <param name="Second">The second row.</param>
/// <param name="Third">The third row.</param>
internal readonly record struct Jet(
    double Value, Vector256<double> Slopes, Vector256<double> First, Vector256<double> Second, Vector256<double> Third)
{
    public static implicit operator Jet(double value) => new(value, default, default, default, default);

    public static Jet operator +(in Jet f, in Jet g) =>
        new(f.Value + g.Value, f.Slopes + g.Slopes, f.First + g.First, f.Second + g.Second, f.Third + g.Third);

    public static Jet operator -(in Jet f, in Jet g) =>
        new(f.Value - g.Value, f.Slopes - g.Slopes, f.First - g.First, f.Second - g.Second, f.Third - g.Third);

    public static Jet operator -(in Jet f) => -1 * f;

    public static Jet operator *(double factor, in Jet f) =>
        new(factor * f.Value, factor * f.Slopes, factor * f.First, factor * f.Second, factor * f.Third);

    public static Jet operator *(in Jet f, in Jet g) => new(
        f.Value * g.Value,
        (f.Value * g.Slopes) + (g.Value * f.Slopes),
        (f.Value * g.First) + (g.Value * f.First) + (f.Slopes[0] * g.Slopes) + (g.Slopes[0] * f.Slopes),
        (f.Value * g.Second) + (g.Value * f.Second) + (f.Slopes[1] * g.Slopes) + (g.Slopes[1] * f.Slopes),
        (f.Value * g.Third) + (g.Value * f.Third) + (f.Slopes[2] * g.Slopes) + (g.Slopes[2] * f.Slopes));

    public static Jet operator /(in Jet f, in Jet g)
    {
        var inverse = 1 / g.Value;
        return f * g.Through(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }

    public static Jet Variable(int index, double value) =>
        new(value, Vector256<double>.Zero.WithElement(index, 1), default, default, default);

    public double Curvature(int row, int column) => (row == 0 ? First : row == 1 ? Second : Third)[column];

    /// <summary>The chain rule, for a function that has this value and these derivatives here.</summary>
    public Jet Through(double value, double slope, double curvature) => new(
        value,
        slope * Slopes,
        (slope * First) + (curvature * Slopes[0] * Slopes),
        (slope * Second) + (curvature * Slopes[1] * Slopes),
        (slope * Third) + (curvature * Slopes[2] * Slopes));

    public Jet Exp()
    {
        var power = Math.Exp(Value);
        return Through(power, power, power);
    }

    public Jet Log() => (1 / Value * this).Through(Math.Log(Value), 1, -1);

    /// <summary>ln(1 − eˣ), for x below 0.</summary>
    public Jet LogOfRest()
    {
        var odds = 1 / Precise.ExpMinusOne(-Value);
        var log = Value < -1 ? SpecialFunctions.Log1p(-Math.Exp(Value)) : Math.Log(-Precise.ExpMinusOne(Value));
        return Through(log, -odds, -odds * (1 + odds));
    }

    /// <summary>(eˣ − 1)/x, which is 1 at 0.</summary>
    public Jet ExpSecant() => Math.Abs(Value) < 1 ? 1 + (this * ExpRemainder()) : (Exp() - 1) / this;

    /// <summary>(eˣ − 1 − x)/x², which is ½ at 0.</summary>
    public Jet ExpRemainder()
    {
        var x = Value;
        if (Math.Abs(x) >= 1)
        {
            var secant = (Math.Exp(x) - 1) / x;
            var remainder = (secant - 1) / x;
            var secantSlope = (Math.Exp(x) - secant) / x;
            var rise = (secantSlope - remainder) / x;
            return Through(remainder, rise, (((Math.Exp(x) - (2 * secantSlope)) / x) - (2 * rise)) / x);
        }

        // Horner's rule for Σ xⁿ/(n + 2)!.
        var value = 0.0;
        var slope = 0.0;
        var curvature = 0.0;
        for (var order = 22; order >= 2; order--)
        {
            var share = 1.0 / order;
            curvature = ((x * curvature) + (2 * slope)) * share;
            slope = ((x * slope) + value) * share;
            value = ((x * value) + 1) * share;
        }

        return Through(value, slope, curvature);
    }
}
