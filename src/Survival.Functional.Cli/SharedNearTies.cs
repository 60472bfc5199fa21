namespace Survival.Functional.Cli;

/// <summary>Merges near ties across groups. Group by group, 0.3 in one and 0.1 + 0.2 in another would stay apart in a test.</summary>
internal static class SharedNearTies
{
    public static Grouped<EventTable> Merge(Grouped<EventTable> tables)
    {
        double[] times = [.. tables.Groups.SelectMany(group => group.Value.Tally.Times.Take(group.Value.Count)).Distinct().Order()];
        var targets = NearTies.Targets(times);
        return tables.Map(table => Moved(table, time => time == 0 ? 0 : targets[Array.BinarySearch(times, time)]));
    }

    private static EventTable Moved(EventTable table, Func<double, double> target)
    {
        // The table's own merge refuses an item whose entry and exit would meet.
        table.MergeNearTies();
        var (tally, writer) = (table.Tally, new TallyWriter(table.Count));
        for (var row = 0; row < tally.Count; row++)
        {
            writer.Add(target(tally.Times[row]), tally.Events[row], tally.Censored[row], tally.Entered[row]);
        }

        var spells = table.Spells is null ? null : Spell.Combine(table.Spells.Select(spell => spell with { Time = target(spell.Time), Entry = target(spell.Entry) }));
        return new(writer.ToTally(), table.NeverAtRisk, spells);
    }
}
