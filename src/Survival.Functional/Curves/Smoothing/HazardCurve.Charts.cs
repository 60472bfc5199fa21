namespace Survival.Functional;

public sealed partial record HazardCurve : IChartable
{
    /// <summary>The smoothed hazard at <see cref="Points"/> with its limits, above the numbers at risk, censored and with events.</summary>
    public Chart ToChart()
    {
        var series = ChartSeries.Through(Join.Lines, [.. Points.Select(point => point.Time)], index => Points[index].Estimate, StepCharts.Pointwise(Confidence));
        return new("Smoothed hazard", ChartAxis.Time, ChartAxis.FromZero("Hazard"), new ChartLayer(series) { Counts = StepCharts.Counts(EventTable), Description = Headline });
    }
}
