namespace Survival.Functional;

/// <summary>Sorts a stream of rows into groups in one pass.</summary>
internal static class GroupedRows
{
    /// <summary>Hands each row, with its zero-based index in the whole stream, to its group's collector.</summary>
    public static Dictionary<string, TCollector> Gather<TRow, TCollector>(
        IEnumerable<TRow> rows, Func<TRow, string?> groupOf, Func<TCollector> create, Action<TCollector, TRow, long> add)
    {
        var (collectors, index) = (new Dictionary<string, TCollector>(), 0L);
        foreach (var row in rows)
        {
            var name = groupOf(row) ?? throw GroupedObservation.Unnamed(index);
            if (!collectors.TryGetValue(name, out var collector))
            {
                collectors[name] = collector = create();
            }

            add(collector, row, index++);
        }

        return collectors;
    }
}
