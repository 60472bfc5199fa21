namespace Survival.Functional;

/// <summary>A predicted curve at one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Estimate">The probability, with its pointwise limits.</param>
/// <param name="CumulativeHazard">
/// Minus the logarithm of the chance that the event has not happened; <c>null</c> if that is infinite.
/// </param>
public sealed record PredictedPoint(double Time, Estimate Estimate, double? CumulativeHazard);

/// <summary>What a model predicts for a subject: survival or, from a Fine–Gray model, cumulative incidence. Equal by value.</summary>
public abstract record PredictedCurve : SurvivalResult, ICurve, IChartable
{
    private protected PredictedCurve(IHazard hazard, Confidence confidence)
    {
        Hazard = hazard;
        Confidence = confidence;
    }

    /// <summary>The subject's xβ with any offset, signed so that higher is worse; <c>null</c> for a baseline or an average.</summary>
    public double? RiskScore { get; internal init; }

    /// <summary>The level and scale of the limits.</summary>
    public Confidence Confidence { get; }

    /// <summary>The curve at the event times of the fit, or at round times if it is smooth. An adjusted curve lists at most 500.</summary>
    public ValueList<PredictedPoint> Points => ListPoints();

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [];

    /// <summary>The name of the probability's column.</summary>
    internal string Quantity => Hazard.Baseline.Quantity;

    internal IHazard Hazard { get; }

    /// <summary>Whether one of the subject's numbers is outside the range of the fitted data.</summary>
    internal bool IsOutsideData { get; init; }

    /// <summary>The time that the subject is known to have outlasted.</summary>
    internal virtual double? From => null;

    private protected abstract ValueList<double> Times { get; }

    /// <summary>The probability at a time; <c>null</c> past the data, unless the model is parametric.</summary>
    public double? At(double time) => EstimateAt(time)?.Value;

    /// <summary>The probability with its standard error and limits, which allow for the error of the coefficients.</summary>
    public Estimate? EstimateAt(double time) => PointAt(Require.NonNegative(time, "time"))?.Estimate;

    /// <summary>Whether the time, or one of the subject's numbers, is outside the fitted data.</summary>
    public bool IsExtrapolatedAt(double time) => IsOutsideData || Require.NonNegative(time, "time") > Hazard.LastTime;

    /// <summary>The curve of a subject who has not had the event up to and including a time. Its times still count from 0.</summary>
    public PredictedCurve Given(double time)
    {
        var from = Math.Max(Require.NonNegative(time, "given time"), From ?? 0);
        return new HazardPrediction($"Predicted {Quantity}, given no event up to {Rounded.Text(from)}", Hazard, Confidence, from)
        {
            RiskScore = RiskScore,
            IsOutsideData = IsOutsideData,
        };
    }

    /// <summary>The time by which the event has a chance of one half. What the curve or a limit does not reach is <c>null</c>.</summary>
    public virtual Quantile Median()
    {
        var time = MedianTime();
        return new(0.5, time?.Value, time?.StandardError, time?.Lower, time?.Upper, time?.Value, time?.Value);
    }

    /// <summary>The mean time free of the event up to a limit; <c>null</c> if the curve ends before that.</summary>
    public Estimate? RestrictedMean(double limit) => Area(Require.Positive(limit, "limit"));

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        Points,
        ["time", Quantity, "std_err", "lower", "upper", "cum_hazard"],
        point =>
            [
                point.Time,
                point.Estimate.Value,
                point.Estimate.StandardError,
                point.Estimate.Lower,
                point.Estimate.Upper,
                point.CumulativeHazard,
            ]);

    /// <summary>The curve with its limits.</summary>
    public abstract Chart ToChart();

    internal abstract PredictedPoint? PointAt(double time);

    private protected abstract Estimate? MedianTime();

    private protected abstract Estimate? Area(double limit);

    private protected virtual ValueList<PredictedPoint> ListPoints() =>
        Times is var times ? ValueList.Computed(times.Count, index => PointAt(times[index])!) : [];
}
