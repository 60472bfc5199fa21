namespace Survival.Functional;

/// <summary>Tallies your own records of competing causes, by selectors. Keys are as in <see cref="Tabulate"/>.</summary>
public static class TabulateCauses
{
    /// <summary>The table of items with a time and a cause, which is <c>null</c> or <c>"0"</c> if the item was censored.</summary>
    public static CauseTable ToCauseTable<T>(this IEnumerable<T> items, Func<T, double> time, Func<T, string?> cause) => CauseTable.From(items.Select(Observe(time, cause)));

    /// <summary>A table for each group of items with a time and a cause.</summary>
    public static Grouped<CauseTable> ToCauseTables<T, TKey>(this IEnumerable<T> items, Func<T, double> time, Func<T, string?> cause, Func<T, TKey> group) =>
        items.ToCauseTables(Observe(time, cause), group);

    /// <summary>A table for each group of items that may enter late or have frequency weights.</summary>
    public static Grouped<CauseTable> ToCauseTables<T, TKey>(this IEnumerable<T> items, Func<T, CauseObservation> observation, Func<T, TKey> group)
    {
        ArgumentNullException.ThrowIfNull(observation);
        return Tabulate.ByKey(items, group, named => CauseTable.ByGroup(named.Select(row => new GroupedCauseObservation(row.Group, observation(row.Item)))));
    }

    /// <summary>Each group's table with its strata merged.</summary>
    public static Grouped<CauseTable> PoolStrata(this Grouped<Grouped<CauseTable>> strata)
    {
        ArgumentNullException.ThrowIfNull(strata);
        return Grouped.Combine([.. strata.Groups.Select(stratum => stratum.Value)], CauseTable.Merge);
    }

    private static Func<T, CauseObservation> Observe<T>(Func<T, double> time, Func<T, string?> cause)
    {
        ArgumentNullException.ThrowIfNull(time);
        ArgumentNullException.ThrowIfNull(cause);
        return item => new(time(item), cause(item));
    }
}
