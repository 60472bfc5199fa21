namespace Survival.Functional;

/// <summary>Groups to compare within strata. A group may be missing from a stratum.</summary>
/// <param name="Layers">Each stratum's groups.</param>
/// <param name="Names">The names of all groups, in the order of <see cref="Grouped{T}"/>.</param>
internal sealed record Strata<T>(Grouped<Grouped<T>> Layers, ValueList<string> Names)
    where T : SurvivalResult
{
    /// <summary>Every group of every stratum.</summary>
    public IEnumerable<Group<T>> Cells => Layers.Groups.SelectMany(layer => layer.Value.Groups);

    /// <summary>The tables' notices, but for those about one group's curve, which a test does not use.</summary>
    public IEnumerable<Notice> Notices => Layers.Notices.Where(notice => notice.Code != "empty-risk-set");

    /// <summary>Refuses data in which no group has an item.</summary>
    public void RequireItems(Func<T, EventTable> tableOf) => Cells.Select(cell => tableOf(cell.Value)).MaxBy(table => table.Count)!.RequireItems();

    /// <summary>For each stratum, a table per name.</summary>
    public IEnumerable<T[]> Aligned(IReadOnlyList<string> names, T absent) => Layers.Groups.Select(layer =>
    {
        var present = layer.Value.Groups.ToDictionary(group => group.Name, group => group.Value);
        return names.Select(name => present.GetValueOrDefault(name, absent)).ToArray();
    });
}

/// <summary>Checks and arranges what is to be compared.</summary>
internal static class Strata
{
    public static Strata<T> Of<T>(Grouped<T> groups)
        where T : SurvivalResult => Of(Grouped.From([new Group<Grouped<T>>(Grouped.Everyone, Grouped.RequireAny(groups))]));

    public static Strata<T> Of<T>(IEnumerable<Grouped<T>> strata)
        where T : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(strata);
        return Of(Grouped.From(strata.Select((groups, index) => new Group<Grouped<T>>(Invariant($"stratum {index + 1}"), groups))));
    }

    public static Strata<T> Of<T>(Grouped<Grouped<T>> strata)
        where T : SurvivalResult
    {
        var all = Grouped.Combine([.. Grouped.RequireAny(strata).Groups.Select(layer => layer.Value)], (first, _) => first);
        return RequireSeveral(all).Groups.Count <= WorkLimits.GroupsInRankTest
            ? new(strata, [.. all.Groups.Select(group => group.Name)])
            : throw Require.Refusal($"There are {all.Groups.Count} groups, past the limit: a test compares at most {WorkLimits.GroupsInRankTest}.");
    }

    public static Grouped<T> RequireSeveral<T>(Grouped<T> groups)
        where T : SurvivalResult => Grouped.RequireAny(groups).Groups is [var only]
        ? throw Require.Refusal($"There is only one group, \"{only.Name}\"; a comparison needs at least two.")
        : groups;

    /// <summary>Why a test has fewer degrees of freedom than the groups less one, if it has.</summary>
    public static Notice? LostFreedom(ChiSquare test, bool hasEvents, int groups, IEnumerable<string> withoutVariance) =>
        test.DegreesOfFreedom == groups - 1 ? null
        : test.DegreesOfFreedom == 0 ? new("nothing-to-compare", "The test is undefined: " + (!hasEvents
            ? "there are no events."
            : "no event that counts happened while two groups were at risk and someone survived it."))
        : new("fewer-degrees-of-freedom", Invariant($"The test has {test.DegreesOfFreedom} degrees of freedom, not {groups - 1}: ") + (ValueList.From(withoutVariance) is { Count: > 0 } idle
            ? $"the groups {idle} were never at risk beside another at an event that counts."
            : "the groups fall into sets that were never at risk together at an event that counts."));

    /// <summary>Near ties in different groups, which no one table can see.</summary>
    public static Notice? NearTied(Bounds? times) => times is null ? null : new("near-ties", Invariant(
        $"The times {times.Lower} and {times.Upper} differ by no more than rounding but count as distinct in the test; round the times to join them."));
}
