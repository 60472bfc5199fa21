namespace Survival.Functional;

/// <summary>A Nelson–Aalen estimate of H(t): a right-continuous step function, <c>null</c> past the last time.</summary>
/// <remarks>Immutable and equal by value. Limits for H are symmetric in ln H, which is the log-log scale of the survival.</remarks>
public sealed partial record CumulativeHazardCurve : SurvivalResult, ICurve
{
    private readonly HazardSum[] sums;
    private readonly double[]? otherVariances;
    private ValueList<CurveStep>? steps;

    internal CumulativeHazardCurve(OutcomeRows rows, Confidence confidence, HazardVariance variance)
    {
        Rows = rows;
        Confidence = confidence;
        Variance = variance;
        sums = rows.Scan(default(HazardSum));
        otherVariances = rows.Table.Weighting == Weighting.Sampling && LinearStatistic.Of(rows, (_, at) => 1 / at.AtRisk) is var sum
            ? Array.ConvertAll(Exposures.Of(rows).RunningCovariance(sum, sum), robust => Math.Max(0, robust))
            : variance == HazardVariance.Greenwood ? Array.ConvertAll(rows.Scan(ProductLimit.Start), state => state.GreenwoodSum)
            : null;
    }

    /// <summary>The table that the curve was fitted to.</summary>
    public EventTable EventTable => Rows.Table;

    /// <summary>The level of all limits, and the scale of those from <see cref="SurvivalAt"/>.</summary>
    public Confidence Confidence { get; }

    /// <summary>The formula for the variance.</summary>
    public HazardVariance Variance { get; }

    /// <summary>The curve at each time with an event or a censoring.</summary>
    public ValueList<CurveStep> Steps => steps ??= CurveStep.Of(Rows, EstimateIn);

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => EventTable.Notices;

    internal OutcomeRows Rows { get; }

    internal override string Headline =>
        $"Nelson–Aalen cumulative hazard: {EventTable.CountsText}, {Confidence.Percent} limits";

    /// <summary>H(t); <c>null</c> past the last time.</summary>
    public double? At(double time) => EstimateAt(time)?.Value;

    /// <summary>H(t) with its standard error and pointwise limits; <c>null</c> past the last time.</summary>
    public Estimate? EstimateAt(double time) => EventTable.LastRowUpTo(time) is var row && time <= EventTable.LastTime ? EstimateIn(row) : null;

    /// <summary>The survival as exp(−H(t)), which is never under the product-limit estimate; <c>null</c> past the last time.</summary>
    public Estimate? SurvivalAt(double time) => EstimateAt(time) is { } hazard
        ? Limits.Survival(Math.Exp(-hazard.Value), Math.Exp(-hazard.Value) * hazard.StandardError, Confidence)
        : null;

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        Steps,
        ["time", "at_risk", "events", "censored", "cum_hazard", "std_err", "lower", "upper"],
        step => [step.Time, step.AtRisk, step.Events, step.Censored, step.Estimate.Value, step.Estimate.StandardError, step.Estimate.Lower, step.Estimate.Upper]);

    /// <inheritdoc/>
    public bool Equals(CumulativeHazardCurve? other) => other is not null && Rows == other.Rows && Confidence == other.Confidence && Variance == other.Variance;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rows, Confidence, Variance);

    internal Estimate EstimateIn(int row) => row < 0
        ? new(0, 0, 0, 0)
        : Limits.Positive(sums[row].Hazard, Math.Sqrt(otherVariances?[row] ?? sums[row].Variance), Confidence);
}
