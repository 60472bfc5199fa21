namespace Survival.Functional;

/// <summary>F(t), the probability of leaving by one cause at or before t: a right-continuous step function with its variance.</summary>
/// <remarks>Immutable and equal by value. Past a censored last time it is <c>null</c>. Limits apply the scale to F itself, as in R.</remarks>
public sealed partial record IncidenceCurve : SurvivalResult, ICurve
{
    private static readonly ValueList<string> ColumnNames = ["time", "incidence", "std_err", "lower", "upper", "at_risk", "events", "censored"];

    private readonly CauseTable table;
    private readonly SurvivalCurve survival;
    private readonly ValueList<int> listedRows;
    private readonly EventTable own;
    private readonly Incidence[] states;

    internal IncidenceCurve(CauseTable table, string cause, SurvivalCurve survival, ValueList<int> listedRows, Incidence[] states)
    {
        (this.table, Cause, this.survival, this.listedRows, own) = (table, cause, survival, listedRows, table.EventsOf(cause));
        this.states = states;
        if (table.Items.Length > 0 && own.Count > 0)
        {
            MakeRobust();
        }
    }

    /// <summary>The name of the cause.</summary>
    public string Cause { get; }

    /// <summary>The number of events of this cause.</summary>
    public double Events => own.Events;

    /// <summary>The level and scale of the limits.</summary>
    public Confidence Confidence => survival.Confidence;

    /// <summary>The curve at each time with an event of any cause or a censoring. The events are this cause's alone.</summary>
    public ValueList<CurveStep> Steps => ValueList.Computed(listedRows.Count, index =>
    {
        var at = table.AnyCause.ShownRow(listedRows[index]);
        var step = own.LastRowUpTo(at.Time);
        var events = step >= 0 && own.Tally.Times[step] == at.Time ? Math.Min(own.Tally.Events[step], at.Events) : 0;
        return new CurveStep(at.Time, at.AtRisk, events, at.Censored, EstimateIn(step));
    });

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => table.Notices;

    internal override string Headline =>
        $"Incidence of cause {TextRenderer.Printable(Cause)}: {table.AnyCause.CountText(Events, "event")}, {LastKnownAt(survival.LastTime)} by {Rounded.Text(survival.LastTime)}, {Confidence} limits";

    /// <summary>F(t); <c>null</c> past the data.</summary>
    public double? At(double time) => EstimateAt(time)?.Value;

    /// <summary>F(t) with its standard error and pointwise limits, which are [0, 0] at 0; <c>null</c> past the data.</summary>
    public Estimate? EstimateAt(double time) => survival.At(time) is null ? null : LastKnownAt(time);

    /// <summary>What F(t) can be: one value where it is defined, and past the data anything that the survivors could add.</summary>
    public Bounds BoundsAt(double time) => At(time) is { } known
        ? new(known, known)
        : new(LastKnownAt(time).Value, Math.Min(1, LastKnownAt(time).Value + survival.BoundsAt(time).Upper));

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(Steps, ColumnNames, step =>
        [step.Time, step.Estimate.Value, step.Estimate.StandardError, step.Estimate.Lower, step.Estimate.Upper, step.AtRisk, step.Events, step.Censored]);

    /// <summary>A row per given time, in increasing order.</summary>
    public Table ToTable(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        return Table.Of(
            times.Distinct().Order().Select(time => Cells(time, EstimateAt(time), table.AnyCause.AtRiskAt(time))).ToArray(), [.. ColumnNames.SkipLast(2)], cells => cells);
    }

    /// <inheritdoc/>
    public bool Equals(IncidenceCurve? other) => other is not null && Cause == other.Cause && Confidence == other.Confidence && table == other.table;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Cause, Confidence, table.AnyCause);

    private static Cell[] Cells(double time, Estimate? incidence, double atRisk) =>
        [time, incidence?.Value, incidence?.StandardError, incidence?.Lower, incidence?.Upper, atRisk];

    // An item moves F(t) by G(t) − F(t) L(t), where L is its influence on −ln S. Neither changes F between this cause's events.
    private void MakeRobust()
    {
        var (all, value) = (table.AnyCause, 0.0);
        var items = Exposures.Of(table.Items, all.Tally.Times.AsSpan(0, all.Count), Cause);
        var l = LinearStatistic.MinusLogSurvival(survival.Rows);
        var g = LinearStatistic.Of(all.Count, row =>
        {
            var (at, events) = (all.Row(row), table.EventsIn(row, Cause));
            var direct = events > 0 ? survival.SurvivalIn(row - 1) / at.AtRisk : 0;
            var carried = (value += direct * events) * l.Jumps[row];
            return (direct + carried, carried, at.Events > 0 ? ((direct * events) + (carried * at.Events)) / at.AtRisk : 0);
        });
        var (gg, gl, ll) = (items.RunningCovariance(g, g), items.RunningCovariance(g, l), items.RunningCovariance(l, l));
        for (var step = 0; step < states.Length; step++)
        {
            var (row, f) = (all.LastRowUpTo(own.Tally.Times[step]), states[step].Value);
            states[step] = states[step] with { Variance = f == 1 ? 0 : gg[row] - (2 * f * gl[row]) + (f * f * ll[row]) };
        }
    }

    private Estimate LastKnownAt(double time) => EstimateIn(own.LastRowUpTo(time));

    private Estimate EstimateIn(int step) => step >= 0 && states[step] is { Value: > 0 } state
        ? Limits.Survival(Math.Min(1, state.Value), Math.Sqrt(Math.Max(0, state.Variance)), Confidence)
        : new(0, 0, 0, 0);
}
