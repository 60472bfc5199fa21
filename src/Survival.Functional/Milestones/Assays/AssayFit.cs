namespace Survival.Functional;

/// <summary>A fitted dose-response curve. Its doses refer to those who would not respond naturally. Immutable and equal by value.</summary>
public sealed record AssayFit : SurvivalResult, IChartable
{
    private readonly NormalModel curve;

    internal AssayFit(StatusQuoSurvey survey, AssayModel model, Confidence confidence)
    {
        var notices = survey.Notices.ToList();
        (Survey, Model, Confidence) = (survey, model, confidence);
        (curve, NaturalRate) = QuantalEstimator.Fit(survey, model, confidence, notices);
        Median = curve.Quantile(0.5);
        Notices = [.. notices, .. Milestone.Doubts(new(Median, Median, null, curve), hasRecall: false, [.. survey.Sampled.Where(group => !IsLog || group.Age > 0)])];
    }

    /// <summary>The responses.</summary>
    public StatusQuoSurvey Survey { get; }

    /// <summary>The model.</summary>
    public AssayModel Model { get; }

    /// <summary>The level of the limits.</summary>
    public Confidence Confidence { get; }

    /// <summary>The median effective dose, with limits symmetric on the model's scale.</summary>
    public Estimate Median { get; }

    /// <summary>The mean tolerance; <c>null</c> if it is infinite, as for the log-logit with σ ≥ 1.</summary>
    public Estimate? Mean => curve.Mean;

    /// <summary>The scale σ of the link's distribution, which is one over the slope.</summary>
    public Estimate Sigma => curve.Sigma;

    /// <summary>The share that responds without a dose, with limits on the logit scale; <c>null</c> if the model has none.</summary>
    public Estimate? NaturalRate { get; }

    /// <summary>The log-likelihood of the individual answers, without binomial coefficients.</summary>
    public double LogLikelihood => curve.LogLikelihood;

    /// <summary>The test of the fit; <c>null</c> if no degree of freedom is left, or under sampling weights.</summary>
    public GoodnessOfFit? GoodnessOfFit => curve.GoodnessOfFit;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"Median dose by {Model}: {Median}, {Confidence.Percent} limits" + (NaturalRate is null ? "" : $"; natural rate {NaturalRate}");

    private bool IsLog => Model.Scale == DoseScale.Log;

    /// <summary>The dose to which a share responds, with limits symmetric on the model's scale.</summary>
    public Estimate Quantile(double probability) => curve.Quantile(probability);

    /// <summary>The same dose with Fieller's limits, which are <c>null</c> where they are unbounded.</summary>
    public Estimate FiellerQuantile(double probability) => curve.FiellerQuantile(probability);

    /// <summary>The fitted share that does not respond at a dose, allowing for the natural response.</summary>
    public double At(double dose) =>
        double.IsNaN(dose) ? throw new InvalidInputException("The dose is NaN; it must be a number.") : (1 - (NaturalRate?.Value ?? 0)) * curve.NotYetAt(dose);

    /// <summary>One row, with the columns of a milestone's estimate and then the natural rate.</summary>
    public override Table ToTable() => Table.Of(
        [this],
        [.. MilestoneEstimate.ColumnNames, "natural_rate", "natural_rate_std_err", "natural_rate_lower", "natural_rate_upper"],
        _ =>
        [
            Model.Name, Mean?.Value, Mean?.StandardError, Mean?.Lower, Mean?.Upper, Median.Value, Median.Lower, Median.Upper, Sigma.Value,
            GoodnessOfFit?.Statistic, (double?)GoodnessOfFit?.DegreesOfFreedom, GoodnessOfFit?.PValue, NaturalRate?.Value, NaturalRate?.StandardError, NaturalRate?.Lower, NaturalRate?.Upper,
        ]);

    /// <summary>A row per share that responds, with its dose and both kinds of limits.</summary>
    public Table ToQuantileTable(IEnumerable<double> probabilities) => Table.Stack("method", [(Model.Name, curve.ToQuantileTable(probabilities))]);

    /// <summary>The fitted share that responds, with the observed shares. A log axis has no place for the controls.</summary>
    public Chart ToChart() => Survey.ToChart("Dose and response", Headline, IsLog, [Survey.ToSeries(Model.Name, IsLog, At)], "Dose", "Share that responds");
}
