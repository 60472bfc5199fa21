namespace Survival.Functional;

public sealed partial record EventTable
{
    /// <summary>Tallies observations in one pass, in memory that follows the number of distinct times. Weights are frequencies.</summary>
    public static EventTable From(IEnumerable<Observation> observations) => From(observations, Weighting.Frequency);

    /// <summary>Tallies observations in one pass, with the given meaning of their weights.</summary>
    public static EventTable From(IEnumerable<Observation> observations, Weighting weighting)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var builder = new EventTableBuilder(Require.Defined(weighting), observations.TryGetNonEnumeratedCount(out var count) ? count : 0, EventTableBuilder.Held(observations));
        var index = 0L;
        foreach (var observation in observations)
        {
            builder.Add(observation, index++);
        }

        return builder.Build();
    }

    /// <summary>Tallies columns, which is the fastest way in. The arrays are neither changed nor kept.</summary>
    public static EventTable From(double[] times, bool[] events) => From(times, events, null, null);

    /// <summary>Tallies columns with entry times, frequency weights or both. Pass <c>null</c> for a column that is absent.</summary>
    public static EventTable From(double[] times, bool[] events, double[]? entries, double[]? weights) =>
        ColumnTally.Of(Columns.Of(times, events, entries, weights));

    /// <summary>The table of counts per time. The times may repeat and come in any order.</summary>
    public static EventTable FromCounts(IEnumerable<EventCount> counts)
    {
        ArgumentNullException.ThrowIfNull(counts);
        return From(counts.SelectMany((count, index) => new Observation[]
        {
            new(Require.NonNegative(count.Time, "time", index), true, weight: Require.NonNegative(count.Events, "number of events", index)),
            new(count.Time, false, weight: Require.NonNegative(count.Censored, "number censored", index)),
        }));
    }

    /// <summary>Tallies each group's observations in one pass. Weights are frequencies.</summary>
    public static Grouped<EventTable> ByGroup(IEnumerable<GroupedObservation> observations) => ByGroup(observations, Weighting.Frequency);

    /// <summary>Tallies each group's observations in one pass, with the given meaning of their weights.</summary>
    public static Grouped<EventTable> ByGroup(IEnumerable<GroupedObservation> observations, Weighting weighting)
    {
        ArgumentNullException.ThrowIfNull(observations);
        Require.Defined(weighting);
        var builders = GroupedRows.Gather(observations, row => row.Group, () => new EventTableBuilder(weighting), (builder, row, index) => builder.Add(row.Observation, index));
        return Grouped.From(builders.Select(pair => new Group<EventTable>(pair.Key, pair.Value.Build())));
    }

    /// <summary>Tallies columns by group.</summary>
    public static Grouped<EventTable> ByGroup(double[] times, bool[] events, string[] groups) => ByGroup(times, events, groups, null, null);

    /// <summary>Tallies columns by group, with entry times, frequency weights or both. Pass <c>null</c> for a column that is absent.</summary>
    public static Grouped<EventTable> ByGroup(double[] times, bool[] events, string[] groups, double[]? entries, double[]? weights)
    {
        var columns = Columns.Of(times, events, entries, weights);
        Require.SameLength(groups, nameof(groups), times.Length);
        return ColumnTally.ByGroup(columns, groups, Workers.All);
    }

    /// <summary>The table of sampled items whose weights and squared weights are already summed.</summary>
    internal static EventTable FromSpells(IEnumerable<Spell> spells, double neverAtRisk)
    {
        var combined = Spell.Combine(spells);
        return new(From((combined ?? []).Select(spell => spell.ToObservation())).Tally, neverAtRisk, combined);
    }
}
