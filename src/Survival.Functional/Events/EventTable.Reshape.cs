namespace Survival.Functional;

public sealed partial record EventTable
{
    /// <summary>The table of what happened after a landmark: earlier exits are gone, and those then at risk enter at it.</summary>
    public EventTable After(double time) =>
        LaterRows(time).With(new() { Continued = Census.Continued?.After(time), Returned = Census.Returned });

    /// <summary>Joins times that differ only by arithmetic noise: a relative 1e-12, and never two whole numbers.</summary>
    /// <remarks>Each cluster moves to its whole number if it has one, and otherwise to its smallest time.</remarks>
    public EventTable MergeNearTies() => MovedTo(NearTies.Targets(Tally.Times.AsSpan(0, Count)));

    /// <summary>The table with each row moved to a new time, in the same order.</summary>
    internal EventTable MovedTo(double[] merged)
    {
        double Moved(double time) => Tally.Find(time) is var row && row >= 0 ? merged[row] : time;

        var writer = new TallyWriter(Count);
        for (var row = 0; row < Count; row++)
        {
            writer.Add(merged[row], Tally.Events[row], Tally.Censored[row], Tally.Entered[row]);
        }

        Spell Shifted(Spell spell) => spell with { Time = Moved(spell.Time), Entry = Moved(spell.Entry) };
        var spells = Spells?.Select(Shifted).ToArray();
        var table = new EventTable(writer.ToTally(), NeverAtRisk, spells is null ? null : Spell.Combine(spells))
            .WithMembers(Members?.Select(item => item with { Spell = Shifted(item.Spell) }))
            .With(Census with { Continued = Census.Continued?.MovedTo([.. Census.Continued.Rows.Select(row => Moved(row.Time))]) });
        var collapsed = spells?.Where(spell => spell.Entry == spell.Time && spell.Time > 0).Select(spell => (double?)spell.Time).FirstOrDefault();
        return (collapsed ?? table.ImpossibleTime()) is { } time
            ? throw Require.Refusal($"Merging near ties would make an item enter and leave at the same time, {time}; round the times before tallying them.")
            : table;
    }

    /// <summary>The last time at which more items enter than leave afterwards, which no real sample allows.</summary>
    internal double? ImpossibleTime()
    {
        var (remaining, slack) = (default(CompensatedSum), HasExactCounts ? 0 : 1e-9 * Size);
        for (var row = Count - 1; row >= 0; row--)
        {
            remaining.Add(-Tally.Entered[row]);
            if (remaining.Value < -slack)
            {
                return Tally.Times[row];
            }

            remaining.Add(Tally.Events[row] + Tally.Censored[row]);
        }

        return null;
    }

    private EventTable LaterRows(double time)
    {
        var first = LastRowUpTo(time) + 1;
        if (Spells is not null)
        {
            return FromItems(
                [
                    .. Items.Where(item => item.Spell.Time > time)
                        .Select(item => item with { Spell = item.Spell with { Entry = Math.Max(item.Spell.Entry, time) } }),
                ],
                NeverAtRisk);
        }

        var later = new TallyWriter(Count - first + 1);
        if (first < Count && time > 0)
        {
            later.Add(time, 0, 0, AtRiskColumn[first]);
        }

        for (var row = first; row < Count; row++)
        {
            later.Add(Tally.Times[row], Tally.Events[row], Tally.Censored[row], Tally.Entered[row]);
        }

        return new(later.ToTally(), NeverAtRisk);
    }
}
