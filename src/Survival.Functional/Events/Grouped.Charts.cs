namespace Survival.Functional;

public sealed partial record Grouped<T>
{
    // Past this the curves cannot be told apart, and the counts would fill a notebook.
    private const int MostGroupsIllustrated = 12;

    internal override Chart? Illustration =>
        Groups.Count is > 0 and <= MostGroupsIllustrated && Groups.Select(group => group.Value.Illustration).ToArray() is var charts
        && charts.All(chart => chart is not null && chart.CanLieOver(charts[0]!))
            ? Overlay(charts!)
            : null;

    /// <summary>The chart that a function gives for each group, all on one pair of axes.</summary>
    public Chart ToChart(Func<T, Chart> chartOf)
    {
        ArgumentNullException.ThrowIfNull(chartOf);
        WorkLimits.Check(Grouped.RequireAny(this).Groups.Count, WorkLimits.ChartSeries, "series in a chart");
        return Overlay(Groups.Select(group => Within(group, chartOf)));
    }

    /// <summary>The chart that a function gives for each group, each in a panel of its own.</summary>
    public Chart ToPanels(Func<T, Chart> chartOf)
    {
        WorkLimits.Check(Grouped.RequireAny(this).Groups.Count, WorkLimits.ChartPanels, "panels in a chart");
        return Chart.InPanels(MapValues(chartOf));
    }

    // Stacks would hide each other, so each gets a panel.
    private Chart Overlay(IEnumerable<Chart> charts)
    {
        Chart[] all = [.. charts];
        if (all is [{ IsStacked: true }, ..] && Lead(Groups[0]).Length > 0)
        {
            WorkLimits.Check(all.Length, WorkLimits.ChartPanels, "panels in a chart");
            return Chart.InPanels(Groups.Zip(all, (group, chart) => new Group<Chart>(group.Name, chart)));
        }

        return Chart.Overlay(all.Zip(Groups, (chart, group) => Lead(group).Length > 0 ? chart.WithName(group.Name) : chart));
    }
}

/// <summary>Charts of grouped results.</summary>
public static class GroupedCharts
{
    /// <summary>Each group's usual chart, all on one pair of axes.</summary>
    public static Chart ToChart<T>(this Grouped<T> groups)
        where T : SurvivalResult, IChartable => Grouped.RequireAny(groups).ToChart(value => value.ToChart());
}
