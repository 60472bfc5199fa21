namespace Survival.Functional;

/// <summary>An observation with the name of its group.</summary>
/// <param name="Group">The group's name. Names are compared exactly.</param>
/// <param name="Observation">The observation.</param>
public readonly record struct GroupedObservation(string Group, Observation Observation)
{
    internal static InvalidInputException Unnamed(long index) => Require.Refusal($"Row {index + 1}: the group is null.");
}

/// <summary>A result per group. Unless another order is chosen they are ordered by name: numbers by value first, then other names by character code.</summary>
/// <typeparam name="T">The type of each group's result.</typeparam>
public sealed partial record Grouped<T> : SurvivalResult
    where T : SurvivalResult
{
    internal Grouped(ValueList<Group<T>> groups, ValueList<string>? order = null) => (Groups, Order) = (groups, order ?? []);

    /// <summary>The groups, in order.</summary>
    public ValueList<Group<T>> Groups { get; }

    /// <summary>Each group's notices, led by its name.</summary>
    public override ValueList<Notice> Notices =>
        [.. Groups.SelectMany(group => group.Value.Notices.Select(notice => notice with { Message = Lead(group) + notice.Message }))];

    /// <summary>The names that were chosen to come first; empty for the usual order. It may name groups that only other strata have.</summary>
    internal ValueList<string> Order { get; }

    internal override string Headline => string.Join('\n', Groups.SelectMany(group => group.Value.Headline.Split('\n').Select(line => TextRenderer.Printable(Lead(group)) + line)));

    /// <summary>The result of the group with this name.</summary>
    public T this[string name] => Groups.FirstOrDefault(group => group.Name == name)?.Value
        ?? throw Require.Refusal($"There is no group \"{name}\"; the groups are {ValueList.From(Groups.Select(group => group.Name))}.");

    /// <summary>The result of the group with this key: a string, number, enum or tuple, as <see cref="Tabulate"/> takes them.</summary>
    public T For<TKey>(TKey key) => this[GroupNames.Of(key) ?? throw new ArgumentNullException(nameof(key))];

    /// <summary>The same results with the named groups first, in that order. Tables, legends, trend scores and the reference group follow it.</summary>
    public Grouped<T> InOrder(IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        ValueList<string> order = [.. names];
        GroupNames.RequireAmong(order, [.. Groups.Select(group => group.Name)]);
        return Grouped.From(Groups, [.. order.Union(Groups.Select(group => group.Name))]);
    }

    /// <summary>Applies a function to each group's result. A refusal names the group.</summary>
    public Grouped<TResult> Map<TResult>(Func<T, TResult> function)
        where TResult : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(function);
        return new([.. Groups.Select(group => new Group<TResult>(group.Name, Within(group, function)))], Order);
    }

    /// <summary>Takes a plain value from each group's result, such as its survival at a year. A refusal names the group.</summary>
    public ValueList<Group<TValue>> MapValues<TValue>(Func<T, TValue> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return [.. Groups.Select(group => new Group<TValue>(group.Name, Within(group, function)))];
    }

    /// <summary>The groups' tables one under another, with a first column named <c>group</c>.</summary>
    public override Table ToTable() => ToTableBy(value => value.ToTable());

    /// <summary>The table that a function gives for each group, one under another, with a first column named <c>group</c>.</summary>
    public Table ToTableBy(Func<T, Table> tableOf) => Table.Stack("group", [.. MapValues(tableOf ?? throw new ArgumentNullException(nameof(tableOf))).Select(group => (group.Name, group.Value))]);

    /// <inheritdoc/>
    public bool Equals(Grouped<T>? other) => other is not null && Groups == other.Groups;

    /// <inheritdoc/>
    public override int GetHashCode() => Groups.GetHashCode();

    private string Lead(Group<T> group) => Groups is [{ Name: Grouped.Everyone }] ? "" : group.Name + ": ";

    private TResult Within<TResult>(Group<T> group, Func<T, TResult> function)
    {
        try
        {
            return function(group.Value);
        }
        catch (InvalidInputException refusal) when (Lead(group).Length > 0)
        {
            throw new InvalidInputException("Group " + Lead(group) + refusal.Message, refusal);
        }
    }
}

/// <summary>Makes and merges <see cref="Grouped{T}"/> values.</summary>
public static class Grouped
{
    /// <summary>The name of the only group when the data are not grouped.</summary>
    public const string Everyone = "all";

    /// <summary>Puts named results in order. A name may occur only once.</summary>
    public static Grouped<T> From<T>(IEnumerable<Group<T>> groups)
        where T : SurvivalResult => From(groups, []);

    /// <summary>Merges the tables of the groups that share a name, and keeps the others.</summary>
    public static Grouped<EventTable> Merge(Grouped<EventTable> first, Grouped<EventTable> second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        return Combine([first, second], EventTable.Merge);
    }

    /// <summary>Joins near ties as <see cref="EventTable.MergeNearTies"/> does, but across all groups, so that a test sees them as tied too.</summary>
    public static Grouped<EventTable> MergeNearTies(Grouped<EventTable> groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        static IEnumerable<double> TimesOf(EventTable table) => table.Tally.Times.Take(table.Count);

        double[] times = [.. groups.Groups.SelectMany(group => TimesOf(group.Value)).Distinct().Order()];
        var targets = NearTies.Targets(times);
        return groups.Map(table => table.MovedTo([.. TimesOf(table).Select(time => targets[Array.BinarySearch(times, time)])]));
    }

    /// <summary>The groups, unless there are none to estimate from.</summary>
    internal static Grouped<T> RequireAny<T>(Grouped<T> groups)
        where T : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(groups);
        return groups.Groups.Count > 0 ? groups : throw new InvalidInputException("The sample is empty: there are no observations.");
    }

    /// <summary>Puts the groups that the order names first, and the others after them as usual.</summary>
    internal static Grouped<T> From<T>(IEnumerable<Group<T>> groups, ValueList<string> order)
        where T : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(groups);
        var places = new Dictionary<string, int>();
        foreach (var name in order)
        {
            places.TryAdd(name, places.Count);
        }

        var ordered = groups
            .Select(group => group is { Name: not null, Value: not null } ? group : throw new InvalidInputException("A group has a null name or value."))
            .OrderBy(group => places.GetValueOrDefault(group.Name, int.MaxValue))
            .ThenBy(group => GroupNames.NumberIn(group.Name))
            .ThenBy(group => group.Name, StringComparer.Ordinal)
            .ToArray();
        return ordered.Skip(1).Where((group, previous) => group.Name == ordered[previous].Name).FirstOrDefault() is { } repeated
            ? throw Require.Refusal($"The group \"{repeated.Name}\" occurs twice.")
            : new(ValueList.Owning(ordered), order);
    }

    /// <summary>All groups of all the parts, with those that share a name merged. The longest chosen order leads.</summary>
    internal static Grouped<T> Combine<T>(IReadOnlyList<Grouped<T>> parts, Func<T, T, T> merge)
        where T : SurvivalResult => From(
            parts.SelectMany(part => part.Groups).GroupBy(group => group.Name, group => group.Value, (name, values) => new Group<T>(name, values.Aggregate(merge))),
            [.. parts.Select(part => part.Order).Distinct<ValueList<string>>(ReferenceEqualityComparer.Instance).OrderByDescending(order => order.Count).SelectMany(order => order).Distinct()]);
}
