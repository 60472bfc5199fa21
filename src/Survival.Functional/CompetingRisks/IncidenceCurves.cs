namespace Survival.Functional;

/// <summary>The cumulative incidence of every cause. At any time these and <see cref="Survival"/> add up to 1. Immutable and equal by value.</summary>
public sealed partial record IncidenceCurves : SurvivalResult
{
    internal IncidenceCurves(CauseTable table, ValueList<string> causes, Confidence confidence)
    {
        WorkLimits.Check(causes.Count, WorkLimits.Causes, "causes");
        var survival = KaplanMeier.Fit(table.AnyCause, confidence);
        var listedRows = survival.Rows.WithExits();
        var steps = EventStreams.OfCauses([Grouped.Everyone], [table], causes)
            .Fold(new Incidences([.. causes.Select(table.EventsOf)])).Steps;
        CauseTable = table;
        Survival = survival;
        IncidenceCurve CurveOf(int cause) => new(table, causes[cause], survival, listedRows, steps[cause]);
        Causes = ValueList.Owning(Workers.All.For(table.Items.Length).Map(causes.Count, CurveOf));
    }

    /// <summary>The table that the curves were fitted to.</summary>
    public CauseTable CauseTable { get; }

    /// <summary>The probability of being free of every cause.</summary>
    public SurvivalCurve Survival { get; }

    /// <summary>A curve per cause, in the order of their names.</summary>
    public ValueList<IncidenceCurve> Causes { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => CauseTable.AnyCause.Events > 0
        ? CauseTable.Notices
        : [.. CauseTable.Notices, new("no-events", "Every item is censored, so the incidence of any cause is 0 as far as the data go.")];

    internal override string Headline =>
        $"Aalen–Johansen incidence: {CauseTable.AnyCause.ItemsText}, {(CauseTable.AnyCause.IsWeighted ? "weighted " : "")}events by cause "
        + TextRenderer.Printable(ValueList.From(Causes.Select(curve => $"{curve.Cause}: {Rounded.Text(curve.Events)}")).ToString()) + $", {Survival.Confidence} limits";

    /// <summary>The curve of the cause with this name.</summary>
    public IncidenceCurve this[string cause] => Causes.FirstOrDefault(curve => curve.Cause == cause)
        ?? throw Require.Refusal($"There is no cause \"{cause}\"; the causes are {ValueList.From(Causes.Select(curve => curve.Cause))}.");

    /// <summary>The curve of the cause with this number.</summary>
    public IncidenceCurve this[int cause] => this[Invariant($"{cause}")];

    /// <summary>The causes' tables one under another, with a first column named <c>cause</c>.</summary>
    public override Table ToTable() => (long)Causes.Count * CauseTable.AnyCause.Count <= int.MaxValue
        ? Stacked(curve => curve.ToTable())
        : throw Require.Refusal($"A table of {Causes.Count} causes at {CauseTable.AnyCause.Count} times is too long; check the causes, or ask for fewer times.");

    /// <summary>A row per cause and given time.</summary>
    public Table ToTable(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        var chosen = ValueList.From(times);
        return Stacked(curve => curve.ToTable(chosen));
    }

    // Without any cause there are no rows, but the columns are still those of a curve.
    private Table Stacked(Func<IncidenceCurve, Table> tableOf) => Causes.Count > 0
        ? Table.Stack("cause", [.. Causes.Select(curve => (curve.Cause, tableOf(curve)))])
        : new(["cause", .. tableOf(new(CauseTable, "", Survival, [], states: [])).Columns], []);
}
