namespace Survival.Functional;

/// <summary>Tallies your own records, by selectors, in one pass.</summary>
/// <remarks>
/// A group's key may be a string, number, date, enum, F# union or a tuple of them. It is named by its text in the invariant culture,
/// a tuple's parts joined by ", ", and groups are in the order of their keys.
/// </remarks>
public static class Tabulate
{
    /// <summary>The table of items with a time and a status.</summary>
    public static EventTable ToEventTable<T>(this IEnumerable<T> items, Func<T, double> time, Func<T, bool> isEvent) => items.ToEventTable(Observe(time, isEvent));

    /// <summary>The table of items that may enter late or have frequency weights.</summary>
    public static EventTable ToEventTable<T>(this IEnumerable<T> items, Func<T, Observation> observation) => EventTable.From(items.Select(observation));

    /// <summary>The table of (time, event) pairs.</summary>
    public static EventTable ToEventTable(this IEnumerable<(double Time, bool IsEvent)> pairs) => pairs.ToEventTable(pair => pair.Time, pair => pair.IsEvent);

    /// <summary>The table of (time, event) pairs, as F# writes them.</summary>
    public static EventTable ToEventTable(this IEnumerable<Tuple<double, bool>> pairs) => pairs.ToEventTable(pair => pair.Item1, pair => pair.Item2);

    /// <summary>A table for each group of items with a time and a status.</summary>
    public static Grouped<EventTable> ToEventTables<T, TKey>(this IEnumerable<T> items, Func<T, double> time, Func<T, bool> isEvent, Func<T, TKey> group) =>
        items.ToEventTables(Observe(time, isEvent), group);

    /// <summary>A table for each group of items that may enter late or have frequency weights.</summary>
    public static Grouped<EventTable> ToEventTables<T, TKey>(this IEnumerable<T> items, Func<T, Observation> observation, Func<T, TKey> group) =>
        items.ToEventTables(observation, group, Weighting.Frequency);

    /// <summary>A table for each group of items, with the given meaning of their weights.</summary>
    public static Grouped<EventTable> ToEventTables<T, TKey>(this IEnumerable<T> items, Func<T, Observation> observation, Func<T, TKey> group, Weighting weighting)
    {
        ArgumentNullException.ThrowIfNull(observation);
        return ByKey(items, group, named => EventTable.ByGroup(named.Select(row => new GroupedObservation(row.Group, observation(row.Item))), weighting));
    }

    /// <summary>A table for each group of (time, event, group) triples.</summary>
    public static Grouped<EventTable> ToEventTables<TKey>(this IEnumerable<(double Time, bool IsEvent, TKey Group)> triples) =>
        triples.ToEventTables(row => row.Time, row => row.IsEvent, row => row.Group);

    /// <summary>A table for each group of (time, event, group) triples, as F# writes them.</summary>
    public static Grouped<EventTable> ToEventTables<TKey>(this IEnumerable<Tuple<double, bool, TKey>> triples) =>
        triples.ToEventTables(row => row.Item1, row => row.Item2, row => row.Item3);

    /// <summary>Names each item's group, lets the function tally them, and puts the results in the order of their keys.</summary>
    internal static Grouped<TResult> ByKey<T, TKey, TResult>(IEnumerable<T> items, Func<T, TKey> group, Func<IEnumerable<(string Group, T Item)>, Grouped<TResult>> tally)
        where TResult : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(group);
        var (names, taken) = (new Dictionary<ValueTuple<TKey>, string>(), new HashSet<string>());
        string NameOf(TKey key, int index)
        {
            if (!names.TryGetValue(new(key), out var name))
            {
                name = GroupNames.Of(key) ?? throw GroupedObservation.Unnamed(index);
                names[new(key)] = taken.Add(name)
                    ? name
                    : throw Require.Refusal($"Row {index + 1}: two different keys are both written \"{name}\"; use a string, number, enum or tuple as the key.");
            }

            return name;
        }

        var tables = tally(items.Select((item, index) => (NameOf(group(item), index), item)));
        ValueList<string> order = [.. names.OrderBy(pair => (object?)pair.Key.Item1, Comparer<object?>.Create(GroupNames.CompareKeys)).Select(pair => pair.Value)];
        return GroupNames.AreInUsualOrder(order) ? tables : Grouped.From(tables.Groups, order);
    }

    private static Func<T, Observation> Observe<T>(Func<T, double> time, Func<T, bool> isEvent)
    {
        ArgumentNullException.ThrowIfNull(time);
        ArgumentNullException.ThrowIfNull(isEvent);
        return item => new(time(item), isEvent(item));
    }
}
