namespace Survival.Functional;

/// <summary>The parts of a chart that all step curves over an event table share.</summary>
internal static class StepCharts
{
    /// <summary>A curve from the first time at which anyone is at risk. The function takes a row's index, or −1 for the start.</summary>
    public static ChartSeries Series(OutcomeRows rows, Func<int, double?> valueIn) => new(Join.Steps, FromStart(rows, (row, time) =>
        new ChartPoint(time, valueIn(row), row >= 0 && rows[row].Censored > 0 ? Mark.Censored : Mark.None)));

    public static ChartShading Shading(OutcomeRows rows, string meaning, Func<int, Estimate?> estimateIn) =>
        new(meaning, Join.Steps, FromStart(rows, (row, time) => ChartSpan.Of(time, estimateIn(row))));

    public static string Pointwise(Confidence confidence) => $"{confidence.Percent} pointwise confidence limits";

    public static ValueList<ChartCount> Counts(EventTable table) =>
        ValueList.Computed(
            table.Count, row => table.ShownRow(row) is var at ? new ChartCount(at.Time, at.AtRisk, at.Censored, at.Events) : default);

    private static ValueList<T> FromStart<T>(OutcomeRows rows, Func<int, double, T> itemIn)
    {
        var start = rows.Table.Row(0).AtRisk > 0 ? 0 : rows.TimeOf(0);
        return ValueList.Computed(rows.Count + 1, index => itemIn(index - 1, index == 0 ? start : rows.TimeOf(index - 1)));
    }
}
