namespace Survival.Functional;

/// <summary>The probability of being in each state: right-continuous step functions that add up to 1.</summary>
/// <remarks>
/// Immutable and equal by value. They are <c>null</c> before a landmark, and past the last time unless all have been absorbed.
/// </remarks>
public sealed record StateCurves : SurvivalResult, IChartable
{
    private const int MostStatesIllustrated = 12;

    internal StateCurves(Histories histories, Confidence confidence)
    {
        Histories = histories;
        Confidence = confidence;
        var stays = HistoryStays.OfStates(histories);
        var names = histories.States;
        Fit = stays.ToStream(names, names).Fold(new Occupancy(histories, stays));

        var isHeld = new bool[names.Count];
        Array.ForEach(stays.Exits, stay => isHeld[stay.Origin] = true);
        var last = Fit.Course.Count - 1;

        // A state in which follow-up was censored is not absorbing.
        var isAbsorbed = Enumerable.Range(0, names.Count).All(state => !isHeld[state] || Fit.Probability(last, state) == 0);
        ObservedTo = isAbsorbed ? double.PositiveInfinity : LastTime;
        States = [.. Enumerable.Range(0, names.Count).Select(state => new StateCurve(this, state))];
        Notices = [.. HistoryStays.Notices(histories, Fit.Course.Times), .. Fit.Course.Notices];
    }

    /// <summary>The histories that the curves were fitted to.</summary>
    public Histories Histories { get; }

    /// <summary>The level and scale of the limits.</summary>
    public Confidence Confidence { get; }

    /// <summary>Each state's curve, in the order of <see cref="Histories.States"/>.</summary>
    public ValueList<StateCurve> States { get; }

    /// <summary>The last time at which anyone is followed.</summary>
    public double LastTime => Fit.Course.LastTime;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal Occupancy Fit { get; }

    /// <summary>The last time at which the curves are defined.</summary>
    internal double ObservedTo { get; }

    internal override string Headline =>
        $"Aalen–Johansen states: {Histories.SubjectsText}, {Histories.CountText(Fit.Course.ChartCounts.Sum(at => at.Events), "transition")}"
        + $", states {TextRenderer.Printable(Histories.States.ToString())}, {Confidence} limits";

    internal override Chart? Illustration => States.Count <= MostStatesIllustrated ? ToChart() : null;

    /// <summary>The curve of the state with this name.</summary>
    public StateCurve this[string state] => States[Histories.CodeOf(state)];

    /// <summary>The mean time spent in each state up to a limit, from 0 or from the landmark.</summary>
    public StateTimes TimeInStates(double limit) => Require.NonNegative(limit, "limit") >= Histories.Origin
        ? new(this, limit)
        : throw Require.Refusal($"The limit {limit} is before the landmark, {Histories.Origin}.");

    /// <summary>A row for each state and each time with a transition or a censoring.</summary>
    public override Table ToTable() => Table.Stack("state", [.. States.Select(curve => (curve.State, curve.ToTable()))]);

    /// <summary>A row for each state and each given time.</summary>
    public Table ToTable(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        double[] chosen = [.. times];
        return Table.Stack("state", [.. States.Select(curve => (curve.State, curve.ToTable(chosen)))]);
    }

    /// <summary>The states stacked on each other, the first at the bottom. Groups get a panel each.</summary>
    public Chart ToChart()
    {
        var course = Fit.Course;
        double Below(int row, int state) => Math.Min(1, Enumerable.Range(0, state).Sum(lower => Fit.Probability(row, lower)));
        ChartSeries Band(int state)
        {
            var spans = ValueList.Computed(course.Count, row => new ChartSpan(course[row].Time, Below(row, state), Below(row, state + 1)));
            return new(Join.Steps, ValueList.Computed(course.Count, row => new ChartPoint(course[row].Time, Below(row, state + 1))))
            {
                Name = States[state].Label,
                Shading = new("the probability of each state, stacked", Join.Steps, spans) { IsStacked = true },
            };
        }

        return ChartOf([.. Enumerable.Range(0, States.Count).Select(Band)], Headline);
    }

    /// <inheritdoc/>
    public bool Equals(StateCurves? other) => other is not null && Confidence == other.Confidence && Histories == other.Histories;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Confidence, Histories);

    internal Chart ChartOf(ValueList<ChartSeries> series, string description) => new(
        "Probability of each state",
        ChartAxis.Time,
        ChartAxis.Probability("Probability in state"),
        new ChartLayer(series) { Counts = Fit.Course.ChartCounts, EventsLabel = "Transitions", Description = description });
}
