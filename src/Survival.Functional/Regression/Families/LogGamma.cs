using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace Survival.Functional;

/// <summary>The logarithms of the functions of W, where x = a·e^(QW) is gamma with the shape a = 1/Q². At Q = 0, W is normal.</summary>
/// <remarks>MathNet's incomplete gamma function has no derivatives in its shape, and no limit as that grows.</remarks>
internal static class LogGamma
{
    // Below this |Q| the series and the fraction are slow, and the density is nearly normal, so it is integrated.
    private const double NearNormal = 0.3;

    // A density that has fallen by this much on the log scale adds nothing.
    private const double Negligible = 40;

    private static readonly GaussLegendreRule Rule = new(0, 1, 32);

    public static Jet Density(Jet w, Jet q) => -(w * w * (q * w).ExpRemainder()) - Stirling(q * q) - Constants.LogSqrt2Pi;

    public static Jet Above(Jet w, Jet q)
    {
        var density = Density(w, q);
        if (!double.IsFinite(density.Value))
        {
            return w.Value > 0 ? double.NegativeInfinity : 0;
        }

        var (ratio, isUpper) = Tail(w, q);
        return isUpper ? density + ratio : (density + ratio).Value < -700 ? 0 : (density + ratio).LogOfRest();
    }

    public static Jet Hazard(Jet w, Jet q) => Tail(w, q) is (var ratio, true) ? -ratio : Density(w, q) - Above(w, q);

    /// <summary>ln E e^(σW) = ln Γ(a + σ/Q) − ln Γ(a) − (σ/Q) ln a, by Stirling's formula so that it holds at Q = 0.</summary>
    public static Jet Moment(Jet sigma, Jet q)
    {
        var growth = 1 + (sigma * q);
        var log = growth.Log();
        var spread = sigma / log.ExpSecant();
        return (growth * spread * spread * (-log).ExpRemainder()) - (0.5 * log) + Stirling(q * q / growth) - Stirling(q * q);
    }

    // The logarithm of one tail over the density, and which tail it is.
    private static (Jet Ratio, bool IsUpper) Tail(Jet w, Jet q)
    {
        if (Math.Abs(q.Value) < NearNormal)
        {
            return w.Value >= 0 ? (Integral(w, q).Log(), true) : (Integral(-w, -q).Log(), false);
        }

        var size = Math.Sign(q.Value) * q;
        var shape = 1 / (q * q);
        var x = shape * (q * w).Exp();
        return x.Value < shape.Value + 1
            ? ((size * Series(shape, x)).Log(), q.Value < 0)
            : (-(size * Fraction(shape, x)).Log(), q.Value > 0);
    }

    // Σ xⁿ/((a + 1)…(a + n)): DLMF 8.7.1.
    private static Jet Series(Jet shape, Jet x)
    {
        Jet sum = 1;
        Jet term = 1;
        for (var n = 1; term.Value > 1e-19 * sum.Value; n++)
        {
            term *= x / (shape + n);
            sum += term;
        }

        return sum;
    }

    // Legendre's continued fraction for xᵃe⁻ˣ/Γ(a, x), from its far end.
    private static Jet Fraction(Jet shape, Jet x)
    {
        var gap = x - shape;
        Jet rest = 0;
        for (var n = x.Value > 1 ? 20 + (int)(110 / x.Value) : 0; n > 0; n--)
        {
            rest = n * (shape - n) / (gap + ((2 * n) + 1) + rest);
        }

        return gap + 1 + rest;
    }

    // ∫ f(w + u)/f(w) du over u > 0, for w at or above the mode.
    private static Jet Integral(Jet w, Jet q)
    {
        var slope = w * (q * w).ExpSecant();
        var curvature = (q * w).Exp();
        Jet Fall(double u) => (u * slope) + (u * u * (curvature * (u * q).ExpRemainder()));
        var reach = Negligible / (slope.Value + Math.Sqrt(Negligible * curvature.Value / 2));
        for (var round = 0; round < 3; round++)
        {
            var rise = slope.Value + (curvature.Value * reach * ((Jet)(reach * q.Value)).ExpSecant().Value);
            reach += (Negligible - Fall(reach).Value) / rise;
        }

        Jet sum = 0;
        for (var node = 0; node < Rule.Order; node++)
        {
            sum += Rule.GetWeight(node) * (-Fall(reach * Rule.GetAbscissa(node))).Exp();
        }

        return reach * sum;
    }

    // What Stirling's formula leaves of ln Γ(z), as a function of 1/z. A small z is first raised, by Γ(z + 1) = zΓ(z).
    private static Jet Stirling(Jet inverse)
    {
        const double Large = 15;
        if (!(inverse.Value > 1 / Large))
        {
            var square = inverse * inverse;
            var high = (1.0 / 1260) - (square * ((1.0 / 1680) - (1.0 / 1188 * square)));
            return inverse * ((1.0 / 12) - (square * ((1.0 / 360) - (square * high))));
        }

        var z = 1 / inverse;
        var steps = 0;
        var value = 0.0;
        var slope = 0.0;
        var curvature = 0.0;
        for (var at = z.Value; at <= Large + 1; at++, steps++)
        {
            var log = Math.Log(1 + (1 / at));
            var product = at * (at + 1);
            value += ((at + 0.5) * log) - 1;
            slope += log - ((at + 0.5) / product);
            curvature += 0.5 / (product * product);
        }

        return z.Through(value, slope, curvature) + Stirling(1 / (z + steps));
    }
}
