namespace Survival.Functional;

public sealed partial record SeriesDensity : IChartable
{
    /// <summary>The density with its limits.</summary>
    public Chart ToChart()
    {
        // Each estimate takes a pass over the data, and drawing reads each several times.
        ValueList<Estimate?> estimates = [.. Grid.Select(EstimateAt)];
        var series = ChartSeries.Through(Join.Lines, Grid, index => estimates[index], StepCharts.Pointwise(Curve.Confidence));
        return new("Series density", ChartAxis.Time, ChartAxis.FromZero("Density"), new ChartLayer(series) { Description = Headline });
    }
}
