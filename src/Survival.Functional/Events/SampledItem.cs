namespace Survival.Functional;

/// <summary>The sampled items that share a spell, a cluster and a cause, where there are clusters or causes.</summary>
internal readonly record struct SampledItem(Spell Spell, string? Cluster = null, string? Cause = null)
{
    /// <summary>What multiplies one item's influence: weights add up within a cluster, and otherwise their squares do.</summary>
    public double Scale => Cluster is null ? Math.Sqrt(Spell.SquaredWeight) : Spell.Weight;

    /// <summary>The checked observation from the row with the given zero-based index.</summary>
    public static SampledItem Of(Observation item, string? cluster, long index)
    {
        item.Validate(index);
        return new(Spell.Of(item), cluster);
    }

    /// <summary>The items that were ever at risk, in order of cluster and time, with the equal ones added up.</summary>
    public static SampledItem[] Combine(IEnumerable<SampledItem> items) =>
    [
        .. items.Where(item => item.Spell.Weight > 0 && !item.Spell.ToObservation().IsNeverAtRisk)
            .GroupBy(item => (item.Cluster, item.Spell.Time, item.Spell.Entry, item.Spell.IsEvent), item => item.Spell)
            .Select(same => new SampledItem(same.Count() == 1 ? same.First() : Total(same), same.Key.Cluster))
            .OrderBy(item => item.Cluster, StringComparer.Ordinal)
            .ThenBy(item => (item.Spell.Time, item.Spell.Entry, item.Spell.IsEvent)),
    ];

    private static Spell Total(IEnumerable<Spell> same) => same.OrderBy(spell => spell.Weight)
        .Aggregate((sum, spell) => sum with { Weight = sum.Weight + spell.Weight, SquaredWeight = sum.SquaredWeight + spell.SquaredWeight });
}
