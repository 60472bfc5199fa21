namespace Survival.Functional.Oracle;

/// <summary>Events over time at risk.</summary>
internal static class PoissonRate
{
    /// <summary>Garwood's limit: the rate under which so many events, or so few, have the tail's probability. The time is above 0.</summary>
    public static Real Limit(Real events, Real time, int side, ProvedLimits limits)
    {
        if (events.IsZero && side < 0)
        {
            return 0;
        }

        var shape = (events + (side < 0 ? 0 : 1)).Enclosure;
        var z = side * limits.Z.Nearest;
        var root = Math.Sqrt(shape.High);
        var guess = shape.High < 10 ? shape.High : shape.High + (z * root) + (((z * z) - 1) / 3) + (z * ((z * z) - 7) / (36 * root));
        var probability = (1 + (side * Real.Of(limits.Confidence.Level, isSmallSample: true))) / 2;
        return (Real)Distributions.GammaQuantile(shape, probability.Enclosure, Math.Max(guess, shape.High / 100)) / time;
    }
}
