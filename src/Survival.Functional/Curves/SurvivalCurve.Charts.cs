namespace Survival.Functional;

public sealed partial record SurvivalCurve : IChartable
{
    /// <summary>The curve with its limits, censor marks and median, above the numbers at risk, censored and with events.</summary>
    public Chart ToChart() => ToChart(StepCharts.Shading(Rows, StepCharts.Pointwise(Confidence), EstimateIn));

    /// <summary>The share that has had the event, 1 − S(t). With competing risks this overstates the incidence of one cause.</summary>
    public Chart ToFailureChart() => Drawn(
        "Cumulative probability of the event",
        ChartAxis.Time,
        ChartAxis.FromZero("Probability of the event"),
        Transformed(survival => 1 - survival) with { Median = Median().Value });

    /// <summary>ln(−ln S) against time on a log scale. Proportional hazards give parallel curves, and Weibull times straight ones.</summary>
    public Chart ToLogLogChart() => Drawn(
        "Log-log survival curve",
        ChartAxis.Time with { IsLog = true },
        new("ln(−ln S)"),
        Transformed(survival => Limits.Finite(Math.Log(-Math.Log(survival))))).Without(ChartParts.Counts);

    /// <summary>The usual chart with other shading, such as a band's.</summary>
    internal Chart ToChart(ChartShading shading) => Drawn(
        Rows.Outcome == Outcome.Events ? "Kaplan–Meier curve" : "Censoring curve",
        ChartAxis.Time,
        Rows.Outcome == Outcome.Events ? ChartAxis.Survival : ChartAxis.Probability("Probability of remaining in follow-up"),
        StepCharts.Series(Rows, row => SurvivalIn(row)) with { Shading = shading, Median = Median().Value });

    // The censoring curve steps at censorings, so its marks would be events, which the caption would misname.
    private Chart Drawn(string subject, ChartAxis x, ChartAxis y, ChartSeries series) =>
        new Chart(subject, x, y, new ChartLayer(series) { Counts = StepCharts.Counts(EventTable), Description = Headline })
            .Without(Rows.Outcome == Outcome.Events ? ChartParts.None : ChartParts.CensorMarks);

    // The function decreases, so the limits change places.
    private ChartSeries Transformed(Func<double, double?> function) => StepCharts.Series(Rows, row => function(SurvivalIn(row))) with
    {
        Shading = StepCharts.Shading(Rows, StepCharts.Pointwise(Confidence), row =>
            EstimateIn(row) is { Lower: { } lower, Upper: { } upper } estimate ? estimate with { Lower = function(upper), Upper = function(lower) } : null),
    };
}
