using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>An event table whose events are split by cause.</summary>
/// <remarks>Immutable and equal by value. Each cause keeps only its own times, so memory does not grow with the number of causes.</remarks>
public sealed partial record CauseTable : SurvivalResult
{
    private readonly Dictionary<string, EventTable> eventsByName;
    private readonly Grouped<EventTable> events;

    private CauseTable(EventTable anyCause, Grouped<EventTable> events)
    {
        (AnyCause, this.events) = (anyCause, events);
        eventsByName = events.Groups.ToDictionary(cause => cause.Name, cause => cause.Value);
    }

    /// <summary>The table of no observations.</summary>
    public static CauseTable Empty { get; } = From([]);

    /// <summary>The table with every cause counted as the event.</summary>
    public EventTable AnyCause { get; }

    /// <summary>The causes that occur: numbers by value first, then other names by character code.</summary>
    public ValueList<string> Causes => ValueList.Computed(events.Groups.Count, cause => events.Groups[cause].Name);

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => AnyCause.Notices;

    internal override string Headline =>
        $"Table of causes: {AnyCause.CountsText}, causes {TextRenderer.Printable(Causes.ToString())}";

    /// <summary>Tallies observations in one pass. Weights are frequencies.</summary>
    public static CauseTable From(IEnumerable<CauseObservation> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var (builder, index) = (new Builder(EventTableBuilder.Held(observations)), 0L);
        foreach (var observation in observations)
        {
            builder.Add(observation, index++);
        }

        return builder.Build();
    }

    /// <summary>Tallies columns, in which the cause 0 means censored.</summary>
    public static CauseTable From(double[] times, int[] causes)
    {
        ArgumentNullException.ThrowIfNull(times);
        Require.SameLength(causes, nameof(causes), times.Length);
        return causes.AsSpan().ContainsAnyExceptInRange(0, byte.MaxValue) ? From(times.Zip(causes, (time, cause) => new CauseObservation(time, cause))) : OfSmallCodes(times, causes);
    }

    /// <summary>Tallies each group's observations in one pass. Weights are frequencies.</summary>
    public static Grouped<CauseTable> ByGroup(IEnumerable<GroupedCauseObservation> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var held = EventTableBuilder.Held(observations);
        var builders = GroupedRows.Gather(observations, row => row.Group, () => new Builder(held), (builder, row, index) => builder.Add(row.Observation, index)).ToArray();
        return Grouped.From(Workers.All.For(held).Map(builders.Length, group => new Group<CauseTable>(builders[group].Key, builders[group].Value.Build())));
    }

    /// <summary>The table of both tables' observations.</summary>
    public static CauseTable Merge(CauseTable first, CauseTable second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        var anyCause = EventTable.Merge(first.AnyCause, second.AnyCause);
        return anyCause.Weighting == Weighting.Sampling
            ? FromItems([.. first.Items, .. second.Items], anyCause.NeverAtRisk).With(anyCause.Census)
            : new(anyCause, Grouped.Merge(first.events, second.events));
    }

    /// <summary>The table in which only this cause is the event and the others censor, for cause-specific hazards and their log-rank test.</summary>
    /// <remarks>One less its product-limit curve overstates the incidence: use <see cref="AalenJohansen"/> for that. A cause that does not occur has no events.</remarks>
    public EventTable CauseSpecific(string cause)
    {
        ArgumentNullException.ThrowIfNull(cause);
        if (AnyCause.Weighting == Weighting.Sampling)
        {
            SampledItem[] items =
            [
                .. Items.Select(item => new SampledItem(item.Spell with { IsEvent = item.Cause == cause }, item.Cluster)),
            ];
            return EventTable.FromItems(items, AnyCause.NeverAtRisk).With(AnyCause.Census);
        }

        var (all, writer) = (AnyCause.Tally, new TallyWriter(AnyCause.Count));
        for (var row = 0; row < all.Count; row++)
        {
            var own = EventsIn(row, cause);
            writer.Add(all.Times[row], own, all.Censored[row] + (all.Events[row] - own), all.Entered[row]);
        }

        return new EventTable(writer.ToTally(), AnyCause.NeverAtRisk).With(AnyCause.Census);
    }

    /// <summary>A row for each cause and each time at which it occurs.</summary>
    public override Table ToTable() => Table.Stack("cause", [.. events.Groups.Select(cause =>
        (cause.Name, Table.Of(cause.Value.Rows, ["time", "at_risk", "events"], row => [row.Time, AnyCause.AtRiskAt(row.Time), row.Events])))]);

    /// <inheritdoc/>
    public bool Equals(CauseTable? other) => other is not null && AnyCause == other.AnyCause && events == other.events && Items.AsSpan().SequenceEqual(other.Items);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(AnyCause, events);

    /// <summary>Every cause that occurs in any of the tables, in order.</summary>
    internal static ValueList<string> CausesIn(IEnumerable<CauseTable> tables) =>
        [.. Grouped.From(tables.SelectMany(table => table.events.Groups).DistinctBy(cause => cause.Name)).Groups.Select(cause => cause.Name)];

    /// <summary>A table of nothing but this cause's events.</summary>
    internal EventTable EventsOf(string cause) => eventsByName.GetValueOrDefault(cause, EventTable.Empty);

    /// <summary>This cause's events in a row of <see cref="AnyCause"/>. Rounding in fractional weights cannot make them more than all events.</summary>
    internal double EventsIn(int row, string cause)
    {
        var own = EventsOf(cause).Tally;
        return own.Find(AnyCause.Tally.Times[row]) is >= 0 and var found ? Math.Min(own.Events[found], AnyCause.Tally.Events[row]) : 0;
    }

    // The codes index arrays, so that no row needs a name or a branch.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CauseTable OfSmallCodes(double[] times, int[] causes)
    {
        var (isEvent, counts, filled) = (new bool[times.Length], new int[byte.MaxValue + 1], new int[byte.MaxValue + 1]);
        for (var row = 0; row < causes.Length; row++)
        {
            isEvent[row] = causes[row] != 0;
            counts[causes[row]]++;
        }

        var (anyCause, byCause) = (EventTable.From(times, isEvent), Array.ConvertAll(counts, LargeArray.Of<double>));
        for (var row = 0; row < causes.Length; row++)
        {
            byCause[causes[row]][filled[causes[row]]++] = times[row];
        }

        Array.Fill(isEvent, true);
        return new(anyCause, Grouped.From(Enumerable.Range(1, byte.MaxValue).Where(cause => counts[cause] > 0)
            .Select(cause => new Group<EventTable>(Invariant($"{cause}"), ColumnTally.Of(new(byCause[cause], isEvent, null, null, counts[cause]))))));
    }

    private static InvalidInputException Blank(long index) => Require.Refusal($"Row {index + 1}: the cause is blank; use null or 0 for a censored item.");

    private sealed class Builder(int heldRows)
    {
        private readonly EventTableBuilder anyCause = new(Weighting.Frequency, heldRows: heldRows);
        private readonly NamedCollectors<EventTableBuilder> causes = new();

        public void Add(in CauseObservation item, long index)
        {
            anyCause.Add(item.AnyCause, index);
            if (item.Cause is not { } cause || item.Weight == 0 || (item.Entry > 0 && item.Entry == item.Time))
            {
                return;
            }

            (causes.Find(cause) ?? causes.Add(cause, string.IsNullOrWhiteSpace(cause) ? throw Blank(index) : new(Weighting.Frequency, heldRows: heldRows))).Add(item.AnyCause with { Entry = 0 }, index);
        }

        public CauseTable Build() => new(anyCause.Build(), Grouped.From(causes.All.Select(cause => new Group<EventTable>(cause.Key, cause.Value.Build()))));
    }
}
