namespace Survival.Functional;

public sealed partial record CumulativeHazardCurve : IChartable
{
    /// <summary>The cumulative hazard with its limits and censor marks, above the numbers at risk, censored and with events.</summary>
    public Chart ToChart()
    {
        var series = StepCharts.Series(Rows, row => row < 0 ? 0 : sums[row].Hazard) with
        {
            Shading = StepCharts.Shading(Rows, StepCharts.Pointwise(Confidence), EstimateIn),
        };
        return new(
            "Nelson–Aalen cumulative hazard",
            ChartAxis.Time,
            ChartAxis.FromZero("Cumulative hazard"),
            new ChartLayer(series) { Counts = StepCharts.Counts(EventTable), Description = Headline });
    }
}
