namespace Survival.Functional;

/// <summary>
/// A penalised Cox model. Its coefficients are shrunk on purpose, so they have no standard errors or p-values. Equal by value.
/// </summary>
public sealed record PenalisedCoxModel : SurvivalResult, IPredictingModel
{
    private readonly RegressionSample sample;
    private readonly Coding coding;
    private readonly RegressionOptions options;
    private readonly PathStep fit;
    private readonly bool isCrossed;
    private PenaltyPath? path;
    private Predictor? predictor;

    internal PenalisedCoxModel(
        RegressionSample sample,
        Coding coding,
        ElasticNet penalty,
        RegressionOptions options,
        PathStep fit,
        PenaltyPath? path)
    {
        this.sample = sample;
        this.coding = coding;
        this.options = options;
        this.fit = fit;
        this.path = path;
        isCrossed = path is not null;
        Penalty = penalty;
        Coefficients = [.. coding.Terms.Zip(fit.Coefficients, (term, value) => Coefficient.Wald(term.Name, value, 0, options.Confidence))];
    }

    /// <summary>The penalty.</summary>
    public ElasticNet Penalty { get; }

    /// <summary>Its weight, as given or as chosen.</summary>
    public double Lambda => fit.Lambda;

    /// <summary>The coefficients, in the data's units. One that is dropped is exactly 0.</summary>
    public ValueList<Coefficient> Coefficients { get; }

    /// <summary>The partial log-likelihood, without the penalty.</summary>
    public double LogLikelihood => fit.LogLikelihood;

    /// <summary>The fits at all values of λ, with their deviances if λ was chosen by them.</summary>
    public PenaltyPath Path => path ??= PenalisedCox.Path(sample, Penalty, options);

    /// <inheritdoc/>
    public override ValueList<Notice> Notices =>
    [
        .. FitNotices.OfData(sample, coding, hasRiskSets: true),
        .. isCrossed ? Path.Notices : [],
        .. isCrossed && Lambda > 0 && Lambda == Path.Steps.Last(step => step.Deviance is not null).Lambda
            ? [new Notice("least-lambda", "The deviance is least at the end of the path, so little or no penalty is needed.")]
            : Array.Empty<Notice>(),
    ];

    internal override string Headline =>
        $"Cox model ({options.Ties}'s ties, {Penalty.Title}): {sample.Outcomes.SizeText}, {sample.Outcomes.EventText}; "
        + $"λ = {Rounded.Text(Lambda)}{(isCrossed ? " by cross-validation" : "")} keeps {Rounded.Text(fit.Terms)} of "
        + $"{Rounded.Count(Coefficients.Count, "term")}";

    /// <summary>The coefficient of the term with this name.</summary>
    public Coefficient this[string term] => Coefficient.Named(Coefficients, term);

    /// <summary>The coefficients, in the columns of any model's.</summary>
    public override Table ToTable() => Coefficient.TableOf(Coefficients);

    /// <summary>One row of figures about the whole fit.</summary>
    public Table ToFitTable() => Table.Of(
        [sample.Outcomes],
        ["n", "events", "log_likelihood", "alpha", "lambda", "terms"],
        rows => [rows.Size, rows.EventCount, LogLikelihood, Penalty.Alpha, Lambda, fit.Terms]);

    /// <summary>What predicts for new subjects, with no limits, and can be saved. It needs only the columns that were kept.</summary>
    public Predictor ToPredictor() => predictor ??= NewPredictor();

    /// <summary>
    /// How well the model predicts for rows that it was not fitted to. If λ was chosen, it is chosen anew without each fold.
    /// </summary>
    public Validations CrossValidate(IEnumerable<double> horizons, Folds folds) =>
        ModelValidation.Crossed(sample.AsGiven(), others => PenalisedCox.Fit(others, Penalty, options), horizons, folds)
            .WithConfidence(options.Confidence);

    /// <inheritdoc/>
    public bool Equals(PenalisedCoxModel? other) =>
        other is not null && (Penalty, options, fit) == (other.Penalty, other.options, other.fit) && sample.HasDataOf(other.sample);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Penalty, fit);

    private Predictor NewPredictor()
    {
        int[] kept = [.. Enumerable.Range(0, Coefficients.Count).Where(term => fit.Coefficients[term] != 0)];
        var own = coding.Keeping(kept);
        FitNotices.RequireLastingEffects(sample, own);
        var ordered = new OrderedSample(
            sample,
            own.ColumnsOf(sample),
            RiskSets.Of(sample.Outcomes, sample.Strata, options.Ties, Workers.All),
            Workers.All);
        var baseline = CoxBaseline.WithoutVariance(ordered, Array.ConvertAll(kept, term => fit.Coefficients[term]));
        return new(
            own,
            sample.Roles.Offset,
            [.. kept.Select(term => Coefficients[term])],
            baseline,
            options.Confidence,
            [.. Notices, .. FitNotices.OfOtherCauses(sample)]);
    }
}
