namespace Survival.Functional;

public sealed partial record LifeTable : IChartable
{
    // With more intervals than this the dots would merge into a thick line.
    private const int MostDots = 60;

    /// <summary>The survival at the ends of the intervals, joined by straight lines, above the counts at those ends.</summary>
    public Chart ToChart()
    {
        ValueList<double> ends = [.. intervals.Take(states.Length).SelectMany(at => new[] { at.Start, at.End.GetValueOrDefault() }).Prepend(intervals[0].Start).Distinct()];
        return Drawn("Life table", ChartAxis.Survival, ends, index => EstimateAt(ends[index]), intervals[0].Start + Row(0).MedianResidualLife?.Value);
    }

    /// <summary>The hazard at the midpoints of the intervals, with its limits.</summary>
    public Chart ToHazardChart() => Drawn(
        "Life-table hazard",
        ChartAxis.FromZero("Hazard"),
        ValueList.Computed(states.Length, index => intervals[index].Start + (WidthOf(index) / 2)),
        index => Row(index).Hazard,
        median: null);

    private Chart Drawn(string subject, ChartAxis y, ValueList<double> times, Func<int, Estimate?> estimateIn, double? median)
    {
        var series = ChartSeries.Through(Join.Lines, times, estimateIn, StepCharts.Pointwise(Confidence), states.Length <= MostDots ? Mark.Dot : Mark.None);
        return new(subject, ChartAxis.Time, y, new ChartLayer(series with { Median = median }) { Counts = [.. CountsAtEnds()], IsGrouped = true, Description = Headline });
    }

    // Those who go missing between two published intervals were censored there.
    private IEnumerable<ChartCount> CountsAtEnds()
    {
        yield return new(intervals[0].Start, intervals[0].AtRisk, 0, 0);
        foreach (var (index, at) in intervals.Index().Where(pair => pair.Item.End is not null))
        {
            var next = index + 1 < intervals.Length ? intervals[index + 1] : null;
            var missing = Math.Max(0, at.Remaining - next?.AtRisk ?? 0);
            var isAdjacent = next is not null && next.Start == at.End;
            yield return new(EndOf(index), isAdjacent ? next!.AtRisk : at.Remaining, at.Censored + (isAdjacent ? missing : 0), at.Events);
            if (next is not null && !isAdjacent)
            {
                yield return new(next.Start, next.AtRisk, missing, 0);
            }
        }
    }
}
