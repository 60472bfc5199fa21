namespace Survival.Functional;

/// <summary>The sampled items that share an entry, an exit and an outcome.</summary>
/// <remarks>An item's influence depends on its entry and its exit together, which the counts per time do not keep.</remarks>
internal readonly record struct Spell(double Time, double Entry, bool IsEvent, double Weight, double SquaredWeight)
{
    public static Spell Of(Observation item) => new(item.Time + 0.0, item.Entry + 0.0, item.IsEvent, item.Weight, item.Weight * item.Weight);

    /// <summary>Puts spells in order and adds up the equal ones; <c>null</c> if none was ever at risk.</summary>
    public static Spell[]? Combine(IEnumerable<Spell> spells)
    {
        var ordered = InOrder([.. spells.Where(spell => spell.Weight > 0 && !spell.ToObservation().IsNeverAtRisk)]);
        var combined = new List<Spell>(ordered.Length);
        var (weight, squaredWeight) = (default(CompensatedSum), default(CompensatedSum));
        for (var index = 0; index < ordered.Length; index++)
        {
            var spell = ordered[index];
            weight.Add(spell.Weight);
            squaredWeight.Add(spell.SquaredWeight);
            if (index + 1 == ordered.Length || !spell.SharesRowsWith(ordered[index + 1]))
            {
                combined.Add(spell with { Weight = weight.Value, SquaredWeight = squaredWeight.Value });
                (weight, squaredWeight) = (default, default);
            }
        }

        return combined.Count > 0 ? [.. combined] : null;
    }

    public Observation ToObservation() => new(Time, IsEvent, Entry, Weight);

    // Weights are ordered too, so that their sums do not depend on the order of the rows.
    private static Spell[] InOrder(Spell[] spells)
    {
        var ordered = Array.ConvertAll(TimeOrder.Of(Array.ConvertAll(spells, spell => spell.Time)), index => spells[index]);
        for (int start = 0, end; start < ordered.Length; start = end)
        {
            for (end = start + 1; end < ordered.Length && ordered[end].Time == ordered[start].Time;)
            {
                end++;
            }

            ordered.AsSpan(start..end).Sort(static (first, second) => (first.Entry, first.IsEvent, first.Weight).CompareTo((second.Entry, second.IsEvent, second.Weight)));
        }

        return ordered;
    }

    private bool SharesRowsWith(Spell other) => Time == other.Time && Entry == other.Entry && IsEvent == other.IsEvent;
}
