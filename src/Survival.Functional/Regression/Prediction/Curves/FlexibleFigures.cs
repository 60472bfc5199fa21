using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>The figures of any flexible family at φ, with limits by the delta method; with none if there is no covariance.</summary>
internal sealed class FlexibleFigures(FlexibleFamily family, double[] phi, double[][]? covariance, Confidence confidence) : IFigures
{
    // Neither e to this power nor its inverse overflows.
    private const double Farthest = 700;

    public ValueList<string> ParameterNames => [.. family.Parameters.Select(parameter => parameter.Name)];

    public object Distribution => (family, ValueList.From(phi));

    private ValueList<double> Variances => [.. covariance?.SelectMany(row => row) ?? []];

    public override bool Equals(object? obj) =>
        obj is FlexibleFigures other && Distribution.Equals(other.Distribution) && Variances == other.Variances;

    public override int GetHashCode() => Distribution.GetHashCode();

    public Estimate? Parameter(string name)
    {
        var own = Array.Find(family.Parameters, parameter => parameter.Name == name);
        var slopes = Vectors.Unit(phi.Length, own.Index);
        return own.IsLog ? FromLog(phi[own.Index], slopes) : Limits.Normal(phi[own.Index], ErrorOf(slopes), confidence);
    }

    // The root of ln S(t) = ln(1 − p) moves by δ ln S/h.
    public Estimate? Quantile(double probability)
    {
        var log = LogTimeAt(-SpecialFunctions.Log1p(-probability));
        var time = Math.Exp(log);
        return double.IsFinite(log)
            ? FromLog(log, family.SurvivalAt(time, phi).Slopes.Times(Math.Exp(-family.HazardAt(time, phi).Value - log)))
            : null;
    }

    public Estimate? Mean()
    {
        if (!family.HasFiniteMean(phi))
        {
            return null;
        }

        if (family.LogMean([.. phi.Select(value => (Jet)value)]) is null)
        {
            return LogTimeAt(Farthest) is var end && double.IsFinite(end) ? Area(end) : null;
        }

        var mean = LocalTerms.Of(phi, null, variables => family.LogMean(variables)!.Value);
        return FromLog(mean.Value, mean.Slopes);
    }

    public Estimate? RestrictedMean(double limit) => Area(Math.Log(limit));

    public Estimate? HazardAt(double time)
    {
        var hazard = family.HazardAt(time, phi);
        return FromLog(hazard.Value, hazard.Slopes);
    }

    public PredictedPoint PointAt(double time)
    {
        var log = family.SurvivalAt(time, phi);
        var survival = Math.Exp(log.Value);
        return new(time, Limits.Survival(survival, survival * ErrorOf(log.Slopes), confidence), Limits.Finite(0 - log.Value));
    }

    public double Score(double time) => Math.Log(-family.SurvivalAt(time, phi).Value);

    public double TimeAt(double survival) => Math.Exp(LogTimeAt(-Math.Log(survival)));

    // Where the cumulative hazard first reaches a level, by bisection. A spline's may fall again, so only a rising stretch is searched.
    private double LogTimeAt(double level)
    {
        bool HasReached(double log) => !(-family.SurvivalAt(Math.Exp(log), phi).Value < level);
        var turn = family.NegativeHazard(phi) is { From: > 0 } fall ? Math.Log(fall.From) : Farthest;
        var low = -Farthest;
        var high = HasReached(turn) ? turn : Farthest;
        if (!HasReached(high))
        {
            return double.PositiveInfinity;
        }

        for (var halving = 0; halving < 64; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = HasReached(middle) ? (low, middle) : (middle, high);
        }

        return low > -Farthest ? high : double.NegativeInfinity;
    }

    // ∫ t S(t) d ln t, in pieces across which the cumulative hazard grows sixteenfold.
    private Estimate? Area(double end)
    {
        var start = Math.Max(-Farthest, Math.Min(end, LogTimeAt(1)) - 40);
        double[] cuts = [.. Enumerable.Range(-10, 13).Select(power => LogTimeAt(Math.Pow(16, power))), .. family.Knots];
        double Integral(Func<LocalTerms, double> factor, double noise)
        {
            double Height(double log)
            {
                var survival = family.SurvivalAt(Math.Exp(log), phi);
                return survival.Value < -Farthest ? 0 : factor(survival) * Math.Exp(log + survival.Value);
            }

            return AdaptiveIntegral.Of(Height, start, end, cuts, noise).Value;
        }

        var area = Integral(_ => 1, 1e-300);
        double Slope(int index) => covariance is null
            ? 0
            : Integral(survival => survival.Slopes[index], 1e-12 * area / Math.Sqrt(covariance[index][index])) / area;
        return FromLog(Math.Log(area), Vectors.Of(phi.Length, Slope));
    }

    private double? ErrorOf(double[] slopes) => covariance is null ? null : Limits.Finite(Math.Sqrt(Math.Max(0, covariance.Along(slopes))));

    private Estimate? FromLog(double log, double[] slopes)
    {
        var error = ErrorOf(slopes);
        var limits = RatioLimits.FromLogs(log - (confidence.Z * error), log + (confidence.Z * error));
        return RatioLimits.Exp(log) is { } value ? new(value, Limits.Finite(value * error), limits.Lower, limits.Upper) : null;
    }
}
