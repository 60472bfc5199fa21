namespace Survival.Functional;

/// <summary>A cluster's frailty: the mean of its factor on the hazard, given the data.</summary>
/// <param name="Cluster">The cluster.</param>
/// <param name="Value">The factor. Above 1, its events come sooner than the covariates explain.</param>
public sealed record Frailty(string Cluster, double Value);

/// <summary>A Cox model with shared gamma frailty. Its hazard ratios compare subjects of one cluster. Equal by value.</summary>
/// <remarks>Standard errors take the frailties' variance as known, as R's do.</remarks>
public sealed record FrailtyModel : SurvivalResult, IChartable, IPredictingModel
{
    private readonly Fitted plain;
    private readonly double? given;
    private readonly FrailtyFit fit;
    private readonly OrderedSample ordered;
    private readonly int[] order;
    private readonly ValueList<string> labels;
    private Predictor? predictor;

    internal FrailtyModel(Fitted plain, string column, double? given, FrailtyFit fit, ValueList<string> labels, OrderedSample ordered)
    {
        this.plain = plain;
        this.given = given;
        this.fit = fit;
        this.ordered = ordered;
        this.labels = [.. labels.ToArray()];
        Column = column;
        order = [.. Categories.InOrder(Enumerable.Range(0, labels.Count).OrderBy(_ => 0), code => this.labels[code])];
        Coefficients = (plain with { Maximum = fit.Top, Covariance = fit.Top.Factor.Inverse() }).Estimates.Coefficients(
            plain.Layout.Names,
            plain.Options.Confidence);
    }

    /// <summary>The column whose levels are the clusters.</summary>
    public string Column { get; }

    /// <summary>The coefficients.</summary>
    public ValueList<Coefficient> Coefficients { get; }

    /// <summary>The variance of the frailties. Kendall's τ within a cluster is θ/(θ + 2).</summary>
    public double Variance => fit.Variance;

    /// <summary>The marginal log-likelihood, on the scale of the plain partial one.</summary>
    public double LogLikelihood => fit.Top.Value;

    /// <summary>Twice the rise of the log-likelihood from a variance of 0.</summary>
    public double LikelihoodRatio => 2 * Math.Max(0, LogLikelihood - plain.Maximum.Value);

    /// <summary>Its p-value. A variance of 0 is on the boundary, so that is half of χ²'s; <c>null</c> if the variance was given.</summary>
    public double? PValue => given is not null ? null : LikelihoodRatio > 0 ? new ChiSquare(LikelihoodRatio, 1).PValue / 2 : 1;

    /// <summary>The clusters' frailties.</summary>
    public ValueList<Frailty> Frailties =>
        ValueList.Computed(order.Length, index => new Frailty(labels[order[index]], Math.Exp(fit.Logs[order[index]])));

    /// <inheritdoc/>
    public override ValueList<Notice> Notices =>
    [
        .. FitNotices.Of(plain, "").Where(notice => notice.Code != "few-clusters"),
        .. given is not null ? []
            : Variance == 0 ? [new Notice("no-frailty", "The frailties' variance is 0, on its boundary, so the model is the plain one.")]
            : IsUnbounded
                ? [new Notice(
                    "unbounded-frailty",
                    "The likelihood still rises at the greatest variance that is tried, so there is no estimate of it.")]
            : Array.Empty<Notice>(),
    ];

    internal bool IsUnbounded { get; init; }

    internal override string Headline =>
        $"Cox model with gamma frailty ({plain.Options.Ties}'s ties): {Rows.SizeText}, {Rows.EventText}, "
        + $"{Rounded.Count(order.Length, "cluster")}; "
        + $"variance {Rounded.Text(Variance)}{(given is null ? ", " + Rounded.PValue(PValue) : "")}";

    private Outcomes Rows => plain.Sample.Outcomes;

    /// <summary>The coefficient of the term with this name.</summary>
    public Coefficient this[string term] => Coefficient.Named(Coefficients, term);

    /// <summary>The coefficients.</summary>
    public override Table ToTable() => Coefficient.TableOf(Coefficients);

    /// <summary>One row of figures about the whole fit.</summary>
    public Table ToFitTable() => Table.Of(
        [Rows],
        ["n", "events", "log_likelihood", "clusters", "frailty_variance", "frailty_likelihood_ratio", "frailty_p_value"],
        rows => [rows.Size, rows.EventCount, LogLikelihood, order.Length, Variance, LikelihoodRatio, PValue]);

    /// <summary>A row for each cluster.</summary>
    public Table ToFrailtyTable() => Table.Of(Frailties, ["cluster", "frailty"], row => [row.Cluster, row.Value]);

    /// <summary>The forest plot.</summary>
    public Chart ToChart()
    {
        var lines = Coefficients.Select(term => new ChartRatio(term.Term, term.Ratio, term.Lower, term.Upper));
        var layer = new ChartLayer
        {
            Ratios = [.. lines],
            Description = $"Lines: {plain.Options.Confidence.Percent} confidence limits. Dotted guide: no effect.",
        };
        return new("Forest plot", new("Hazard ratio within a cluster") { IsLog = true }, new("Term"), layer);
    }

    /// <summary>
    /// What predicts for the population, with no limits. <see cref="Predictor.WithinClusters"/> gives that for the fitted clusters.
    /// </summary>
    public Predictor ToPredictor() => predictor ??= NewPredictor();

    /// <summary>How well the model predicts for clusters that it was not fitted to.</summary>
    public Validations CrossValidate(IEnumerable<double> horizons, Folds folds) =>
        ModelValidation.Crossed(plain.Sample, others => FrailtyCox.FitAt(others, Column, plain.Options, given), horizons, folds)
            .WithConfidence(plain.Options.Confidence);

    /// <inheritdoc/>
    public bool Equals(FrailtyModel? other) =>
        other is not null
        && (Column, given, plain.Options) == (other.Column, other.given, other.plain.Options)
        && plain.Sample.HasDataOf(other.plain.Sample);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Column, Coefficients);

    private Predictor NewPredictor()
    {
        FitNotices.RequireLastingEffects(plain.Sample, plain.Coding);
        var clusters = new Factor(Column, [.. order.Select(code => labels[code])]);
        var baseline = new FrailtyBaseline(
            CoxBaseline.WithoutVariance(ordered, fit.Top.Point),
            Variance,
            clusters,
            fit.Logs.Pick(order),
            IsWithin: false);
        ValueList<Notice> notices = [.. Notices, .. FitNotices.OfOtherCauses(plain.Sample), baseline.Meaning];
        return new(plain.Coding, plain.Sample.Roles.Offset, Coefficients, baseline, plain.Options.Confidence, notices);
    }
}
