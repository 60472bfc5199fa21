namespace Survival.Functional;

public sealed partial record EventTable
{
    /// <summary>The items by cluster, in the order of <see cref="SampledItem.Combine"/>; <c>null</c> without clusters.</summary>
    internal SampledItem[]? Members { get; private init; }

    /// <summary>What robust variances sum over; nothing for frequency weights.</summary>
    internal IEnumerable<SampledItem> Items => Members ?? (Spells ?? []).Select(spell => new SampledItem(spell));

    /// <summary>The weight of a typical item. Sampling weights have no natural unit, so this stands in where a formula counts items.</summary>
    internal double ItemWeight => Spells is { } spells ? spells.Sum(spell => spell.SquaredWeight) / Size : 1;

    /// <summary>Tallies observations in clusters. Variances are robust, with the influences summed within each cluster.</summary>
    public static EventTable FromClusters(IEnumerable<Clustered<Observation>> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        return FromSampled([.. observations.Select((row, index) => SampledItem.Of(row.Row, row.Name(index), index))]);
    }

    /// <summary>Tallies each group's observations in clusters, which may reach across groups.</summary>
    public static Grouped<EventTable> FromClusters(IEnumerable<Clustered<GroupedObservation>> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var groups = GroupedRows.Gather(
            observations, row => row.Row.Group, () => new List<SampledItem>(), (items, row, index) => items.Add(SampledItem.Of(row.Row.Observation, row.Name(index), index)));
        return Grouped.From(groups.Select(group => new Group<EventTable>(group.Key, FromSampled(group.Value))));
    }

    /// <summary>The table of checked items, all with a cluster or all without. Those never at risk are added to the given count.</summary>
    internal static EventTable FromItems(IReadOnlyList<SampledItem> items, double neverAtRisk = 0)
    {
        neverAtRisk += items.Where(item => item.Spell.ToObservation().IsNeverAtRisk).Sum(item => item.Spell.Weight);
        return FromSpells(items.Select(item => item.Spell), neverAtRisk).WithMembers(items is [{ Cluster: not null }, ..] ? items : null);
    }

    /// <summary>The table of items that are one subject each.</summary>
    private static EventTable FromSampled(List<SampledItem> items) => FromItems(items).With(Census.Counting(items));

    private EventTable WithMembers(IEnumerable<SampledItem>? members) => members is null || Count == 0 ? this : this with { Members = SampledItem.Combine(members) };
}
