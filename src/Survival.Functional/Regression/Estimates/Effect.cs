namespace Survival.Functional;

/// <summary>The effect of one value against the reference.</summary>
/// <param name="Value">The number or the level.</param>
/// <param name="Contrast">The difference of the linear predictors, and the ratio that is its exponential.</param>
public sealed record EffectPoint(Cell Value, Coefficient Contrast);

/// <summary>How a model's ratio changes with one column, through all the terms that use it. Equal by value.</summary>
public sealed record Effect : SurvivalResult, IChartable
{
    private readonly string ratioName;
    private readonly Confidence confidence;

    internal Effect(
        string column,
        Subject reference,
        ValueList<EffectPoint> points,
        string ratioName,
        Confidence confidence,
        ValueList<Notice> notices)
    {
        Column = column;
        Reference = reference;
        Points = points;
        Notices = notices;
        this.ratioName = ratioName;
        this.confidence = confidence;
    }

    /// <summary>The column that varies.</summary>
    public string Column { get; }

    /// <summary>Its reference value, and the values of the columns that it shares a term with.</summary>
    public Subject Reference { get; }

    /// <summary>The effect at each value.</summary>
    public ValueList<EffectPoint> Points { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"{ratioName} by {Column}, against {Reference}";

    /// <summary>A row for each value. The limits are those of the ratio.</summary>
    public override Table ToTable() => Table.Of(
        Points,
        ["value", "estimate", "std_err", "ratio", "lower", "upper"],
        point =>
            [
                point.Value,
                point.Contrast.Value,
                point.Contrast.StandardError,
                point.Contrast.Ratio,
                point.Contrast.Lower,
                point.Contrast.Upper,
            ]);

    /// <summary>The ratio against the number, on a log scale and with its limits; for a category, a forest plot of its levels.</summary>
    public Chart ToChart()
    {
        var axis = new ChartAxis(ratioName) { IsLog = true };
        if (Points.Any(point => point.Value.Number is null))
        {
            var lines = Points.Select(point =>
                new ChartRatio(point.Value.ToString(), point.Contrast.Ratio, point.Contrast.Lower, point.Contrast.Upper));
            return new($"Effect of {Column}", axis, new(Column), new ChartLayer { Ratios = [.. lines], Description = Headline + "." });
        }

        var ordered = Points.OrderBy(point => point.Value.Number).ToArray();
        ValueList<double> places = [.. ordered.Select(point => point.Value.Number!.Value)];
        Estimate? At(int index) =>
            ordered[index].Contrast is { Ratio: > 0 and var ratio } own ? new(ratio, null, own.Lower, own.Upper) : null;
        var curve = ChartSeries.Through(Join.Lines, places, At, StepCharts.Pointwise(confidence));
        return new Chart(
            $"Effect of {Column}",
            new(Column),
            axis,
            new ChartLayer(curve) { Description = Headline }).WithNote($"Against {Reference}");
    }
}
