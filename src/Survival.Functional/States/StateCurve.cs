namespace Survival.Functional;

/// <summary>A state's curve at a time with a transition or a censoring in any state.</summary>
/// <param name="Time">The time.</param>
/// <param name="AtRisk">Subjects followed in the state just before it.</param>
/// <param name="Estimate">The probability from this time to the next, with its pointwise limits.</param>
public sealed record StateStep(double Time, double AtRisk, Estimate Estimate);

/// <summary>The probability of being in one state. Immutable and equal by value.</summary>
/// <remarks>
/// Limits apply the scale to the probability itself. They are [0, 0] until the state is reached, and undefined where it has emptied.
/// </remarks>
public sealed record StateCurve : SurvivalResult, ICurve, IChartable
{
    private static readonly ValueList<string> ColumnNames = ["time", "probability", "std_err", "lower", "upper", "at_risk"];

    private readonly StateCurves all;
    private readonly int state;
    private readonly int reached;

    internal StateCurve(StateCurves all, int state)
    {
        this.all = all;
        this.state = state;
        reached = Enumerable.Range(0, Course.Count).TakeWhile(row => all.Fit.Probability(row, state) == 0).Count();
    }

    /// <summary>The name of the state.</summary>
    public string State => all.Histories.States[state];

    /// <summary>The curve at each time with a transition or a censoring.</summary>
    public ValueList<StateStep> Steps => ValueList.Computed(Course.Listed.Count, index => StepIn(Course.Listed[index]));

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => all.Notices;

    internal string Label => State.All(char.IsAsciiDigit) ? "state " + State : State;

    internal override string Headline =>
        $"Probability of state {TextRenderer.Printable(State)}: {EstimateIn(Course.Count - 1)} at {Rounded.Text(all.LastTime)}, {all.Confidence} limits";

    private Course Course => all.Fit.Course;

    /// <summary>The probability at a time; <c>null</c> outside the data.</summary>
    public double? At(double time) => EstimateAt(time)?.Value;

    /// <summary>The probability with its standard error and pointwise limits; <c>null</c> outside the data.</summary>
    public Estimate? EstimateAt(double time) => Course.RowUpTo(time) is >= 0 and var row && time <= all.ObservedTo ? EstimateIn(row) : null;

    /// <summary>The number of subjects followed in the state just before a time.</summary>
    public double AtRiskAt(double time) => Course.RiskRowAt(Require.NonNegative(time, "time")) is { } row ? all.Fit.AtRisk(row, state) : 0;

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(Steps, ColumnNames, step => Cells(step.Time, step.Estimate, step.AtRisk));

    /// <summary>A row per given time, in increasing order.</summary>
    public Table ToTable(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        return Table.Of(
            times.Distinct().Order().Select(time => Cells(time, EstimateAt(time), AtRiskAt(time))).ToArray(), ColumnNames, cells => cells);
    }

    /// <summary>The probability with its limits. The counts are those of all states.</summary>
    public Chart ToChart()
    {
        var times = ValueList.Computed(Course.Count, row => Course[row].Time);
        return all.ChartOf(
            [ChartSeries.Through(Join.Steps, times, EstimateIn, StepCharts.Pointwise(all.Confidence)) with { Name = Label }], Headline);
    }

    /// <inheritdoc/>
    public bool Equals(StateCurve? other) => other is not null && state == other.state && all == other.all;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(state, all);

    private static Cell[] Cells(double time, Estimate? probability, double atRisk) =>
        [time, probability?.Value, probability?.StandardError, probability?.Lower, probability?.Upper, atRisk];

    private StateStep StepIn(int row) => new(Course[row].Time, all.Fit.AtRisk(row, state), EstimateIn(row));

    private Estimate EstimateIn(int row) => row < reached
        ? new(0, 0, 0, 0)
        : Limits.Survival(all.Fit.Probability(row, state), Math.Sqrt(all.Fit.Variance(row, state)), all.Confidence);
}
