namespace Survival.Functional;

/// <summary>Sorts a stream of rows into groups in one pass.</summary>
internal static class GroupedRows
{
    /// <summary>Hands each row, with its zero-based index in the whole stream, to its group's collector.</summary>
    public static Dictionary<string, TCollector> Gather<TRow, TCollector>(
        IEnumerable<TRow> rows, Func<TRow, string?> groupOf, Func<TCollector> create, Action<TCollector, TRow, long> add)
        where TCollector : class
    {
        var (collectors, index) = (new NamedCollectors<TCollector>(), 0L);
        foreach (var row in rows)
        {
            var name = groupOf(row) ?? throw GroupedObservation.Unnamed(index);
            add(collectors.Find(name) ?? collectors.Add(name, create()), row, index++);
        }

        return collectors.All;
    }
}

/// <summary>Collectors by name. A few short names, as most columns have, are told apart by their length and last character without hashing.</summary>
internal sealed class NamedCollectors<T>
    where T : class
{
    private const int Slots = 16;

    private readonly (string? Name, T? Collector)[] recent = new (string?, T?)[Slots];

    public Dictionary<string, T> All { get; } = [];

    public T? Find(string name)
    {
        ref var guess = ref recent[(name.Length == 0 ? 0 : name.Length + name[^1]) & (Slots - 1)];
        if (name != guess.Name && All.TryGetValue(name, out var found))
        {
            guess = (name, found);
        }

        return name == guess.Name ? guess.Collector : null;
    }

    public T Add(string name, T collector) => All[name] = collector;
}
