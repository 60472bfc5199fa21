using System.Globalization;

namespace Survival.Functional;

/// <summary>An observation with the name of its group.</summary>
/// <param name="Group">The group's name. Names are compared exactly.</param>
/// <param name="Observation">The observation.</param>
public readonly record struct GroupedObservation(string Group, Observation Observation)
{
    internal static InvalidInputException Unnamed(long index) => Require.Refusal($"Row {index + 1}: the group is null.");
}

/// <summary>One group's result.</summary>
/// <typeparam name="T">The type of the result.</typeparam>
/// <param name="Name">The group's name.</param>
/// <param name="Value">The result.</param>
public sealed record Group<T>(string Name, T Value);

/// <summary>A result per group, ordered by name: numbers by value first, then other names by character code.</summary>
/// <typeparam name="T">The type of each group's result.</typeparam>
public sealed partial record Grouped<T> : SurvivalResult
    where T : SurvivalResult
{
    internal Grouped(ValueList<Group<T>> groups) => Groups = groups;

    /// <summary>The groups, in order.</summary>
    public ValueList<Group<T>> Groups { get; }

    /// <summary>Each group's notices, led by its name.</summary>
    public override ValueList<Notice> Notices =>
        [.. Groups.SelectMany(group => group.Value.Notices.Select(notice => notice with { Message = Lead(group) + notice.Message }))];

    internal override string Headline => string.Join('\n', Groups.Select(group => TextRenderer.Printable(Lead(group)) + group.Value.Headline));

    /// <summary>The result of the group with this name.</summary>
    public T this[string name] => Groups.FirstOrDefault(group => group.Name == name)?.Value
        ?? throw Require.Refusal($"There is no group \"{name}\"; the groups are {ValueList.From(Groups.Select(group => group.Name))}.");

    /// <summary>Applies a function to each group's result. A refusal names the group.</summary>
    public Grouped<TResult> Map<TResult>(Func<T, TResult> function)
        where TResult : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(function);
        return new([.. Groups.Select(group => new Group<TResult>(group.Name, Within(group, function)))]);
    }

    /// <summary>The groups' tables one under another, with a first column named <c>group</c>.</summary>
    public override Table ToTable() => ToTable(value => value.ToTable());

    internal Table ToTable(Func<T, Table> tableOf) => Table.Stack("group", [.. Groups.Select(group => (group.Name, Within(group, tableOf)))]);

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
    internal const string Everyone = "all";

    /// <summary>Puts named results in order. A name may occur only once.</summary>
    public static Grouped<T> From<T>(IEnumerable<Group<T>> groups)
        where T : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(groups);
        var ordered = groups
            .Select(group => group is { Name: not null, Value: not null } ? group : throw new InvalidInputException("A group has a null name or value."))
            .OrderBy(group => NumberIn(group.Name))
            .ThenBy(group => group.Name, StringComparer.Ordinal)
            .ToArray();
        return ordered.Skip(1).Where((group, previous) => group.Name == ordered[previous].Name).FirstOrDefault() is { } repeated
            ? throw Require.Refusal($"The group \"{repeated.Name}\" occurs twice.")
            : new(ValueList.Owning(ordered));
    }

    /// <summary>Merges the tables of the groups that share a name, and keeps the others.</summary>
    public static Grouped<EventTable> Merge(Grouped<EventTable> first, Grouped<EventTable> second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        return From(first.Groups.Concat(second.Groups).GroupBy(
            group => group.Name,
            group => group.Value,
            (name, tables) => new Group<EventTable>(name, tables.Aggregate(EventTable.Merge))));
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

    private static double NumberIn(string name) =>
        double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : double.PositiveInfinity;
}
