using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>
/// Prediction limits for a count with a known mean and variance, from the binomial, Poisson or negative binomial law that has them.
/// </summary>
internal static class CountLimits
{
    // Above this variance, the normal law with a term for skewness gives the same whole numbers.
    private const double Large = 1e6;

    /// <summary>The least and the greatest count, out of so many, that leave at most half of the rest of the chance on each side.</summary>
    public static Bounds Of(double mean, double variance, double most, Confidence confidence)
    {
        // Near the top, the count of those without the event is the skewed one.
        if (mean > most / 2)
        {
            var others = Of(Math.Max(0, most - mean), variance, most, confidence);
            return new(most - others.Upper, most - others.Lower);
        }

        if (mean == 0 || variance <= 1e-12 * mean)
        {
            return new(Math.Floor(mean + 1e-9), Math.Ceiling(mean - 1e-9) + 0.0);
        }

        var limits = variance > Large && mean > 10 * Math.Sqrt(variance)
            ? Skewed(mean, variance, confidence.Z)
            : Summed(mean, variance, most, confidence);
        return new(Math.Max(0, limits.Lower), Math.Min(most, limits.Upper));
    }

    // Cornish and Fisher's expansion.
    private static Bounds Skewed(double mean, double variance, double z)
    {
        var centre = mean + (((2 * variance / mean) - 1) * ((z * z) - 1) / 6);
        return new(Math.Round(centre - (z * Math.Sqrt(variance))), Math.Round(centre + (z * Math.Sqrt(variance))));
    }

    private static Bounds Summed(double mean, double variance, double most, Confidence confidence)
    {
        Func<double, double> upTo;
        if (variance > mean * (1 + 1e-6))
        {
            var size = mean * mean / (variance - mean);
            upTo = count => SpecialFunctions.BetaRegularized(size, count + 1, mean / variance);
        }
        else if (variance < mean * (1 - 1e-6))
        {
            var trials = Math.Ceiling((mean * mean / (mean - variance)) - 1e-9);
            upTo = count =>
                count >= trials ? 1 : SpecialFunctions.BetaRegularized(trials - count, count + 1, Math.Max(0, 1 - (mean / trials)));
        }
        else
        {
            upTo = count => SpecialFunctions.GammaUpperRegularized(count + 1, mean);
        }

        // By Chebyshev's inequality neither limit is further from the mean than this.
        var tail = (1 - confidence.Level) / 2;
        var reach = Math.Sqrt(variance / tail) + 1;
        double First(double chance)
        {
            var below = Math.Max(-1, Math.Floor(mean - reach));
            var above = Math.Ceiling(Math.Min(most, mean + reach));
            while (Math.Floor((below + above) / 2) is var middle && middle > below && middle < above)
            {
                (below, above) = upTo(middle) >= chance ? (below, middle) : (middle, above);
            }

            return above;
        }

        return new(First(tail), First(1 - tail));
    }
}
