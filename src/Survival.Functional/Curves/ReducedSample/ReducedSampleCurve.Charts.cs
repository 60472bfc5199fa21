namespace Survival.Functional;

public sealed partial record ReducedSampleCurve : IChartable
{
    /// <summary>The curve with its limits, as it runs between the observed Times. Unlike a product-limit curve, it can rise.</summary>
    public Chart ToChart()
    {
        // From each time to the next the curve is what it is just before the next.
        Estimate From(int index) => index < Times.Length && Before(Times[index]) is var survival
            ? Limits.Survival(survival, Math.Sqrt(survival * (1 - survival) / ObservableAt(Times[index])), Confidence)
            : Binomial(LastTime);

        var series = ChartSeries.Through(Join.Steps, [0, .. Times], From, StepCharts.Pointwise(Confidence));
        return new("Reduced-sample curve", ChartAxis.Time, ChartAxis.Survival, new ChartLayer(series) { Description = Headline });
    }
}
