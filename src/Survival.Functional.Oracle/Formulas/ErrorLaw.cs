namespace Survival.Functional.Oracle;

/// <summary>A logarithm with its first two derivatives.</summary>
internal readonly record struct LogCurve(Real Value, Real Slope, Real Curvature);

/// <summary>The distribution of W in ln T = μ + σW. A family only names its formulas, which are written out afresh here.</summary>
/// <param name="Density">ln f(z).</param>
/// <param name="Above">ln Pr(W &gt; z).</param>
/// <param name="Quantile">The w below which a share lies.</param>
/// <param name="LogMean">ln E e^(σW) and its slope in σ; <c>null</c> if it is infinite.</param>
internal sealed record ErrorLaw(
    Func<Real, LogCurve> Density, Func<Real, LogCurve> Above, Func<Real, Real> Quantile, Func<Real, (Real Value, Real Slope)?> LogMean)
{
    public static ErrorLaw Of(ParametricFamily family) => family.Name switch
    {
        "exponential" or "weibull" => new(ExtremeDensity, ExtremeAbove, share => (-(1 - share).Log()).Log(), sigma => LogFactorial(sigma)),
        "log-logistic" => new(LogisticDensity, LogisticAbove, share => (share / (1 - share)).Log(), LogisticMean),
        "log-normal" => new(NormalDensity, NormalAbove, NormalQuantile, sigma => (sigma.Squared() / 2, sigma)),
        _ => throw Require.Refusal($"The table cannot be compared: the oracle has no {family} model."),
    };

    private static LogCurve ExtremeDensity(Real z)
    {
        var hazard = z.Exp();
        return new(Value: z - hazard, Slope: 1 - hazard, Curvature: -hazard);
    }

    private static LogCurve ExtremeAbove(Real z)
    {
        var hazard = z.Exp();
        return new(Value: -hazard, Slope: -hazard, Curvature: -hazard);
    }

    private static LogCurve LogisticDensity(Real z)
    {
        var above = LogisticAbove(z);
        return new(Value: z + (2 * above.Value), Slope: 1 + (2 * above.Slope), Curvature: 2 * above.Curvature);
    }

    private static LogCurve LogisticAbove(Real z)
    {
        var odds = z.Exp();
        var below = odds / (1 + odds);
        return new(Value: -(1 + odds).Log(), Slope: -below, Curvature: -below / (1 + odds));
    }

    // E e^(σW) = Γ(1 + σ) Γ(1 − σ), and Γ(1 − σ) = Γ(2 − σ)/(1 − σ).
    private static (Real, Real)? LogisticMean(Real sigma)
    {
        if ((1 - sigma).Sign is not 1 and var sign)
        {
            return sign is null ? (Real.Unknown, Real.Unknown) : null;
        }

        var rising = LogFactorial(sigma);
        var falling = LogFactorial(1 - sigma);
        return (rising.Value + falling.Value - (1 - sigma).Log(), rising.Slope - falling.Slope + (1 / (1 - sigma)));
    }

    // ln Γ(1 + x) for x ≥ 0. Its curvature there is under 2, which bounds the error of a chord's slope.
    private static (Real Value, Real Slope) LogFactorial(Real x)
    {
        const double Step = 1.0 / (1L << 47);
        var centre = (x + 1).Enclosure with { Radius = 0 };
        var chord = (Distributions.LogGamma(centre + Step) - Distributions.LogGamma(centre)) / Step;
        return (Distributions.LogGamma((x + 1).Enclosure), chord.Widened(2 * (Step + (x + 1).Enclosure.Radius)));
    }

    private static LogCurve NormalDensity(Real z) => new(Value: Gaussian.LogDensity(z.Enclosure), Slope: -z, Curvature: -1);

    private static Real NormalQuantile(Real share)
    {
        var excess = (2 * share) - 1;
        var side = excess.Sign.GetValueOrDefault();
        return side == 0 ? 0 : side * (Real)(2 * Distributions.GammaQuantile(0.5, (side * excess).Enclosure, guess: 2)).Sqrt();
    }

    private static LogCurve NormalAbove(Real z)
    {
        Real log = Gaussian.LogTail(z.Enclosure);
        var hazard = (Gaussian.LogDensity(z.Enclosure) - log).Exp();
        return new(Value: log, Slope: -hazard, Curvature: hazard * (z - hazard));
    }
}
