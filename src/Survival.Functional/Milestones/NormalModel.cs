namespace Survival.Functional;

/// <summary>A normal distribution of age, or of log age, fitted by maximum likelihood. A fit that did not converge is refused, so none exists.</summary>
public sealed record NormalModel
{
    private readonly AgeAxis axis;
    private readonly Confidence confidence;

    // Of μ and σ, in units of σ².
    private readonly LocationScaleMatrix covariance;

    internal NormalModel(NormalMaximum best, AgeAxis axis, GoodnessOfFit? goodnessOfFit, Confidence confidence)
    {
        this.axis = axis;
        this.confidence = confidence;
        covariance = best.Information.Inverse;
        Mu = Limits.Normal(best.Mu, best.Sigma * Math.Sqrt(covariance.Location), confidence);
        Sigma = Limits.Positive(best.Sigma, best.Sigma * Math.Sqrt(covariance.Scale), confidence);
        LogLikelihood = best.LogLikelihood;
        Iterations = best.Iterations;
        GoodnessOfFit = goodnessOfFit;
    }

    /// <summary>The mean of age, or for log-probit of its natural logarithm.</summary>
    public Estimate Mu { get; }

    /// <summary>The standard deviation on the same scale.</summary>
    public Estimate Sigma { get; }

    /// <summary>The covariance of the estimates of μ and σ.</summary>
    public double Covariance => Sigma.Value * Sigma.Value * covariance.Mixed;

    /// <summary>The log-likelihood of the individual answers, without binomial coefficients.</summary>
    public double LogLikelihood { get; }

    /// <summary>The Newton steps taken to converge.</summary>
    public int Iterations { get; }

    /// <summary>The test of the fit; <c>null</c> if the survey is too small to leave a degree of freedom.</summary>
    public GoodnessOfFit? GoodnessOfFit { get; }

    /// <summary>Finney's g. From 1 up, the slope 1/σ is not distinguishable from 0 and Fieller's limits are unbounded.</summary>
    internal double SlopeDoubt => confidence.Z * confidence.Z * covariance.Scale;

    /// <summary>The mean age, which on a log scale is exp(μ + σ²/2).</summary>
    internal Estimate Mean => axis.IsLog
        ? axis.AsAge(Limits.Normal(Mu.Value + (Sigma.Value * Sigma.Value / 2), StandardError(Sigma.Value), confidence))
        : Mu;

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

    internal double NotYetAt(double age) => NormalInterval.UpperTail((axis.Position(age) - Mu.Value) / Sigma.Value);

    private static double StandardScore(double probability) =>
        MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Require.Proportion(probability, "probability of a quantile"));

    private double StandardError(double sigmas) => Sigma.Value * Math.Sqrt(covariance.Along(1, sigmas));
}
