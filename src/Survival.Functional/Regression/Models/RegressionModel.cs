namespace Survival.Functional;

/// <summary>
/// What all fitted regressions share: coefficients, tests and prediction. Immutable, and equal if sample and choices are.
/// </summary>
/// <remarks>Only the coefficients and their covariance are computed by the fit. All else is computed when it is asked for.</remarks>
public abstract partial record RegressionModel : SurvivalResult, IChartable, IPredictingModel
{
    private readonly Estimates parameters;
    private readonly double[][] covariance;
    private ValueList<Notice>? notices;
    private Predictor? predictor;
    private Predictor? settled;

    /// <param name="fitted">The fit.</param>
    /// <param name="parameters">Its parameters on the scale of the coefficients.</param>
    /// <param name="refine">Gives a coefficient other limits than Wald's.</param>
    private protected RegressionModel(Fitted fitted, Estimates parameters, Func<Coefficient, int, Coefficient>? refine = null)
    {
        var estimates = fitted.Unmixed(parameters);
        var wald = estimates.Coefficients(fitted.Layout.Names, fitted.Options.Confidence);
        Fitted = fitted;
        Coefficients = refine is null ? wald : [.. wald.Select(refine)];
        covariance = estimates.Covariance;
        this.parameters = parameters;
    }

    /// <summary>The coefficients, in the order of the covariates.</summary>
    public ValueList<Coefficient> Coefficients { get; }

    /// <summary>The covariance of the coefficients, by rows; <c>null</c> where a term has no estimate.</summary>
    public ValueList<ValueList<double?>> Covariance => ValueList.Computed(Coefficients.Count, row => ValueList.Computed(Coefficients.Count, column =>
        Coefficients[row].HasEstimate && Coefficients[column].HasEstimate ? Limits.Finite(covariance[row][column]) : null));

    /// <summary>The choices of the fit.</summary>
    public RegressionOptions Options => Fitted.Options;

    /// <summary>The number of rows, each counted by its weight.</summary>
    public double Size => Fitted.Sample.Outcomes.Size;

    /// <summary>The number of events, each counted by its weight.</summary>
    public double Events => Fitted.Sample.Outcomes.EventCount;

    /// <summary>The greatest log-likelihood, with any penalty; its upper bound if it rises for ever.</summary>
    public double LogLikelihood => Fitted.Maximum.Value;

    /// <summary>The greatest log-likelihood with all covariates' coefficients at 0; <c>null</c> if that has no maximum.</summary>
    public double? NullLogLikelihood =>
        Fitted.Layout.HasOnlyTerms ? Fitted.StartValue : Restricted(Fitted.Likelihood.Anew(), Identified(_ => true))?.Maximum.Value;

    /// <summary>Akaike's criterion, −2 ln L + 2k for k parameters. Lower is better.</summary>
    public double Aic => 2 * (ParameterCount - LogLikelihood);

    /// <summary>
    /// Schwarz's criterion, −2 ln L + k ln n, where n counts the events of a partial likelihood and the rows of any other.
    /// </summary>
    public double Bic =>
        (ParameterCount * Math.Log(
            Fitted.Layout.HasOnlyTerms ? Fitted.Sample.Outcomes.EventWeight : Fitted.Sample.Outcomes.SizeWeight)) - (2 * LogLikelihood);

    /// <summary>What predicts for new subjects, and can be saved. It holds none of the sample's rows.</summary>
    /// <remarks>It is refused for a model with an infinite coefficient, or with effects that change from period to period.</remarks>
    public Predictor ToPredictor() =>
        settled ??= Predictor with { Coefficients = [.. Coefficients.Select(coefficient => coefficient.Settled())] };

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => notices ??= [.. FitNotices.Of(Fitted, Remedy), .. OwnNotices];

    internal Fitted Fitted { get; init; }

    /// <summary>The predictor, whose coefficients may still have limits to compute.</summary>
    internal Predictor Predictor => predictor ??= NewPredictor();

    internal int ParameterCount => Fitted.Maximum.Structure.Rank;

    internal override string Headline => $"{Title}: {Fitted.Sample.Outcomes.SizeText}, {Fitted.Sample.Outcomes.EventText}"
        + (Identified(_ => true).Length > 0 ? $"; {(IsRobust ? "Wald" : "likelihood ratio")} {Test(UsualTest)}" : "")
        + OwnHeadline
        + string.Concat(Splines.Select(spline =>
            $"\nKnots of {spline.Term!.Stem}: {string.Join(", ", spline.Basis!.Knots.Select(knot => Rounded.Text(knot)))}"));

    internal override Table Shown => ToTableWithLevels();

    private protected virtual string OwnHeadline => "";

    private protected abstract string Title { get; }

    /// <summary>What the ratios are, such as "Hazard ratio".</summary>
    internal abstract string RatioName { get; }

    private protected virtual string Remedy => "Merge such a level with another, or leave the term out.";

    private protected virtual IEnumerable<Notice> OwnNotices => [];

    private protected virtual IEnumerable<Notice> PredictionNotices => FitNotices.OfOtherCauses(Fitted.Sample);

    /// <summary>The coefficient of the term with this name, such as <c>age</c> or <c>arm=placebo</c>.</summary>
    public Coefficient this[string term] => Coefficient.Named(Coefficients, term);

    /// <summary>The coefficients. The limits are those of the ratio.</summary>
    public override Table ToTable() => Coefficient.TableOf(Coefficients);

    /// <summary>The covariance of the coefficients, with a row and a column for each.</summary>
    public Table ToCovarianceTable() => Table.Of(
        [.. Coefficients.Index()],
        ["term", .. Coefficients.Select(coefficient => coefficient.Term)],
        row => [row.Item.Term, .. Covariance[row.Index].Select(Cell.OfNumber)]);

    /// <summary>One row of figures about the whole fit.</summary>
    public Table ToFitTable()
    {
        var ratio = Test(TestMethod.LikelihoodRatio);
        var wald = Test(TestMethod.Wald);
        var score = Test(TestMethod.Score);
        var concordance = FitConcordance;
        var robust = IsRobust ? Test(TestMethod.RobustScore) : null;
        (string Name, Cell Value)[] figures =
        [
            ("n", Size), ("events", Events), ("log_likelihood", LogLikelihood), ("null_log_likelihood", NullLogLikelihood), ("aic", Aic),
            ("likelihood_ratio", ratio.Statistic), ("wald", wald.Statistic), ("score", score.Statistic), ("df", ratio.DegreesOfFreedom),
            ("concordance", concordance?.Value), ("concordance_std_err", concordance?.StandardError),
            ("likelihood_ratio_p_value", ratio.PValue), ("wald_p_value", wald.PValue), ("score_p_value", score.PValue),
            ("robust_score", robust?.Statistic), ("robust_score_p_value", robust?.PValue), ("bic", Bic),
        ];
        return Table.Of([figures], [.. figures.Select(figure => figure.Name)], row => [.. row.Select(figure => figure.Value)]);
    }

    /// <summary>How well the model predicts for rows that it was not fitted to, by ten-fold cross-validation.</summary>
    public Validations CrossValidate(IEnumerable<double> horizons) => CrossValidate(horizons, Folds.Default);

    /// <summary>The same with the given folds. Knots, levels and all else are learnt anew without each.</summary>
    public Validations CrossValidate(IEnumerable<double> horizons, Folds folds) =>
        ModelValidation.Crossed(Fitted.Sample.AsGiven(), Refit, horizons, folds).WithConfidence(Options.Confidence);

    /// <summary>The model's usual chart: the forest plot, unless it is a parametric model without covariates.</summary>
    public virtual Chart ToChart() => ToForestChart();

    /// <inheritdoc/>
    public virtual bool Equals(RegressionModel? other) => other is not null && EqualityContract == other.EqualityContract
        && Title == other.Title && Options.Unwatched == other.Options.Unwatched && Fitted.Sample.HasDataOf(other.Fitted.Sample);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Options.Unwatched, Fitted.Sample.Outcomes);

    private protected abstract Baseline NewBaseline();

    /// <summary>The same kind of model, with the same choices, of other rows.</summary>
    private protected abstract RegressionModel Refit(RegressionSample sample);

    private Predictor NewPredictor()
    {
        if (Coefficients.Where((_, index) => index >= Fitted.Layout.Terms.Start && Fitted.Maximum.IsUnbounded(index))
            .FirstOrDefault() is { } infinite)
        {
            throw Require.Refusal($"The model cannot predict, because \"{infinite.Term}\" has no finite estimate. {Remedy}");
        }

        FitNotices.RequireLastingEffects(Fitted.Sample, Fitted.Coding);

        return new(
            Fitted.Coding,
            Fitted.Sample.Roles.Offset,
            Coefficients,
            NewBaseline(),
            Options.Confidence,
            [.. Notices, .. PredictionNotices]);
    }
}
