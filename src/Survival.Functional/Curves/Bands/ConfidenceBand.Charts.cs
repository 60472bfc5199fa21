namespace Survival.Functional;

public sealed partial record ConfidenceBand : IChartable
{
    /// <summary>The curve's chart with the band shaded in place of the pointwise limits.</summary>
    public Chart ToChart()
    {
        var steps = Steps;
        var spans = ValueList.Computed(steps.Count > 0 ? steps.Count + 1 : 0, index => index < steps.Count && steps[index] is var step
            ? new ChartSpan(Math.Max(step.Time, From.GetValueOrDefault()), step.Estimate.Lower, step.Estimate.Upper)
            : new(To.GetValueOrDefault(), null, null));
        var name = Method == BandMethod.HallWellner ? "Hall–Wellner" : "equal-precision";
        return Curve.ToChart(new ChartShading($"{Curve.Confidence.Percent} {name} confidence band", Join.Steps, spans));
    }
}
