namespace Survival.Functional;

/// <summary>The figures of ln T = μ + σW, with limits from their slopes in μ and ln σ, or from the likelihood's region.</summary>
internal sealed record LocationScaleFigures(
    LocationScaleFamily Family, double Mu, double LogSigma, LocationScaleMatrix Covariance, Confidence Confidence) : IFigures
{
    /// <summary>A figure's value, and its slopes in μ and ln σ.</summary>
    private delegate (double Value, double OfMu, double OfLogSigma) Figure(double mu, double sigma);

    public LikelihoodRegion? Region { get; init; }

    public ValueList<string> ParameterNames => [.. Family.Parameters.Select(parameter => parameter.Name)];

    public object Distribution => (Mu, LogSigma);

    public bool Equals(LocationScaleFigures? other) => other is not null
        && (Family, Mu, LogSigma, Covariance) == (other.Family, other.Mu, other.LogSigma, other.Covariance)
        && (Region is null) == (other.Region is null);

    public override int GetHashCode() => HashCode.Combine(Family, Mu, LogSigma);

    public double Score(double time) => (Math.Log(time) - Mu) / Math.Exp(LogSigma);

    public double TimeAt(double survival) => Math.Exp(Mu + (Math.Exp(LogSigma) * Family.Quantile(1 - survival, survival)));

    public Estimate? Parameter(string name)
    {
        var own = Array.Find(Family.Parameters, parameter => parameter.Name == name);
        (double, double, double) Linear(double location, double sigma) =>
            ((own.OfLocation * location) + (own.OfLogScale * Math.Log(sigma)), own.OfLocation, own.OfLogScale);
        return own.IsPositive ? FromLog(Linear) : Plain(Linear);
    }

    public Estimate? Quantile(double probability)
    {
        var w = Family.Quantile(probability, 1 - probability);
        return FromLog((location, sigma) => (location + (sigma * w), 1, sigma * w));
    }

    public Estimate? Mean() => FromLog((location, sigma) =>
    {
        var (value, slope) = Family.LogMean(sigma);
        return (location + value, 1, sigma * slope);
    });

    public Estimate? RestrictedMean(double limit)
    {
        var end = Math.Log(limit);

        // In units of the limit, it is S(limit) + ∫ e^(σ(w − z)) f(w) dw over w < z. Only the integrand's first factor moves with μ and σ.
        return FromLog((location, sigma) =>
        {
            var z = (end - location) / sigma;
            double Integral(Func<double, double> factor) => AdaptiveIntegral.Of(
                w => factor(w) * Math.Exp((sigma * (w - z)) + Family.Density(w).Value),
                Math.Min(z, 0) - 50,
                z,
                Enumerable.Range(0, 30).SelectMany(power => Math.ScaleB(1, power) is var far ? new[] { -far, far - 1 } : []),
                noise: 1e-300).Value;
            var early = Integral(_ => 1);
            var share = early + Math.Exp(Family.Above(z).Value);
            return (end + Math.Log(share), early / share, sigma * Integral(w => w) / share);
        });
    }

    public Estimate? HazardAt(double time)
    {
        var y = Math.Log(time);
        return FromLog((location, sigma) =>
        {
            var z = (y - location) / sigma;
            var above = Family.Above(z);
            var rise = above.Curvature / above.Slope;
            return (Math.Log(-above.Slope / sigma) - y, -rise / sigma, (-rise * z) - 1);
        });
    }

    public PredictedPoint PointAt(double time)
    {
        var score = Plain((location, sigma) => ((Math.Log(time) - location) / sigma, -1 / sigma, (location - Math.Log(time)) / sigma));
        double? Survival(double? z) => z is { } known ? Math.Exp(Family.Above(known).Value) : null;
        var above = Family.Above(Score(time));
        var estimate = Limits.Survival(Math.Exp(above.Value), -above.Slope * Math.Exp(above.Value) * score?.StandardError, Confidence);
        return new(
            time,
            Region is null ? estimate : estimate with { Lower = Survival(score?.Upper), Upper = Survival(score?.Lower) },
            Limits.Finite(0 - above.Value));
    }

    private Estimate? Plain(Figure figure)
    {
        var (value, ofMu, ofLogSigma) = figure(Mu, Math.Exp(LogSigma));
        double? Extreme(int side) => Region.Extreme((location, log) => figure(location, Math.Exp(log)).Value, side);
        var wald = double.IsFinite(value)
            ? Limits.Normal(value, Math.Sqrt(Math.Max(0, Covariance.Along(ofMu, ofLogSigma))), Confidence)
            : null;
        return Region is null || wald is null ? wald : wald with { Lower = Extreme(-1), Upper = Extreme(1) };
    }

    private Estimate? FromLog(Figure figure)
    {
        static double? Exp(double? log) => log is { } known ? Limits.Finite(Math.Exp(known)) : null;
        return Plain(figure) is { } log && Exp(log.Value) is { } value
            ? new(value, Limits.Finite(value * log.StandardError), Exp(log.Lower), Exp(log.Upper))
            : null;
    }
}
