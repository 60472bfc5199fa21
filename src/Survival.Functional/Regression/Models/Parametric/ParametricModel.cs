namespace Survival.Functional;

/// <summary>How the limits of a parametric curve's figures are found.</summary>
public enum LimitMethod
{
    /// <summary>From standard errors, on the log scale where the figure is positive.</summary>
    Wald,

    /// <summary>The extremes of the figure where the likelihood ratio is not significant. They cover better in small samples.</summary>
    LikelihoodRatio,
}

/// <summary>
/// A fitted parametric model. Its coefficients are <c>(intercept)</c>, the terms and <c>log(scale)</c>, and its ratios multiply time.
/// </summary>
public sealed partial record ParametricModel : RegressionModel
{
    private readonly ParametricBaseline baseline;

    private ParametricModel(Fitted fitted, Estimates parameters, ParametricBaseline baseline, double logCentre)
        : base(fitted, parameters)
    {
        this.baseline = baseline;
        LogCentre = logCentre;
    }

    /// <summary>The family.</summary>
    public ParametricFamily Family => baseline.Family;

    private protected override string OwnHeadline => HasCovariates ? "; ratios multiply time" : "; " + Baseline().ParameterText;

    private protected override string Title => $"{Family.Title} model{(IsRobust ? " (robust variance)" : "")}";

    internal override string RatioName => "Time ratio";

    private double LogCentre { get; }

    /// <summary>
    /// The distribution where all numbers and the offset are 0 and all categories are at their reference. Without covariates it is the fit.
    /// </summary>
    public ParametricCurve Baseline() => Baseline(LimitMethod.Wald);

    /// <summary>
    /// The same with a choice of limits. Those from the likelihood ratio need a model with no covariates and no robust variance.
    /// </summary>
    public ParametricCurve Baseline(LimitMethod method)
    {
        var curve = Own(((ParametricBaseline)Predictor.Baseline).At(Fitted.Coding.Zero, 0, Options.Confidence));
        return Require.Defined(method) == LimitMethod.Wald ? curve
            : baseline.Centre.Length > 0 || IsRobust
                ? throw new InvalidInputException("Likelihood-ratio limits need a model without covariates, clusters or sampling weights.")
            : curve with { Region = new(Fitted.Likelihood.Anew(), Fitted.Maximum, Options.Confidence.Z, LogCentre, Options.Cancellation) };
    }

    /// <summary>The distribution of a subject's time.</summary>
    public ParametricCurve Predict(Subject subject) => Own((ParametricCurve)Predictor.Predict(subject));

    /// <summary>Each term's log hazard ratio, −β/σ. Only Weibull and exponential models have them.</summary>
    public HazardRatios HazardRatios() => !Family.HasProportionalHazards
        ? throw Require.Refusal($"The hazards of a {Family} model are not proportional, so it has no hazard ratios; fit a Weibull model.")
        : new([.. Fitted.Layout.Terms.Of(Fitted.Unmixed(Fitted.Estimates)
            .Coefficients(Fitted.Layout.Names, Options.Confidence)
            .ToArray())], Notices);

    /// <inheritdoc/>
    public bool Equals(ParametricModel? other) => base.Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    // From θ = (−β/σ, 1/σ) to (β, ln σ) by the delta method, and then from the centre of the terms to 0.
    internal static ParametricModel Of(Fitted fitted, ParametricFamily family, double[] centres, double lastTime)
    {
        var layout = fitted.Layout;
        var intercept = layout[ParameterLayout.Intercept];
        var scale = layout[ParameterLayout.LogScale];
        var theta = fitted.Maximum.Point;
        var alpha = theta[scale];
        var centre = layout.Terms.Of(centres).ToArray();
        var natural = Vectors.Of(
            layout.Count,
            index => index == scale ? 0 - Math.Log(alpha) : (index == intercept ? centres[scale] : 0) - (theta[index] / alpha));
        var slopes = Vectors.Square(layout.Count, (i, j) => i == j ? -1 / alpha : j == scale ? theta[i] / (alpha * alpha) : 0);
        var baseline = new ParametricBaseline(family, layout, natural, slopes.Around(fitted.Covariance), centre, lastTime);

        var toZero = baseline.LocationOf(fitted.Coding.Zero);
        var moves = Vectors.Of(
            layout.Count - (family.HasScale ? 0 : 1),
            index => index == intercept ? toZero : Vectors.Unit(layout.Count, index));
        var covariance = moves.Around(baseline.Covariance);
        var hasIntercept = fitted.Maximum.Flats.All(flat =>
            Math.Abs(toZero.Dot(flat)) <= 1e-9 * toZero.Zip(flat, (first, second) => Math.Abs(first * second)).Sum());
        var values = moves.Times(natural)
            .Select((value, index) => (index == intercept ? hasIntercept : fitted.HasEstimate(index)) ? value : (double?)null);
        return new(fitted, new([.. values], covariance), baseline, centres[scale]);
    }

    private protected override RegressionModel Refit(RegressionSample sample) => Parametric.Fit(sample, Family, Options);

    private protected override Baseline NewBaseline() => baseline;

    private ParametricCurve Own(ParametricCurve curve) => curve with { FittedTo = Fitted.Sample.Outcomes };
}
