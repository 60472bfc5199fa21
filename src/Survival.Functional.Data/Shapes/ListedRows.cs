namespace Survival.Functional.Data;

/// <summary>Keeps each group's observations, for the estimators that need more than counts per time.</summary>
internal static class ListedRows
{
    private const string LateEntry =
        "the item enters late, which an observation limit does not allow: the share alive is of items followed from time 0";

    private static readonly RowLayout<Observation> Plain = new(["time", "event", "entry", "weight"], row => [row.Time, row.IsEvent ? 1 : 0, row.Entry, row.Weight]);

    private static readonly RowLayout<LocatedObservation> WithLines = new(["line", .. Plain.Columns], row => [row.Line, .. Plain.Cells(row.Observation)]);

    private static readonly RowLayout<LimitedObservation> WithLimits = new(["time", "event", "limit", "weight"], row => [row.Time, row.IsEvent ? 1 : 0, row.Limit, row.Weight]);

    public static Func<Grouped<RowList<Observation>>> Observations(RowReader reader, ObservationColumns columns)
    {
        var rows = Bind(reader, columns);
        return () => Gather(reader, rows, columns, Plain, () => rows.Current, (_, spell) => spell);
    }

    public static Func<Grouped<RowList<LocatedObservation>>> Located(RowReader reader, ObservationColumns columns)
    {
        var rows = Bind(reader, columns);
        LocatedObservation Current() => new(reader.Row.IsCounted ? null : reader.Line, rows.Current);
        return () => Gather(reader, rows, columns, WithLines, Current, (row, spell) => row with { Observation = spell });
    }

    public static Func<Grouped<RowList<LimitedObservation>>> Limited(RowReader reader, ObservationColumns columns, string limitColumn)
    {
        var limit = new TimeColumn(reader, reader.Column(limitColumn), columns.Unit);
        var rows = Bind(reader, columns);
        rows.Need(limit.Column);
        if (columns.Weighting == Weighting.Frequency)
        {
            rows.TakeTotals();
        }

        return () =>
        {
            var groups = new Dictionary<string, List<LimitedObservation>>();
            var read = rows.All().Select(row => (row.Group, row.Observation, Limit: limit.Read(), Where: reader.Where()));
            foreach (var row in Joined(reader, rows, columns, read, row => row.Group, (row, spell) => row with { Observation = spell }))
            {
                var item = new LimitedObservation(row.Observation.Time, row.Observation.IsEvent, row.Limit, row.Observation.Weight);
                var fault = row.Observation.Entry > 0 ? LateEntry : item.ReducedSampleFault;
                RowsOf(groups, row.Group).Add(fault is null ? item : throw Require.Refusal($"{row.Where}: {fault}."));
            }

            return rows.Groups.ToLists(groups, WithLimits);
        };
    }

    public static List<T> RowsOf<T>(Dictionary<string, List<T>> groups, string name) => groups.TryGetValue(name, out var rows) ? rows : groups[name] = [];

    /// <summary>
    /// The rows as they are read; or, of named subjects, the last row of each spell, with the whole spell as its observation.
    /// </summary>
    public static IEnumerable<T> Joined<T>(
        RowReader reader,
        ObservationRows rows,
        ObservationColumns columns,
        IEnumerable<T> read,
        Func<T, string> cellOf,
        Func<T, Observation, T> withSpell,
        Func<T, string?>? causeOf = null)
    {
        if (SubjectSpells.IfSeveral(reader, rows, columns) is not { } spells)
        {
            return read;
        }

        var all = new List<T>();
        foreach (var row in read)
        {
            all.Add(row);
            spells.Add(rows.Current, causeOf is not null ? causeOf(row) : rows.Current.IsEvent ? HistoryRow.PlainEvent : null, cellOf(row));
        }

        // Where causes compete, only the first event counts.
        var joined = spells.Spells();
        var later = causeOf is null ? [] : Array.FindAll(joined, spell => spell.FollowsEvent);
        reader.Notices.AddRange(new[] { TableNotices.CutShort(later.DistinctBy(spell => spell.Subject).Count()) }.OfType<Notice>());
        return joined.Where(spell => causeOf is null || !spell.FollowsEvent).Select(spell => withSpell(all[spell.Row], spell.Observation));
    }

    /// <summary>The row, unless it has a fault, which is refused at its line.</summary>
    public static T Checked<T>(RowReader reader, T row, string? fault) => fault is null ? row : throw Require.Refusal($"{reader.Where()}: {fault}.");

    /// <summary>Refuses the settings that treat rows together.</summary>
    public static void RequireOwnRows(RowReader reader, ObservationColumns columns)
    {
        if (columns is not { NearTies: NearTieRule.Keep, Cluster: null })
        {
            throw columns.Cluster is null
                ? Require.Refusal($"Here each row keeps its own time, so {reader.Source.Settings["NearTieRule.Merge"]} does not apply; round the times instead.")
                : Require.Refusal($"Here each row is taken as an independent item, so {reader.Source.Settings["ObservationColumns.Cluster"]} does not apply.");
        }
    }

    private static ObservationRows Bind(RowReader reader, ObservationColumns columns)
    {
        RequireOwnRows(reader, columns);
        return new(reader, columns);
    }

    private static Grouped<RowList<T>> Gather<T>(
        RowReader reader, ObservationRows rows, ObservationColumns columns, RowLayout<T> layout, Func<T> current, Func<T, Observation, T> withSpell)
    {
        var groups = new Dictionary<string, List<T>>();
        var read = rows.All().Select(row => (row.Group, Item: current()));
        var joined = Joined(reader, rows, columns, read, row => row.Group, (row, spell) => row with { Item = withSpell(row.Item, spell) });
        foreach (var (group, item) in joined)
        {
            RowsOf(groups, group).Add(item);
        }

        return rows.Groups.ToLists(groups, layout);
    }
}
