namespace Survival.Functional;

/// <summary>A finished analysis on one page: the chart, summaries, tests, notices and methods. Immutable and equal by value.</summary>
public sealed record Report : SurvivalResult
{
    private readonly Grouped<SurvivalCurve> curves;
    private readonly Grouped<ConfidenceBand>? bands;
    private readonly double? limit;
    private readonly Chart? chart;
    private readonly ValueList<Notice> added;

    private Report(Grouped<SurvivalCurve> curves, Grouped<ConfidenceBand>? bands, double? limit, Chart? chart, ValueList<Notice> added) =>
        (this.curves, this.bands, this.limit, this.chart, this.added) = (curves, bands, limit, chart, added);

    /// <summary>The most groups that a report shows.</summary>
    public static int MostGroups => Analysis.MostGroups;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [.. added, .. Analysis.Notices];

    internal override string Headline => Analysis.Summaries.Headline;

    private Analysis Analysis => new(curves, bands, limit);

    /// <summary>The report of each group's curve.</summary>
    public static Report From(Grouped<SurvivalCurve> curves) => new(Grouped.RequireAny(curves), null, null, null, []);

    /// <summary>This report with bands in its chart.</summary>
    public Report WithBands(Grouped<ConfidenceBand> bands) => new(curves, bands, limit, chart, added);

    /// <summary>This report with its means restricted to the limit.</summary>
    public Report WithLimit(double limit) => new(curves, bands, limit, chart, added);

    /// <summary>This report with another chart.</summary>
    public Report WithChart(Chart chart) => new(curves, bands, limit, chart, added);

    /// <summary>This report with further notices.</summary>
    public Report WithNotices(IEnumerable<Notice> notices) => new(curves, bands, limit, chart, [.. added, .. notices]);

    /// <summary>The chart.</summary>
    public Chart ToChart() => chart ?? Analysis.ToChart();

    /// <summary>The page.</summary>
    public string ToPage() => ReportPage.Of(Analysis, ToChart(), [.. Notices.Select(notice => notice.Message)]);

    /// <inheritdoc/>
    public override Table ToTable() => Analysis.Summaries.ToTable();
}
