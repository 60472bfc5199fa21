using System.Globalization;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>How a key becomes a group's name, and how names and keys are ordered.</summary>
internal static class GroupNames
{
    /// <summary>The name of a key, the same in every culture; <c>null</c> if the key or a part of it is.</summary>
    public static string? Of(object? key) => key switch
    {
        null => null,
        string name => name,
        bool flag => flag ? "true" : "false",
        double number => Invariant($"{number + 0.0}"),
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        DateTime moment => moment.ToString(moment.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        ITuple tuple => Array.ConvertAll(Parts(tuple), Of) is var names && Array.IndexOf(names, null) < 0 ? Joined(names!) : null,
        _ => Convert.ToString(key, CultureInfo.InvariantCulture),
    };

    /// <summary>The name of a combination. Commas inside a part are doubled, so that different parts never join into one name.</summary>
    public static string Joined(string[] parts) => parts is [var only] ? only : string.Join(", ", parts.Select(part => part.Replace(",", ",,", StringComparison.Ordinal)));

    /// <summary>The finite number that a name is, or infinity, which sorts after all of them.</summary>
    public static double NumberIn(string name) =>
        double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : double.PositiveInfinity;

    /// <summary>The usual order: numbers by value first, then other names by character code.</summary>
    public static int Compare(string first, string second) => NumberIn(first).CompareTo(NumberIn(second)) is not 0 and var order ? order : string.CompareOrdinal(first, second);

    /// <summary>Tuples by their parts, and other keys as they compare themselves, so that an enum keeps the order of its values.</summary>
    public static int CompareKeys(object? first, object? second) => (first, second) switch
    {
        (ITuple left, ITuple right) => Parts(left).Zip(Parts(right), CompareKeys).FirstOrDefault(order => order != 0),
        (IComparable left and not string, not null) when left.GetType() == second.GetType() => left.CompareTo(second),
        _ => Compare(Of(first)!, Of(second)!),
    };

    public static bool AreInUsualOrder(IReadOnlyList<string> names) => names.Skip(1).Zip(names, Compare).All(order => order > 0);

    /// <summary>Refuses a chosen order that repeats a name or has one that is no group's.</summary>
    public static void RequireAmong(IEnumerable<string> order, ValueList<string> names)
    {
        var (left, seen) = (names.ToHashSet(), new HashSet<string>());
        foreach (var name in order)
        {
            if (!seen.Add(name) || !left.Remove(name))
            {
                throw names.Contains(name)
                    ? Require.Refusal($"The order of groups names \"{name}\" twice.")
                    : Require.Refusal($"The order of groups names \"{name}\", but there is no such group; the groups are {names}.");
            }
        }
    }

    private static object?[] Parts(ITuple tuple) => [.. Enumerable.Range(0, tuple.Length).Select(index => tuple[index])];
}
