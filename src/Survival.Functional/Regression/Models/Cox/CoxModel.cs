namespace Survival.Functional;

/// <summary>A fitted Cox model. Its ratios are hazard ratios.</summary>
public sealed record CoxModel : RegressionModel
{
    internal CoxModel(Fitted fitted, Func<Coefficient, int, Coefficient>? refine = null)
        : base(fitted, fitted.Estimates, refine)
    {
    }

    internal Notice? Remark { get; init; }

    private protected override string Title =>
        $"Cox model{(Fitted.Sample.Outcomes.Cause is { } cause ? $" of cause {cause}" : "")} "
        + $"({Options.Ties switch { TieRule.Exact => "exact", var rule => rule + "'s" }} ties"
        + $"{(Options.Method.Name is { } penalty ? ", " + penalty : "")}{(IsRobust ? ", robust variance" : "")})";

    internal override string RatioName => HasExactTies ? "Odds ratio" : "Hazard ratio";

    private protected override string Remedy => "Merge such a level with another, or use Firth's method, which gives a finite estimate.";

    private protected override IEnumerable<Notice> OwnNotices => Remark is null ? [] : [Remark];

    private protected override Estimate? FitConcordance => Concordance().Estimate;

    private protected override bool CanSumScores => base.CanSumScores && !HasExactTies && Options.Penalty == Penalty.None;

    private bool HasExactTies => Options.Ties == TieRule.Exact && Fitted.Ordered.Sets.HasTies;

    // Where a coefficient is infinite, the diagnostics are those of the limit.
    private OrderedSample Limit => ((IPartialLikelihood)Fitted.Limit).Ordered.Anew();

    /// <summary>Harrell's concordance of the linear predictor, within strata.</summary>
    public Concordance Concordance()
    {
        var ordered = Fitted.Ordered;
        return Functional.Concordance.Of(Fitted.Sample, ordered.Sets, ordered.Predictors(Fitted.Maximum.Reached), Options.Confidence);
    }

    /// <summary>Each row's residuals.</summary>
    public CoxResiduals Residuals() => Fitted.Sample.Outcomes.HasArbitrarySpells
        ? throw new InvalidInputException("Residuals need each item's entry with its exit, which event tables do not keep; fit the rows.")
        : new(this, Limit, HasExactTies);

    /// <summary>The test of proportional hazards, against effects that change with 1 − Ŝ(t−).</summary>
    public ProportionalityTest TestProportionality() => TestProportionality(TimeScale.KaplanMeier);

    /// <summary>The test of proportional hazards, against effects that change in a straight line on the given scale.</summary>
    public ProportionalityTest TestProportionality(TimeScale scale) => HasExactTies
        ? throw new InvalidInputException(
            "Proportional hazards cannot be tested under the exact rule for ties; fit the model with Efron's.")
        : new(this, Limit, Require.Defined(scale));

    /// <summary>Each stratum's curve where all numbers and the offset are 0 and all categories are at their reference.</summary>
    public Grouped<PredictedCurve> Baseline() => Predictor.AtZero();

    /// <summary>The survival curve of a subject whose values stay as they are.</summary>
    public PredictedCurve Predict(Subject subject) => Predictor.Predict(subject);

    /// <summary>For each level of a category, the mean of the curves of all the sample's rows if they had that level.</summary>
    public Grouped<PredictedCurve> Adjusted(string category)
    {
        var categories = Predictor.Factors.Where(factor => factor.Levels is not null).ToArray();
        var levels = Array.Find(categories, factor => factor.Name == category)?.Levels
            ?? throw Require.Refusal(
                $"\"{category}\" is not a category of the model; its categories are {ValueList.From(categories.Select(factor => factor.Name))}.");
        RegressionLimits.CheckAdjusted(category, levels.Count, Fitted.Sample.Count);
        return new([.. levels.Select(level => new Group<PredictedCurve>(level, Adjusted(Subject.Empty.With(category, level))))], levels);
    }

    /// <summary>
    /// The mean of the curves of all the sample's rows if they had these values. Its limits take the sample's other values as fixed.
    /// </summary>
    public PredictedCurve Adjusted(Subject values)
    {
        ArgumentNullException.ThrowIfNull(values);
        Options.Cancellation.ThrowIfCancellationRequested();
        return Predictor.Averaged(Fitted.Sample, values);
    }

    /// <inheritdoc/>
    public bool Equals(CoxModel? other) => base.Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    private protected override RegressionModel Refit(RegressionSample sample) => Cox.Fit(sample, Options);

    private protected override Baseline NewBaseline() =>
        CoxBaseline.Of(StepBaseline.CoxKind, Fitted.Ordered, Fitted.Maximum, IsRobust);
}
