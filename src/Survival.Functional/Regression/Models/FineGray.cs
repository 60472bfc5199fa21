namespace Survival.Functional;

/// <summary>The proportional subdistribution hazards model of Fine and Gray (1999), for the cumulative incidence of one cause.</summary>
/// <remarks>Ties follow Breslow's rule. The variance is a sandwich that allows for the estimated censoring curve.</remarks>
public static class FineGray
{
    /// <summary>The model of the sample's chosen cause, with 95% limits.</summary>
    public static FineGrayModel Fit(RegressionSample sample) => Fit(sample, RegressionOptions.Default);

    /// <summary>The model of the sample's chosen cause, with the given choices.</summary>
    public static FineGrayModel Fit(RegressionSample sample, RegressionOptions options)
    {
        ArgumentNullException.ThrowIfNull(sample);
        sample = sample.UpToFirstEvents();
        var coding = Fitted.Prepare(sample, options);
        sample = sample.Rescaled();
        var unsupported = sample.Outcomes.Rights is not null ? "intervals"
            : sample.Outcomes.Entries?.Any(entry => entry > 0) == true ? "late entry; fit a cause-specific Cox model"
            : sample.Roles.Strata.Count > 0 ? "strata; make the column a covariate"
            : options.Penalty != Penalty.None ? "penalty"
            : options.Ties == TieRule.Exact ? "exact rule for ties"
            : null;
        if (unsupported is not null)
        {
            throw Require.Refusal($"A Fine–Gray model takes no {unsupported}.");
        }

        var censoring = new CensoringCurve(sample.Outcomes);
        var ordered = new OrderedSample(
            sample,
            coding.ColumnsOf(sample),
            censoring.SetsIn(null, 1, Workers.All),
            Workers.All)
        { Censoring = censoring };
        var chosen = options.WithTies(TieRule.Breslow).WithVariance(RegressionVariance.Robust);
        return new(Fitted.Find(sample, coding, ParameterLayout.Of(coding), chosen, new PartialLikelihood(ordered), Fitted.TooManyTerms));
    }
}

/// <summary>
/// A fitted Fine–Gray model. Its ratios are subdistribution hazard ratios: above 1, the cause's incidence is higher at every time.
/// </summary>
public sealed record FineGrayModel : RegressionModel
{
    internal FineGrayModel(Fitted fitted)
        : base(fitted, fitted.Estimates)
    {
    }

    private protected override string Title => $"Fine–Gray model{(Fitted.Sample.Outcomes.Cause is { } cause ? $" of cause {cause}" : "")}";

    internal override string RatioName => "Subdistribution hazard ratio";

    // A label for the living would compete in silence, and change every figure.
    private protected override IEnumerable<Notice> OwnNotices
    {
        get
        {
            if (Fitted.Sample.Outcomes is { CensoredLabels: { } censored, Causes: { } causes, Cause: var cause })
            {
                static string Listed(IEnumerable<string> labels) =>
                    labels.Any() ? string.Join(", ", labels.Order(StringComparer.Ordinal).Select(label => $"\"{label}\"")) : "none";
                var competing = Listed(causes.Levels.Where(level => level != "0" && level != cause));
                yield return new(
                    "competing-values",
                    $"Competing with \"{cause}\": {competing}. Censored: {Listed(censored)}. If that is wrong, list the censored values.");
            }
        }
    }

    private protected override IEnumerable<Notice> PredictionNotices => [];

    /// <summary>The incidence where all numbers and the offset are 0 and all categories are at their reference.</summary>
    public PredictedCurve Baseline() => Predictor.AtZero().Groups[0].Value;

    /// <summary>A subject's cumulative incidence of the cause. Its limits allow for the error of the censoring curve.</summary>
    public PredictedCurve Predict(Subject subject) => Predictor.Predict(subject);

    /// <inheritdoc/>
    public bool Equals(FineGrayModel? other) => base.Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    private protected override RegressionModel Refit(RegressionSample sample) => FineGray.Fit(sample, Options);

    private protected override Baseline NewBaseline() =>
        CoxBaseline.Of(StepBaseline.FineGrayKind, Fitted.Ordered, Fitted.Maximum, IsRobust);
}
