namespace Survival.Functional.Oracle;

/// <summary>Enclosures of the tails and quantiles behind p-values and limits.</summary>
internal static class Distributions
{
    private const int StirlingFrom = 40;
    private const int MostSummedDegrees = 200;

    // Bernoulli's numbers B₂ to B₂₀. From 40 on, the first term left out of Stirling's series is under 1e-32.
    private static readonly (int Over, int Under)[] Bernoulli = [(1, 6), (-1, 30), (1, 42), (-1, 30), (5, 66), (-691, 2730), (7, 6), (-3617, 510), (43867, 798), (-174611, 330)];

    public static Real ChiSquareTail(Real statistic, int degreesOfFreedom) =>
        statistic.Nearest > degreesOfFreedom + (Gaussian.FarFrom * Gaussian.FarFrom) && degreesOfFreedom <= MostSummedDegrees
            ? FarTail(statistic.Enclosure, degreesOfFreedom)
            : 1 - GammaBelow(degreesOfFreedom / 2.0)(statistic.Enclosure / 2);

    /// <summary>The z that a standard normal number exceeds in size with probability 1 − level.</summary>
    public static Real NormalDeviate(double level) => (2 * GammaQuantile(0.5, Enclosure.Of(Rational.AsWritten(level)), guess: 2)).Sqrt();

    /// <summary>The point below which the gamma distribution has a probability, by bisection from a guess that needs to be only above 0.</summary>
    public static Enclosure GammaQuantile(Enclosure shape, Enclosure probability, double guess)
    {
        var below = GammaBelow(shape);
        int? Side(double x) => (below(x) - probability).Sign;
        var (low, high) = (guess, guess);
        for (var step = 1e-15; Side(low) != -1 && low > 0; step *= 30)
        {
            low = guess / (1 + step);
        }

        for (var step = 1e-15; Side(high) != 1 && double.IsFinite(high); step *= 30)
        {
            high = guess * (1 + step);
        }

        while (high - low > 2.5e-15 * high && (low + high) / 2 is var middle && middle > 1e-300 && Side(middle) is { } side)
        {
            (low, high) = side < 0 ? (middle, high) : (low, middle);
        }

        return Enclosure.Hull((low + high) / 2, high).Widened(2.3e-16 * high);
    }

    // Q(a + 1, x) = Q(a, x) + xᵃ e⁻ˣ/Γ(a + 1). Every term is positive, so a tiny p-value keeps its digits.
    private static Enclosure FarTail(Enclosure statistic, int degreesOfFreedom)
    {
        var x = statistic / 2;
        var isOdd = degreesOfFreedom % 2 == 1;
        var tail = isOdd ? 2 * Gaussian.LogTail(statistic.Sqrt()).Exp() : default;
        for (var shape = isOdd ? 0.5 : 0; 2 * shape < degreesOfFreedom; shape++)
        {
            tail += ((shape * x.Log()) - x - LogGamma(shape + 1)).Exp();
        }

        return tail;
    }

    // P(a, x) = xᵃ e⁻ˣ/Γ(a + 1) · Σ xⁿ/((a + 1)…(a + n)).
    public static Func<Enclosure, Enclosure> GammaBelow(Enclosure shape)
    {
        var logGamma = LogGamma(shape + 1);
        return x =>
        {
            if (x.Sign != 1)
            {
                // Near 0, P is under xᵃ/Γ(a + 1).
                return x.IsZero ? x : x.Magnitude < 1 ? default(Enclosure).Widened(2 * Math.Pow(x.Magnitude, shape.High)) : Enclosure.Unknown;
            }

            var logFirst = (shape * x.Log()) - x - logGamma;
            if (!(logFirst.High + logFirst.Radius > -600))
            {
                return double.IsFinite(logFirst.Radius) ? new(x.High > shape.High ? 1 : 0, 0, 1e-200) : Enclosure.Unknown;
            }

            var (sum, term, divisor) = (default(Enclosure), logFirst.Exp(), shape);
            while (double.IsFinite(term.Radius) && (divisor.High <= x.Magnitude || term.Magnitude > 1e-26 * sum.High))
            {
                (sum, divisor) = (sum + term, divisor + 1);
                term *= x / divisor;
            }

            // The rest falls faster than a geometric series.
            return sum.Widened(2 * term.Magnitude / (1 - (x.Magnitude / (divisor.High + 1))));
        };
    }

    public static Enclosure LogGamma(Enclosure x)
    {
        var shifted = (Enclosure)1;
        for (; x.High < StirlingFrom; x += 1)
        {
            shifted *= x;
        }

        var (sum, power) = (((x - 0.5) * x.Log()) - x + ((2 * Enclosure.Pi).Log() / 2) - shifted.Log(), 1 / x);
        foreach (var (index, (over, under)) in Bernoulli.Index())
        {
            (sum, power) = (sum + (power * over / (under * ((2 * index) + 2) * ((2 * index) + 1))), power / x / x);
        }

        return sum.Widened(1e-32);
    }
}
