namespace Survival.Functional.Oracle;

/// <summary>The standard normal distribution in enclosures that keep their relative precision far into the tail.</summary>
internal static class Gaussian
{
    /// <summary>From here on the tail comes from a continued fraction, and below it from a series.</summary>
    public const double FarFrom = 4;

    private static readonly Enclosure LogRootTwoPi = (2 * Enclosure.Pi).Log() / 2;

    public static Enclosure LogDensity(Enclosure z) => -(z * z / 2) - LogRootTwoPi;

    /// <summary>ln Pr(Z &gt; z).</summary>
    public static Enclosure LogTail(Enclosure z) =>
        !(z.Radius < 0.01) ? Enclosure.Unknown
        : z.High >= FarFrom ? LogDensity(z) - Hazard(z).Log()
        : z.High <= -FarFrom ? (1 - LogTail(-z).Exp()).Log()
        : (0.5 - (LogDensity(z).Exp() * Series(z))).Log();

    // Φ(z) − ½ = φ(z) Σ z²ⁿ⁺¹/(2n + 1)!!. The sum ends where each term is under half the one before.
    private static Enclosure Series(Enclosure z)
    {
        var square = z * z;
        var sum = default(Enclosure);
        var term = z;
        for (var odd = 3; odd < 2 * square.Magnitude + 3 || term.Magnitude > 1e-32; odd += 2)
        {
            sum += term;
            term *= square / odd;
        }

        return sum.Widened(2 * term.Magnitude);
    }

    // Laplace's fraction φ/(1 − Φ) = z + 1/(z + 2/(z + …)) lies between any two successive convergents.
    private static Enclosure Hazard(Enclosure z)
    {
        Enclosure Convergent(int depth)
        {
            var value = z;
            for (var level = depth; level > 0; level--)
            {
                value = z + (level / value);
            }

            return value;
        }

        var enough = 24 + (int)(1400 / (z.High * z.High));
        var first = Convergent(enough);
        return Enclosure.Hull(first, Convergent(enough + 1)).Widened(first.Radius);
    }
}
