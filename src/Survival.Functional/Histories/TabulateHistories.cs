namespace Survival.Functional;

/// <summary>Makes histories of your own records, by selectors.</summary>
public static class TabulateHistories
{
    /// <summary>The checked histories of records that are a row each.</summary>
    public static Histories ToHistories<T>(this IEnumerable<T> items, Func<T, HistoryRow> row) => Histories.From(items.Select(row));

    /// <summary>The checked histories of each group. Keys are named and ordered as in <see cref="Tabulate"/>.</summary>
    public static Grouped<Histories> ToHistoriesBy<T, TKey>(this IEnumerable<T> items, Func<T, HistoryRow> row, Func<T, TKey> group)
    {
        ArgumentNullException.ThrowIfNull(row);
        return Tabulate.ByKey(items, group, named => Histories.ByGroup(named.Select(each => row(each.Item) with { Group = each.Group })));
    }
}
