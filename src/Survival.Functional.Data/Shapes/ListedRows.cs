namespace Survival.Functional.Data;

/// <summary>Keeps each group's observations, for the estimators that need more than counts per time.</summary>
internal static class ListedRows
{
    private static readonly RowLayout<Observation> Plain = new(["time", "event", "entry", "weight"], row => [row.Time, row.IsEvent ? 1 : 0, row.Entry, row.Weight]);

    private static readonly RowLayout<LocatedObservation> WithLines = new(["line", .. Plain.Columns], row => [row.Line, .. Plain.Cells(row.Observation)]);

    private static readonly RowLayout<LimitedObservation> WithLimits = new(["time", "event", "limit", "weight"], row => [row.Time, row.IsEvent ? 1 : 0, row.Limit, row.Weight]);

    public static Func<Grouped<RowList<Observation>>> Observations(RowReader reader, ObservationColumns columns)
    {
        var rows = Bind(reader, columns);
        return () => Gather(rows, Plain, () => rows.Current);
    }

    public static Func<Grouped<RowList<LocatedObservation>>> Located(RowReader reader, ObservationColumns columns)
    {
        var rows = Bind(reader, columns);
        return () => Gather(rows, WithLines, () => new LocatedObservation(reader.Row.IsCounted ? null : reader.Line, rows.Current));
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

        return () => Gather(rows, WithLimits, () =>
        {
            var item = new LimitedObservation(rows.Current.Time, rows.Current.IsEvent, limit.Read(), rows.Current.Weight);
            return Checked(reader, item, rows.Current.Entry > 0 ? "the item enters late, which an observation limit does not allow: the share alive is of items followed from time 0" : item.ReducedSampleFault);
        });
    }

    public static List<T> RowsOf<T>(Dictionary<string, List<T>> groups, string name) => groups.TryGetValue(name, out var rows) ? rows : groups[name] = [];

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

    private static Grouped<RowList<T>> Gather<T>(ObservationRows rows, RowLayout<T> layout, Func<T> current)
    {
        var groups = new Dictionary<string, List<T>>();
        while (rows.MoveNext())
        {
            RowsOf(groups, rows.Group).Add(current());
        }

        return rows.Groups.ToLists(groups, layout);
    }
}
