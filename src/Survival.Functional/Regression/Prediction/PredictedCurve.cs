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
    private protected PredictedCurve(Confidence confidence) => Confidence = confidence;

    /// <summary>The level and scale of the limits.</summary>
    public Confidence Confidence { get; }

    /// <summary>The curve at the event times of the fit, or at round times if it is smooth. An adjusted curve lists at most 500.</summary>
    public ValueList<PredictedPoint> Points => ListPoints();

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [];

    /// <summary>The name of the probability's column.</summary>
    internal virtual string Quantity => "survival";

    private protected abstract ValueList<double> Times { get; }

    /// <summary>The probability at a time; <c>null</c> past the data, unless the model is parametric.</summary>
    public double? At(double time) => EstimateAt(time)?.Value;

    /// <summary>The probability with its standard error and limits, which allow for the error of the coefficients.</summary>
    public Estimate? EstimateAt(double time) => PointAt(Require.NonNegative(time, "time"))?.Estimate;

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

    private protected virtual ValueList<PredictedPoint> ListPoints() =>
        Times is var times ? ValueList.Computed(times.Count, index => PointAt(times[index])!) : [];
}

/// <summary>A prediction that steps at the event times of a sample, and ends with it.</summary>
internal sealed record StepPrediction : PredictedCurve
{
    private readonly Func<double, PredictedPoint> pointAt;
    private readonly double lastTime;
    private readonly string headline;
    private ValueList<PredictedPoint>? points;

    public StepPrediction(
        string headline,
        string quantity,
        Confidence confidence,
        ValueList<double> times,
        double lastTime,
        Func<double, PredictedPoint> pointAt)
        : base(confidence)
    {
        this.headline = headline;
        Quantity = quantity;
        Times = times;
        this.lastTime = lastTime;
        this.pointAt = pointAt;
    }

    /// <summary>Whether each point is a mean over many rows, and so worth keeping and sharing among threads.</summary>
    public bool IsAveraged { get; init; }

    internal override string Quantity { get; }

    internal override string Headline => headline;

    private protected override ValueList<double> Times { get; }

    public override Chart ToChart()
    {
        ValueList<double> places = [0, .. Times, lastTime];
        Estimate?[] estimates = [EstimateAt(0), .. Points.Select(point => point.Estimate), EstimateAt(lastTime)];
        var series = ChartSeries.Through(Join.Steps, places, index => estimates[index], StepCharts.Pointwise(Confidence));
        var axis = Quantity == "survival" ? ChartAxis.Survival : ChartAxis.FromZero("Cumulative incidence");
        return new($"Predicted {Quantity}", ChartAxis.Time, axis, new ChartLayer(series) { Description = Headline });
    }

    public bool Equals(StepPrediction? other) =>
        other is not null
        && (headline, lastTime, Confidence) == (other.headline, other.lastTime, other.Confidence)
        && Points == other.Points;

    public override int GetHashCode() => HashCode.Combine(headline, lastTime);

    internal override PredictedPoint? PointAt(double time) => time <= lastTime ? pointAt(time) : null;

    private protected override ValueList<PredictedPoint> ListPoints() =>
        IsAveraged ? points ??= [.. Workers.All.Map(Times.Count, index => pointAt(Times[index]))] : base.ListPoints();
}
