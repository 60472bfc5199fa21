namespace Survival.Functional;

/// <summary>How well some predictions did by one horizon. Each measure is computed when it is asked for. Equal by value.</summary>
/// <remarks>
/// Standard errors are the infinitesimal jackknife's. They allow for the estimated censoring curve, and take the predictions as fixed.
/// </remarks>
public sealed record Validation : SurvivalResult, IChartable
{
    private const double FewCases = 10;
    private const double HeavyWeight = 20;

    private readonly Judged judged;
    private readonly Lazy<Pulled?> harrell;
    private readonly Lazy<Pulled?> uno;
    private readonly Lazy<Roc> roc;
    private readonly Lazy<Pulled> area;
    private readonly Lazy<Pulled> observed;
    private readonly Lazy<Pulled> brier;
    private readonly Lazy<Estimate?> slope;

    internal Validation(Judged judged, bool areRisks)
    {
        this.judged = judged;
        HasRisks = areRisks;
        harrell = new(() => PairCounts.Harrell(judged));
        uno = new(() => PairCounts.Uno(judged));
        roc = new(() => new(judged));
        area = new(() => roc.Value.Area());
        observed = new(judged.Observed);
        brier = new(() => Accuracy.Brier(judged));
        slope = new(() => Functional.CalibrationSlope.Of(judged, Confidence.Default));
    }

    /// <summary>The horizon.</summary>
    public double Time => judged.Horizon;

    /// <summary>Whether the predictions are probabilities. Mere scores have only a concordance and an AUC.</summary>
    public bool HasRisks { get; }

    /// <summary>The level of the limits.</summary>
    public Confidence Confidence { get; private init; } = Confidence.Default;

    /// <summary>Among pairs of a case and anyone known to outlast it, the share in which the case had the higher prediction.</summary>
    public Estimate? HarrellC => Share(harrell.Value, 1);

    /// <summary>The same with the pairs weighted for censoring, so that it does not depend on how long people were followed.</summary>
    public Estimate? UnoC => Share(uno.Value, 1);

    /// <summary>The chance that someone with the event by the horizon had a higher prediction than someone without it.</summary>
    public Estimate Auc => Share(area.Value, FollowUp.Correction)!;

    /// <summary>The mean squared error of the probabilities. Lower is better.</summary>
    public Estimate? Brier => HasRisks ? Share(brier.Value, FollowUp.Correction) : null;

    /// <summary>
    /// 1 less the Brier score over that of predicting the same for everyone: 1 is perfect, and below 0 is worse than no model.
    /// </summary>
    public Estimate? ScaledBrier =>
        HasRisks ? Within(Accuracy.ScaledBrier(brier.Value, observed.Value), double.NegativeInfinity, FollowUp.Correction) : null;

    /// <summary>The observed risk over the mean prediction. Above 1, the predictions are too low.</summary>
    public Estimate? ObservedOverExpected => HasRisks && Accuracy.ObservedOverExpected(judged, observed.Value) is var (ratio, pulls)
        ? Limits.Positive(ratio, judged.FollowUp.ErrorOf(pulls), Confidence)
        : null;

    /// <summary>Below 1, the predictions are too extreme; above 1, too timid.</summary>
    public Estimate? CalibrationSlope =>
        HasRisks && slope.Value is { } own ? Limits.Normal(own.Value, own.StandardError, Confidence) : null;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [.. Doubts()];

    internal Pulled BrierPulls => brier.Value;

    internal FollowUp FollowUp => judged.FollowUp;

    internal double Cases => Enumerable.Range(0, judged.Ended).Where(judged.IsCase).Sum(place => Given.WeightOf(FollowUp.Rows[place]));

    internal override string Headline =>
        $"Validation at {Rounded.Text(Time)}: {Rounded.Count(Given.Size, "subject")}, {Rounded.Count(Cases, "case")}";

    private Outcomes Given => FollowUp.Sample.Outcomes.Unscaled ?? FollowUp.Sample.Outcomes;

    /// <summary>The same with another level of limits.</summary>
    public Validation WithConfidence(Confidence confidence) =>
        this with { Confidence = confidence ?? throw new ArgumentNullException(nameof(confidence)) };

    /// <summary>Observed against predicted risk, in ten groups and as a smooth curve.</summary>
    public Calibration Calibration() => Calibration(10);

    /// <summary>The same in at most so many groups of about equal size.</summary>
    public Calibration Calibration(int groups) =>
        HasRisks
            ? new(judged, groups, Confidence)
            : throw new InvalidInputException("Calibration needs probabilities, and these are scores.");

    /// <summary>A row for each measure.</summary>
    public override Table ToTable()
    {
        (string Name, Estimate? Estimate)[] ranking = [("harrell-c", HarrellC), ("uno-c", UnoC), ("auc", Auc)];
        (string Name, Estimate? Estimate)[] accuracy = HasRisks
            ?
            [
                ("brier", Brier),
                ("scaled-brier", ScaledBrier),
                ("observed-expected", ObservedOverExpected),
                ("calibration-slope", CalibrationSlope),
            ]
            : [];
        return Table.Of(
            [.. ranking, .. accuracy],
            ["measure", "time", "estimate", "std_err", "lower", "upper"],
            row => [row.Name, Time, row.Estimate?.Value, row.Estimate?.StandardError, row.Estimate?.Lower, row.Estimate?.Upper]);
    }

    /// <summary>The ROC curve: the share of cases against that of controls above each threshold.</summary>
    public Chart ToChart() => Diagonal.Under(RocChart());

    /// <inheritdoc/>
    public bool Equals(Validation? other) =>
        other is not null
        && (Time, HasRisks, Confidence) == (other.Time, other.HasRisks, other.Confidence)
        && FollowUp.Sample.HasDataOf(other.FollowUp.Sample)
        && judged.Predictions.SequenceEqual(other.judged.Predictions);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Time, HasRisks, judged.Count);

    internal Chart RocChart()
    {
        var curve = new ChartSeries(Join.Lines, roc.Value.Points)
        {
            Name = $"At {Rounded.Text(Time)}, AUC {Published.Ratio.Text(Auc.Value)}",
        };
        return new(
            "ROC curve",
            ChartAxis.Probability("1 − specificity"),
            ChartAxis.Probability("Sensitivity"),
            new ChartLayer(curve) { Description = Headline });
    }

    internal Estimate? Share(Pulled? figure, double correction) =>
        figure is { } known ? Within(known with { Value = Math.Clamp(known.Value, 0, 1) }, 0, correction) : null;

    private Estimate Within(Pulled figure, double least, double correction)
    {
        var estimate = Limits.Normal(figure.Value, correction * FollowUp.ErrorOf(figure.Pulls), Confidence);
        return estimate with { Lower = estimate.Lower < least ? least : estimate.Lower, Upper = estimate.Upper > 1 ? 1 : estimate.Upper };
    }

    private IEnumerable<Notice> Doubts()
    {
        var at = Rounded.Text(Time);
        var copies = Given.Copies();
        var cases = Enumerable.Range(0, judged.Ended).Where(judged.IsCase).Sum(place => copies?[FollowUp.Rows[place]] ?? 1);
        var controls = Enumerable.Range(judged.Ended, judged.Count - judged.Ended).Sum(place => copies?[FollowUp.Rows[place]] ?? 1);
        if (Math.Min(cases, controls) < FewCases)
        {
            var count = Rounded.Count(cases, "case");
            yield return new(
                "few-cases",
                $"At {at} there are {count}, and {Rounded.Text(controls)} still followed, so the figures and their limits are unreliable.");
        }

        if (judged.Inverses[^1] > HeavyWeight)
        {
            var weight = Rounded.Text(judged.Inverses[^1]);
            yield return new(
                "heavy-weights",
                $"Nearly everyone is censored by {at}, so each who is still followed stands for {weight}; choose an earlier horizon.");
        }

        if (HasRisks && slope.Value is null)
        {
            var cause = judged.Predictions.Any(risk => risk is 0 or 1)
                ? "some predictions are exactly 0 or 1"
                : "the predictions are all equal, or order the events perfectly";
            yield return new("no-slope", $"At {at} there is no calibration slope, because {cause}.");
        }

        if (Auc.Upper < 0.5)
        {
            yield return new(
                "reversed-predictions",
                $"At {at} higher predictions go with fewer events; check that they are of the event, and not of survival.");
        }

        if (FollowUp.Sample.Roles.Cluster is { } name && FollowUp.Sample[name] is var column
            && TableNotices.FewClusters(FollowUp.Rows.Select(row => column[row].ToString())) is { } few)
        {
            yield return few;
        }
    }
}

/// <summary>The line on which the two axes agree.</summary>
internal static class Diagonal
{
    public static Chart Under(Chart chart, string name = "Chance", double end = 1) =>
        Chart.Overlay(
            [
                chart,
                new(chart.Subject, chart.X, chart.Y, new ChartLayer(new ChartSeries(Join.Lines, [new(0, 0), new(end, end)]) { Name = name })),
            ]);
}
