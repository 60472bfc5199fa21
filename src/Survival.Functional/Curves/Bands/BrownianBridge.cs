using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace Survival.Functional;

/// <summary>The supremum of |B(u)| for a Brownian bridge B, over a range with 0 ≤ from ≤ to ≤ 1.</summary>
internal static class BrownianBridge
{
    private const int NodesPerPanel = 16;
    private const double Accuracy = 1e-12;

    /// <summary>Pr(sup |B| &gt; <paramref name="height"/>), with small values kept to their relative precision.</summary>
    public static double TailProbability(double height, double from, double to)
    {
        // A strip this narrow is left with a probability that rounds to 1.
        if (height <= Math.Sqrt(to - from) / 8)
        {
            return 1;
        }

        var spread = Math.Sqrt(from * (1 - from));
        var startsOutside = Outside(height, 0, spread);
        if (from == to)
        {
            return startsOutside;
        }

        double Leaves(double start) => LeavingProbability(start, height, from, to);
        var tail = from == 0
            ? Leaves(0)
            : startsOutside + (2 * Integral(start => Normal.PDF(0, spread, start) * Leaves(start), Math.Min(height, 40 * spread), 2 * spread, Math.Sqrt(to - from)));
        return Math.Clamp(tail, 0, 1);
    }

    /// <summary>The height under which sup |B| stays with probability <paramref name="level"/>: Hall and Wellner's critical value.</summary>
    public static double CriticalValue(double level, double from, double to)
    {
        // The root is sought in units of the largest standard deviation in the range, which may be tiny.
        var widest = Math.Clamp(0.5, from, to);
        var unit = Math.Sqrt(widest * (1 - widest));
        return unit == 0 ? 0 : unit * Root(deviates => TailProbability(deviates * unit, from, to), 1 - level, least: 0);
    }

    /// <summary>The same for sup |B(u)|/√(u(1 − u)) with 0 &lt; from ≤ to &lt; 1: Nair's critical value.</summary>
    /// <remarks>By Miller and Siegmund's approximation, as in the published tables. It does not go below 1, which is a level of 3%.</remarks>
    public static double StandardizedCriticalValue(double level, double from, double to)
    {
        var length = Math.Log(to / from * ((1 - from) / (1 - to)));
        return Root(height => Normal.PDF(0, 1, height) * ((4 / height) + ((height - (1 / height)) * length)), 1 - level, least: 1);
    }

    private static double Root(Func<double, double> tail, double probability, double least) =>
        tail(least) <= probability ? least : Brent.FindRoot(height => Math.Log(tail(height) / probability), least, 12, Accuracy, 200);

    // Given B(from) = start. By reflection, paths that leave the strip and end inside it are an alternating sum over mirror images of the start.
    private static double LeavingProbability(double start, double height, double from, double to)
    {
        var pull = (1 - to) / (1 - from);
        var spread = Math.Sqrt((to - from) * pull);
        double EndsInside(double image) =>
            Math.Exp((start - image) * (start + image) / (2 * (1 - from))) * Inside(height, Math.Abs(image) * pull, spread);

        var probability = Outside(height, start * pull, spread);
        var reflections = 2 + (int)(5 * Math.Sqrt(to - from) / height);
        for (var (count, sign) = (1, 1); count <= reflections; count++, sign = -sign)
        {
            probability += sign * (EndsInside((2 * count * height) - start) + EndsInside((2 * count * height) + start));
        }

        return probability;
    }

    private static double Outside(double height, double mean, double spread) => Above(height - mean, spread) + Above(height + mean, spread);

    private static double Inside(double height, double mean, double spread) => Above(mean - height, spread) - Above(mean + height, spread);

    private static double Above(double distance, double spread) =>
        spread > 0 ? SpecialFunctions.Erfc(distance / (spread * Constants.Sqrt2)) / 2 : distance < 0 ? 1 : 0;

    // From 0 to the end, in panels that shrink toward it: over a short range, only starts in a thin layer at the edge can leave.
    private static double Integral(Func<double, double> function, double end, double widest, double layer)
    {
        var (sum, left) = (0.0, 0.0);
        while (left < end)
        {
            var right = Math.Min(end, left + Math.Min(widest, Math.Max((end - left) / 2, layer)));
            sum += GaussLegendreRule.Integrate(function, left, right, NodesPerPanel);
            left = right;
        }

        return sum;
    }
}
