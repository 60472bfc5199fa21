namespace Survival.Functional;

/// <summary>Turns a value and its standard error into an <see cref="Estimate"/>.</summary>
internal static class Limits
{
    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    /// <summary>Symmetric limits, for means and differences.</summary>
    public static Estimate Normal(double value, double? standardError, Confidence confidence)
    {
        var error = Finite(standardError);
        return new(value, error, Finite(value - (confidence.Z * error)), Finite(value + (confidence.Z * error)));
    }

    /// <summary>Limits symmetric on the log scale, for ratios and hazards.</summary>
    public static Estimate Positive(double value, double? standardError, Confidence confidence)
    {
        var error = Finite(standardError);
        var factor = error == 0 ? 1 : value > 0 && error is { } known ? Math.Exp(confidence.Z * known / value) : (double?)null;
        return new(value, error, Finite(value / factor), Finite(value * factor));
    }

    /// <summary>Limits inside [0, 1] for a survival probability. They are [1, 1] at 1 and undefined at 0.</summary>
    public static Estimate Survival(double value, double? standardError, Confidence confidence)
    {
        if (value <= 0)
        {
            return new(0, 0, null, null);
        }

        if (Finite(standardError) is not { } error)
        {
            return new(value, null, null, null);
        }

        var reach = confidence.Z * error;
        return new(value, error, Shift(value, -reach, confidence.Scale), Shift(value, reach, confidence.Scale));
    }

    /// <summary>Moves a probability in (0, 1] by what is, to first order, <paramref name="reach"/>, but along the scale.</summary>
    public static double Shift(double p, double reach, LimitScale scale)
    {
        if (p >= 1 || reach == 0)
        {
            return p;
        }

        var shifted = scale switch
        {
            LimitScale.LogLog => Math.Pow(p, Math.Exp(reach / p / Math.Log(p))),
            LimitScale.Log => p * Math.Exp(reach / p),
            LimitScale.Logit => p / (p + ((1 - p) * Math.Exp(-reach / p / (1 - p)))),
            LimitScale.Arcsine => SineSquared(Math.Asin(Math.Sqrt(p)) + (reach / (2 * Math.Sqrt(p * (1 - p))))),
            _ => p + reach,
        };
        return Math.Clamp(shifted, 0, 1);
    }

    private static double SineSquared(double angle) => Math.Pow(Math.Sin(Math.Clamp(angle, 0, Math.PI / 2)), 2);
}
