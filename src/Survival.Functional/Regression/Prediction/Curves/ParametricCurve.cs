namespace Survival.Functional;

/// <summary>
/// A fitted distribution of time, with limits for every figure. It goes on past the data, where it rests on the family alone.
/// </summary>
public sealed partial record ParametricCurve : PredictedCurve
{
    private readonly double mu;
    private readonly double logSigma;
    private readonly LocationScaleMatrix covariance;

    internal ParametricCurve(
        ParametricFamily family,
        double mu,
        double logSigma,
        LocationScaleMatrix covariance,
        IHazard hazard,
        Confidence confidence)
        : base(hazard, confidence)
    {
        Family = family;
        this.mu = mu;
        this.logSigma = logSigma;
        this.covariance = covariance;
        LastTime = hazard.LastTime;
    }

    /// <summary>A figure's value, and its slopes in μ and ln σ.</summary>
    private delegate (double Value, double OfMu, double OfLogSigma) Figure(double mu, double sigma);

    /// <summary>The family.</summary>
    public ParametricFamily Family { get; }

    /// <summary>The end of the data. Beyond it the curve is extrapolated.</summary>
    public double LastTime { get; }

    /// <summary>
    /// The names of the family's customary parameters: <c>shape</c> and <c>scale</c>, <c>rate</c>, or <c>mean_log</c> and <c>sd_log</c>.
    /// </summary>
    public ValueList<string> ParameterNames => [.. Family.Parameters.Select(parameter => parameter.Name)];

    internal LikelihoodRegion? Region { get; init; }

    internal Outcomes? FittedTo { get; init; }

    internal string ParameterText => string.Join(", ", ParameterNames.Select(name => $"{name} {Rounded.Text(Parameter(name)?.Value)}"));

    internal override string Headline => $"{Family.Title} curve: {ParameterText}{(Region is null ? "" : "; likelihood-ratio limits")}";

    private protected override ValueList<double> Times => [.. Scale.Of(ChartAxis.Time, new(0, LastTime), 12, reach: 1).Ticks];

    /// <summary>A customary parameter; <c>null</c> if it is too large for a floating-point number, as is any figure here.</summary>
    public Estimate? Parameter(string name)
    {
        var own = Array.Find(Family.Parameters, parameter => parameter.Name == name) is { Name: not null } found
            ? found
            : throw Require.Refusal($"A {Family} curve has no parameter \"{name}\"; its parameters are {ParameterNames}.");
        (double, double, double) Linear(double location, double sigma) =>
            ((own.OfLocation * location) + (own.OfLogScale * Math.Log(sigma)), own.OfLocation, own.OfLogScale);
        return own.IsPositive ? FromLog(Linear) : Plain(Linear);
    }

    /// <summary>The time by which a share has had the event: 0.1 gives the B10 life, and 0.5 the median.</summary>
    public Estimate? Quantile(double probability)
    {
        var w = Family.Quantile(Require.Proportion(probability, "probability"), 1 - probability);
        return FromLog((location, sigma) => (location + (sigma * w), 1, sigma * w));
    }

    /// <summary>The mean; <c>null</c> if it is infinite. It may rest mostly on the extrapolated tail.</summary>
    public Estimate? Mean() => FromLog((location, sigma) =>
    {
        var (value, slope) = Family.LogMean(sigma);
        return (location + value, 1, sigma * slope);
    });

    /// <summary>The area under the curve up to a limit.</summary>
    public new Estimate? RestrictedMean(double limit)
    {
        var end = Math.Log(Require.Positive(limit, "limit"));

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

    /// <summary>The hazard at a time above 0.</summary>
    public Estimate? HazardAt(double time)
    {
        var y = Math.Log(Require.Positive(time, "time"));
        return FromLog((location, sigma) =>
        {
            var z = (y - location) / sigma;
            var above = Family.Above(z);
            var rise = above.Curvature / above.Slope;
            return (Math.Log(-above.Slope / sigma) - y, -rise / sigma, (-rise * z) - 1);
        });
    }

    /// <summary>The curve as a distribution, to simulate from or to test against.</summary>
    public TimeDistribution ToDistribution() => new(
        ("Fitted " + Family.Name, (mu, logSigma)),
        time => time > 0 ? Math.Exp(Family.Above(Score(time)).Value) : 1,
        level => Math.Exp(mu + (Math.Exp(logSigma) * Family.Quantile(1 - level, level))))
    {
        FittedTo = FittedTo is { } rows
            ? () => EventTable.From(rows.Times, rows.Events, null, Vectors.Of(rows.Count, rows.WeightOf))
            : null,
    };

    /// <inheritdoc/>
    public bool Equals(ParametricCurve? other) => other is not null
        && (Family, mu, logSigma, covariance, LastTime, Confidence, Region is null) == (other.Family, other.mu, other.logSigma, other.covariance, other.LastTime, other.Confidence, other.Region is null);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Family, mu, logSigma);

    internal double Score(double time) => (Math.Log(time) - mu) / Math.Exp(logSigma);

    private protected override Estimate? MedianTime() => Quantile(0.5);

    private protected override Estimate? Area(double limit) => RestrictedMean(limit);

    internal override PredictedPoint PointAt(double time)
    {
        if (time == 0)
        {
            return new(0, new(1, 0, 1, 1), 0);
        }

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
        var (value, ofMu, ofLogSigma) = figure(mu, Math.Exp(logSigma));
        double? Extreme(int side) => Region.Extreme((location, log) => figure(location, Math.Exp(log)).Value, side);
        var wald = double.IsFinite(value)
            ? Limits.Normal(value, Math.Sqrt(Math.Max(0, covariance.Along(ofMu, ofLogSigma))), Confidence)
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
