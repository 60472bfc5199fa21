namespace Survival.Functional;

/// <summary>A normal distribution of age, or of log age, fitted by maximum likelihood. A fit that did not converge is refused, so none exists.</summary>
public sealed record NormalModel
{
    private readonly AgeAxis axis;
    private readonly Link link;
    private readonly Confidence confidence;

    // Of μ and σ, in units of σ².
    private readonly LocationScaleMatrix covariance;

    internal NormalModel(NormalMaximum best, LocationScaleMatrix covariance, AgeAxis axis, GoodnessOfFit? goodnessOfFit, Confidence confidence)
        : this(best.Mu, best.Sigma, covariance, axis, Link.Probit, confidence) => (LogLikelihood, Iterations, GoodnessOfFit) = (best.LogLikelihood, best.Iterations, goodnessOfFit);

    // With the logit link it serves only inside an assay's fit.
    internal NormalModel(double mu, double sigma, LocationScaleMatrix covariance, AgeAxis axis, Link link, Confidence confidence)
    {
        (this.axis, this.link, this.confidence, this.covariance) = (axis, link, confidence, covariance);
        Mu = Limits.Normal(mu, sigma * Math.Sqrt(covariance.Location), confidence);
        Sigma = Limits.Positive(sigma, sigma * Math.Sqrt(covariance.Scale), confidence);
    }

    /// <summary>The mean of age, or for log-probit of its natural logarithm.</summary>
    public Estimate Mu { get; }

    /// <summary>The standard deviation on the same scale.</summary>
    public Estimate Sigma { get; }

    /// <summary>The covariance of the estimates of μ and σ.</summary>
    public double Covariance => Sigma.Value * Sigma.Value * covariance.Mixed;

    /// <summary>The log-likelihood of the individual answers, without binomial coefficients.</summary>
    public double LogLikelihood { get; internal init; }

    /// <summary>The Newton steps taken to converge.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The test of the fit; <c>null</c> if the survey is too small to leave a degree of freedom, or has sampling weights, whose counts are not binomial.</summary>
    public GoodnessOfFit? GoodnessOfFit { get; internal init; }

    /// <summary>Finney's g. From 1 up, the slope 1/σ is not distinguishable from 0 and Fieller's limits are unbounded.</summary>
    internal double SlopeDoubt => confidence.Z * confidence.Z * covariance.Scale;

    /// <summary>The mean age, which on a log scale is exp(μ + σ²/2) for the normal distribution; <c>null</c> if it is infinite.</summary>
    internal Estimate? Mean => !axis.IsLog ? Mu
        : link.LogMoment(Sigma.Value) is var (excess, slope) && double.IsFinite(Math.Exp(Mu.Value + excess)) ? axis.AsAge(Limits.Normal(Mu.Value + excess, StandardError(slope), confidence))
        : null;

    /// <summary>The age or dose by which a share has reached the milestone, with limits symmetric on the model's scale.</summary>
    public Estimate Quantile(double probability)
    {
        var z = StandardScore(probability);
        return axis.AsAge(Limits.Normal(Mu.Value + (z * Sigma.Value), StandardError(z), confidence));
    }

    /// <summary>The same quantile with Fieller's limits, as bioassay reports them. They are <c>null</c> where they are unbounded.</summary>
    public Estimate FiellerQuantile(double probability)
    {
        // The limits are the standard scores u at which (u − z)² = Z² Var(μ + uσ)/σ².
        var (z, squared) = (StandardScore(probability), confidence.Z * confidence.Z);
        var (a, b, c) = (1 - SlopeDoubt, z + (squared * covariance.Mixed), (z * z) - (squared * covariance.Location));
        double? Limit(int side) => a > 0 ? Limits.Finite(Mu.Value + (Sigma.Value * (b + (side * Math.Sqrt((b * b) - (a * c)))) / a)) : null;
        return axis.AsAge(new(Mu.Value + (z * Sigma.Value), Limits.Finite(StandardError(z)), Limit(-1), Limit(1)));
    }

    /// <summary>The parameters and the test, rounded for people.</summary>
    public override string ToString() => $"{(axis.IsLog ? "Log-normal" : "Normal")}: μ {Mu}, σ {Sigma}" + (GoodnessOfFit is null ? "" : $"; {GoodnessOfFit}");

    internal Table ToQuantileTable(IEnumerable<double> probabilities) => Table.Of(
        probabilities.Select(probability => (Probability: probability, Plain: Quantile(probability), Fieller: FiellerQuantile(probability))).ToArray(),
        ["probability", "quantile", "std_err", "lower", "upper", "fieller_lower", "fieller_upper"],
        row => [row.Probability, row.Plain.Value, row.Plain.StandardError, row.Plain.Lower, row.Plain.Upper, row.Fieller.Lower, row.Fieller.Upper]);

    internal double NotYetAt(double age) => link.UpperTail((axis.Position(age) - Mu.Value) / Sigma.Value);

    private double StandardScore(double probability) => link.Quantile(Require.Proportion(probability, "probability of a quantile"));

    private double StandardError(double sigmas) => Sigma.Value * Math.Sqrt(covariance.Along(1, sigmas));
}
