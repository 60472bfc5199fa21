namespace Survival.Functional;

/// <summary>
/// The mean number of events that a subject has had by each time: a right-continuous step function with its robust variance.
/// </summary>
/// <remarks>Immutable and equal by value. Past the last time it is <c>null</c>, unless all have had a terminal event.</remarks>
public sealed record MeanCountCurve : SurvivalResult, ICurve, IChartable
{
    private static readonly ValueList<string> ColumnNames = ["time", "at_risk", "events", "mean", "std_err", "lower", "upper"];

    private readonly MeanCounts fit;

    internal MeanCountCurve(Histories histories, RecurrentOptions options)
    {
        var roles = new EventRoles(histories, options);
        var stays = HistoryStays.Of([histories], (_, _) => 0, (_, leg) => roles.Of(leg));
        Histories = histories;
        Options = options;
        fit = stays.ToStream([Grouped.Everyone], EventRoles.Destinations).Fold(new MeanCounts(stays, histories.Origin));
        Notices = [.. HistoryStays.Notices(histories, Course.Times), .. Course.Notices, .. roles.Notices];
    }

    /// <summary>The histories that the curve was fitted to.</summary>
    public Histories Histories { get; }

    /// <summary>Which events were counted, and the level of the limits.</summary>
    public RecurrentOptions Options { get; }

    /// <summary>The number of events that were counted.</summary>
    public double Events => Course.ChartCounts.Sum(at => at.Events);

    /// <summary>The last time at which anyone is followed.</summary>
    public double LastTime => Course.LastTime;

    /// <summary>The curve at each time with an event or an end of follow-up.</summary>
    public ValueList<CurveStep> Steps => ValueList.Computed(Course.Listed.Count, index =>
    {
        var at = Course[Course.Listed[index]];
        return new CurveStep(at.Time, at.AtRisk, at.Events, at.Censored, EstimateIn(Course.Listed[index]));
    });

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline =>
        $"Mean number of events: {Histories.SubjectsText}, {Histories.CountText(Events, "event")}"
        + $", {EstimateIn(Course.Count - 1)} by {Rounded.Text(LastTime)}, {Options.Confidence.Percent} robust limits";

    private Course Course => fit.Course;

    /// <summary>The mean by a time; <c>null</c> outside the data.</summary>
    public double? At(double time) => EstimateAt(time)?.Value;

    /// <summary>The mean with its standard error and pointwise limits; <c>null</c> outside the data.</summary>
    public Estimate? EstimateAt(double time) =>
        Course.RowUpTo(time) is >= 0 and var row && (time <= LastTime || fit.Last.Survival == 0) ? EstimateIn(row) : null;

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(Steps, ColumnNames, step => Cells(step.Time, step.AtRisk, step.Events, step.Estimate));

    /// <summary>A row per given time, in increasing order, with the events since the time before it.</summary>
    public Table ToTable(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        var rows = new List<Cell[]>();
        var passed = 0;
        foreach (var time in times.Distinct().Order())
        {
            var upTo = Math.Max(0, Course.RowUpTo(time));
            var events = Enumerable.Range(passed + 1, upTo - passed).Sum(row => Course[row].Events);
            rows.Add(Cells(time, Course.RiskRowAt(time) is { } next ? Course[next].AtRisk : 0, events, EstimateAt(time)));
            passed = upTo;
        }

        return Table.Of(rows, ColumnNames, cells => cells);
    }

    /// <summary>The mean with its limits, and a mark where follow-up ends.</summary>
    public Chart ToChart()
    {
        const string Label = "Mean number of events";
        var times = ValueList.Computed(Course.Count, row => Course[row].Time);
        var series = ChartSeries.Through(Join.Steps, times, EstimateIn, StepCharts.Pointwise(Options.Confidence)) with
        {
            Points = ValueList.Computed(
                Course.Count, row => new ChartPoint(times[row], fit.Means[row], Course[row].Censored > 0 ? Mark.Censored : Mark.None)),
        };
        return new(
            Label,
            ChartAxis.Time,
            ChartAxis.FromZero(Label),
            new ChartLayer(series) { Counts = Course.ChartCounts, Description = Headline });
    }

    /// <inheritdoc/>
    public bool Equals(MeanCountCurve? other) => other is not null && Options == other.Options && Histories == other.Histories;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Options, Histories);

    private static Cell[] Cells(double time, double atRisk, double events, Estimate? mean) =>
        [time, atRisk, events, mean?.Value, mean?.StandardError, mean?.Lower, mean?.Upper];

    private Estimate EstimateIn(int row) => Limits.Positive(fit.Means[row], Math.Sqrt(fit.Variances[row]), Options.Confidence);
}
