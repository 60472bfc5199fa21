namespace Survival.Functional.Oracle;

/// <summary>Confidence limits as enclosures. A side is −1 for the lower limit and 1 for the upper.</summary>
internal sealed class ProvedLimits(Confidence confidence)
{
    // Past e to this power a limit is 0 or 1 to every digit.
    private const int Huge = 600;

    private Real? z;

    public Confidence Confidence => confidence;

    public Real Z => z ??= Distributions.NormalDeviate(confidence.Level);

    public Real Plain(Real value, Real error, int side) => side < 0 ? value - (Z * error) : value + (Z * error);

    /// <summary>g⁻¹(g(p) ± z · SE · g′(p)) on a scale g, for a probability strictly between 0 and 1.</summary>
    public Real OfProbability(Real p, Real error, int side, LimitScale scale)
    {
        var reach = Plain(0, error, side);
        return scale switch
        {
            LimitScale.LogLog when p.Log() is var log => (log * Exp(reach / p / log)).Exp(),
            LimitScale.Log => Real.Min(1, p * Exp(reach / p)),
            LimitScale.Logit => p / (p + ((1 - p) * Exp(-reach / p / (1 - p)))),
            LimitScale.Arcsine => Turned(p, reach / (2 * (p * (1 - p)).Sqrt()), side),
            _ => Real.Max(0, Real.Min(1, p + reach)),
        };
    }

    private static Real Exp(Real power) => (power.Nearest < 500 ? power : Real.Min(power, Huge)).Exp();

    // sin²(θ + angle) for sin²θ = p, held at the ends of the first quadrant. A turn of 1.6 passes either.
    private static Real Turned(Real p, Real angle, int side)
    {
        var (sine, cosine) = Real.Max((Enclosure)(-1.6), Real.Min(angle, (Enclosure)1.6)).Enclosure.SineAndCosine();
        var (own, other) = (p.Sqrt(), (1 - p).Sqrt());
        return side < 0 ? Real.Max(0, (own * cosine) + (other * sine)).Squared() : 1 - Real.Max(0, (other * cosine) - (own * sine)).Squared();
    }
}
