namespace Survival.Functional;

/// <summary>How the limits of a parametric curve's figures are found.</summary>
public enum LimitMethod
{
    /// <summary>From standard errors, on the log scale where the figure is positive.</summary>
    Wald,

    /// <summary>The extremes of the figure where the likelihood ratio is not significant. They cover better in small samples.</summary>
    LikelihoodRatio,
}

/// <summary>A fitted parametric model. Its coefficients are <c>(intercept)</c>, the terms and <c>log(scale)</c>, and its ratios multiply time.</summary>
public sealed partial record ParametricModel : RegressionModel
{
    private readonly ParametricBaseline baseline;

    private ParametricModel(Fitted fitted, ValueList<Coefficient> coefficients, double[][] covariance, ParametricBaseline baseline, double logCentre)
        : base(fitted, coefficients, covariance) => (this.baseline, LogCentre) = (baseline, logCentre);

    /// <summary>The family.</summary>
    public ParametricFamily Family => baseline.Family;

    internal override string Headline => base.Headline + (HasCovariates ? "; ratios multiply time" : "; " + Baseline().ParameterText);

    private protected override string Title => $"{Family.Title} model{(IsRobust ? " (robust variance)" : "")}";

    private protected override string RatioName => "Time ratio";

    private double LogCentre { get; }

    /// <summary>The distribution where all numbers and the offset are 0 and all categories are at their reference. Without covariates it is the fit.</summary>
    public ParametricCurve Baseline() => Baseline(LimitMethod.Wald);

    /// <summary>The same with a choice of limits. Those from the likelihood ratio need a model with no covariates and no robust variance.</summary>
    public ParametricCurve Baseline(LimitMethod method)
    {
        var curve = Own(((ParametricBaseline)ToPredictor().Baseline).At(new double[baseline.Centre.Length], 0, Options.Confidence));
        return Require.Defined(method) == LimitMethod.Wald ? curve
            : baseline.Centre.Length > 0 || IsRobust ? throw new InvalidInputException("Likelihood-ratio limits need a model without covariates, clusters or sampling weights.")
            : curve with { Region = new(Fitted, LogCentre) };
    }

    /// <summary>The distribution of a subject's time.</summary>
    public ParametricCurve Predict(Subject subject) => Own((ParametricCurve)ToPredictor().Predict(subject));

    /// <summary>Each term's log hazard ratio, −β/σ. Only Weibull and exponential models have them.</summary>
    public HazardRatios HazardRatios() => !Family.HasProportionalHazards
        ? throw Require.Refusal($"The hazards of a {Family} model are not proportional, so it has no hazard ratios; fit a Weibull model.")
        : new(
            [.. Enumerable.Range(1, baseline.Centre.Length).Select(index =>
                Coefficient.Wald(Coefficients[index].Term, Fitted.HasEstimate(index) ? Fitted.Maximum.Point[index] : null, Fitted.Covariance[index][index], Options.Confidence))],
            Notices);

    /// <inheritdoc/>
    public bool Equals(ParametricModel? other) => base.Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    // From θ = (−β/σ, 1/σ) to (β, ln σ) by the delta method, and then from the centre of the terms to 0.
    internal static ParametricModel Of(Fitted fitted, ParametricFamily family, double[] centres, double lastTime)
    {
        var (theta, alpha, last, centre) = (fitted.Maximum.Point, fitted.Maximum.Point[^1], centres.Length - 1, centres[1..^1]);
        var natural = Vectors.Of(last + 1, index => index == last ? 0 - Math.Log(alpha) : (index == 0 ? centres[^1] : 0) - (theta[index] / alpha));
        var slopes = Vectors.Square(last + 1, (i, j) => i == j ? -1 / alpha : j == last ? theta[i] / (alpha * alpha) : 0);
        var baseline = new ParametricBaseline(family, natural, slopes.Around(fitted.Covariance), centre, lastTime);

        double[] toZero = [1, .. centre.Times(-1), 0];
        var moves = Vectors.Of(family.HasScale ? last + 1 : last, index => index == 0 ? toZero : Vectors.Unit(last + 1, index));
        var (estimates, covariance) = (moves.Times(natural), moves.Around(baseline.Covariance));
        var hasIntercept = fitted.Maximum.Flats.All(flat => Math.Abs(toZero.Dot(flat)) <= 1e-9 * toZero.Zip(flat, (first, second) => Math.Abs(first * second)).Sum());
        string[] names = ["(intercept)", .. fitted.Coding.Terms.Select(term => term.Name), "log(scale)"];
        var coefficients = estimates.Select((estimate, index) =>
            Coefficient.Wald(names[index], (index == 0 ? hasIntercept : fitted.HasEstimate(index)) ? estimate : null, covariance[index][index], fitted.Options.Confidence));
        return new(fitted, [.. coefficients], covariance, baseline, centres[^1]);
    }

    private protected override Baseline NewBaseline() => baseline;

    private ParametricCurve Own(ParametricCurve curve) => curve with { FittedTo = Fitted.Sample.Outcomes };
}

/// <summary>The baseline of a parametric model: its parameters are μ at the centre of the terms, the terms' coefficients, and ln σ.</summary>
internal sealed record ParametricBaseline(ParametricFamily Family, double[] Parameters, double[][] Covariance, double[] Centre, double LastTime)
    : Baseline(Family.Name, Parameters, Covariance)
{
    public override PredictedCurve Curve(Subject subject, double[] terms, double offset, Confidence confidence) => At(terms, offset, confidence);

    public ParametricCurve At(double[] terms, double offset, Confidence confidence)
    {
        double[] row = [1, .. terms.Plus(-1, Centre), 0];
        return new(Family, row.Dot(Parameters) + offset, Parameters[^1], new(Covariance.Along(row), Covariance[^1].Dot(row), Covariance[^1][^1]), LastTime, confidence);
    }
}
