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
/// A fitted parametric model. Its coefficients are <c>(intercept)</c>, the terms and the family's own, such as <c>log(scale)</c>.
/// Its ratios multiply time or, in a Gompertz or Royston–Parmar model, the hazard.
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

    /// <summary>The knots of a Royston–Parmar model on the scale of ln t, the outer ones included. Other models have none.</summary>
    public ValueList<double> TimeKnots => baseline.Knots;

    private protected override string OwnHeadline =>
        (HasCovariates ? $"; ratios multiply {(Family.ActsOnTime ? "time" : "the hazard")}" : "; " + Baseline().ParameterText)
        + (TimeKnots.Count > 2 ? $"\nKnots at the times {string.Join(", ", TimeKnots.Select(knot => Rounded.Text(Math.Exp(knot))))}" : "");

    private protected override IEnumerable<Notice> OwnNotices => baseline.Doubts;

    private protected override string Title => $"{Family.Title} model{(IsRobust ? " (robust variance)" : "")}";

    internal override string RatioName => Family.ActsOnTime ? "Time ratio" : "Hazard ratio";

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
            : Family is not LocationScaleFamily
                ? throw Require.Refusal(
                    $"A {Family} model has no likelihood-ratio limits; only {string.Join(", ", ParametricFamily.All)} do.")
            : baseline.Centre.Length > 0 || IsRobust
                ? throw new InvalidInputException("Likelihood-ratio limits need a model without covariates, clusters or sampling weights.")
            : curve with { Region = new(Fitted.Likelihood.Anew(), Fitted.Maximum, Options.Confidence.Z, LogCentre, Options.Cancellation) };
    }

    /// <summary>The distribution of a subject's time.</summary>
    public ParametricCurve Predict(Subject subject) => Own((ParametricCurve)Predictor.Predict(subject));

    /// <summary>Each term's log hazard ratio. Only Weibull, exponential, Gompertz and Royston–Parmar models have them.</summary>
    public HazardRatios HazardRatios() => !Family.HasProportionalHazards
        ? throw Require.Refusal($"The hazards of a {Family} model are not proportional, so it has no hazard ratios; fit a Weibull model.")
        : new([.. Fitted.Layout.Terms.Of(Fitted.Unmixed(Fitted.Estimates)
            .Coefficients(Fitted.Layout.Names, Options.Confidence)
            .ToArray())], Notices);

    /// <inheritdoc/>
    public bool Equals(ParametricModel? other) => base.Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    // From θ = (−β/σ, 1/σ) to (β, ln σ) by the delta method.
    internal static ParametricModel Of(Fitted fitted, LocationScaleFamily family, double[] centres, double lastTime)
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
        var baseline = new LocationScaleBaseline(family, layout, natural, slopes.Around(fitted.Covariance), centre, lastTime);
        return new(fitted, AtZero(fitted, baseline), baseline, centres[scale]);
    }

    internal static ParametricModel Of(Fitted fitted, FlexibleFamily family, double[] centres, double lastTime)
    {
        var centre = fitted.Layout.Terms.Of(centres).ToArray();
        var baseline = new FlexibleBaseline(family, fitted.Layout, fitted.Maximum.Point, fitted.Covariance, centre, lastTime);
        var estimates = AtZero(fitted, baseline);
        var unknown = Vectors.Square(fitted.Layout.Count, (_, _) => double.NaN);
        return new(fitted, baseline.IsOnBoundary ? estimates with { Covariance = unknown } : estimates, baseline, 0);
    }

    // From the centre of the terms to 0.
    private static Estimates AtZero(Fitted fitted, ParametricBaseline baseline)
    {
        var layout = fitted.Layout;
        var intercept = layout[ParameterLayout.Intercept];
        var toZero = baseline.LocationOf(fitted.Coding.Zero);
        var moves = Vectors.Of(
            layout.Count - (baseline.Family.HasScale ? 0 : 1),
            index => index == intercept ? toZero : Vectors.Unit(layout.Count, index));
        var covariance = moves.Around(baseline.Covariance);
        var hasIntercept = fitted.Maximum.Flats.All(flat =>
            Math.Abs(toZero.Dot(flat)) <= 1e-9 * toZero.Zip(flat, (first, second) => Math.Abs(first * second)).Sum());
        var values = moves.Times(baseline.Parameters)
            .Select((value, index) => (index == intercept ? hasIntercept : fitted.HasEstimate(index)) ? value : (double?)null);
        return new([.. values], covariance);
    }

    private protected override RegressionModel Refit(RegressionSample sample) => Parametric.Fit(sample, Family, Options);

    private protected override Baseline NewBaseline() => baseline;

    private ParametricCurve Own(ParametricCurve curve) => curve with { FittedTo = Fitted.Sample.Outcomes };
}
