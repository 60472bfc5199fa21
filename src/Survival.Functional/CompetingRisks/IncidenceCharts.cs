namespace Survival.Functional;

public sealed partial record IncidenceCurve : IChartable
{
    /// <summary>The incidence with its limits and censor marks. The row of events counts every cause.</summary>
    public Chart ToChart() => ToChart(table, [ToSeries()], Headline);

    internal static Chart ToChart(CauseTable table, ValueList<ChartSeries> series, string description) => new(
        "Cumulative incidence",
        ChartAxis.Time,
        ChartAxis.FromZero("Cumulative incidence"),
        new ChartLayer(series) { Counts = StepCharts.Counts(table.AnyCause), EventsLabel = "Any event", Description = description });

    internal ChartSeries ToSeries()
    {
        var rows = survival.Rows;
        Estimate EstimateIn(int row) => row < 0 ? new(0, 0, 0, 0) : LastKnownAt(rows.TimeOf(row));
        return StepCharts.Series(rows, row => EstimateIn(row).Value) with
        {
            Name = Cause.All(char.IsAsciiDigit) ? "cause " + Cause : Cause,
            Shading = StepCharts.Shading(rows, StepCharts.Pointwise(Confidence), EstimateIn),
        };
    }
}

public sealed partial record IncidenceCurves : IChartable
{
    private const int MostCausesIllustrated = 12;

    internal override Chart? Illustration => Causes.Count <= MostCausesIllustrated ? ToChart() : null;

    /// <summary>Every cause's incidence with its limits. Across groups, colour tells the group and dashes the cause.</summary>
    public Chart ToChart() => IncidenceCurve.ToChart(
        CauseTable, Causes.Count > 0 ? [.. Causes.Select(curve => curve.ToSeries())] : [StepCharts.Series(Survival.Rows, _ => 0)], Headline);
}
