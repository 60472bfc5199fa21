using MathNet.Numerics.Distributions;

namespace Survival.Functional.Oracle;

/// <summary>What one row of a survival table should say. Roots and limits are irrational, so they are taken in floating point from the fractions.</summary>
internal sealed record Figures(double AtRisk, double Events, double Censored, double? Survival, double? LogError, double? Hazard, double? HazardError, Confidence Confidence)
{
    public double? StandardError { get; init; } = Survival == 0 ? 0 : Survival * LogError;

    public double? Lower => Limit(-1);

    public double? Upper => Limit(+1);

    /// <summary>The same figures with the estimates of another row.</summary>
    public Figures WithEstimates(ExactRow row) => new(
        AtRisk, Events, Censored, row.Survival.Nearest(), row.GreenwoodSum is { } sum ? Math.Sqrt(sum.Nearest()) : null,
        row.Hazard.Nearest(), Math.Sqrt(row.HazardVariance.Nearest()), Confidence);

    // Each scale g gives g⁻¹(g(S) ± z · SE · g′(S)), where SE is S times the error of ln S.
    private double? Limit(int side)
    {
        if (Survival is not (> 0 and < 1 and var s) || LogError is not { } error)
        {
            return Survival == 1 ? 1 : null;
        }

        var reach = side * Normal.InvCDF(0, 1, (1 + Confidence.Level) / 2) * error;
        return Confidence.Scale switch
        {
            LimitScale.LogLog => Math.Exp(-Math.Exp(Math.Log(-Math.Log(s)) + (reach / Math.Log(s)))),
            LimitScale.Log => Math.Min(1, Math.Exp(Math.Log(s) + reach)),
            LimitScale.Logit => 1 / (1 + Math.Exp(-Math.Log(s / (1 - s)) - (reach / (1 - s)))),
            LimitScale.Arcsine => (1 - Math.Cos(Math.Clamp(Math.Acos(1 - (2 * s)) + (reach * Math.Sqrt(s / (1 - s))), 0, Math.PI))) / 2,
            _ => Math.Clamp(s * (1 + reach), 0, 1),
        };
    }
}
