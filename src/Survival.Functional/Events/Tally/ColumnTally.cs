namespace Survival.Functional;

/// <summary>Checks input columns and tallies them: by hashing if the times are heavily tied, and otherwise by sorting.</summary>
internal static class ColumnTally
{
    public static EventTable Of(Columns columns) => Of(columns, Workers.All);

    public static EventTable Of(Columns columns, Workers workers) =>
        HashTally.TryCount(columns, null, workers)?[0].Value ?? BySorting(columns, workers.For(columns.Count));

    public static Grouped<EventTable> ByGroup(Columns columns, string[] groups, Workers workers)
    {
        if (HashTally.TryCount(columns, groups, workers) is { } counted)
        {
            return Grouped.From(counted);
        }

        // Checked before splitting, so that a refusal names the caller's row.
        if (!AreOrdinary(columns, workers))
        {
            columns.Validate();
        }

        return Grouped.From(GroupSplit.Of(columns, groups, workers.For(columns.Count)).Select(part => new Group<EventTable>(part.Name, Of(part.Value, workers))));
    }

    private static EventTable BySorting(Columns columns, Workers workers)
    {
        var neverAtRisk = 0.0;
        if (!AreOrdinary(columns, workers))
        {
            columns.Validate();
            columns = WithoutNeverAtRisk(columns, out neverAtRisk);
        }

        var exits = SortTally.Of(columns, workers);
        if (columns.Entries is null)
        {
            return new(exits, neverAtRisk);
        }

        var entering = columns with { Times = columns.Entries, Events = new bool[columns.Count], Entries = null };
        var entries = HashTally.TryCount(entering, null, workers)?[0].Value.Tally ?? SortTally.Of(entering, workers);
        return new(TallyMerge.WithEntries(exits, entries, workers), neverAtRisk);
    }

    private static bool AreOrdinary(Columns columns, Workers workers) =>
        workers.For(columns.Count).Count == 1 ? columns.AreOrdinary(new(0, columns.Count)) : AreOrdinaryInParts(columns, workers);

    private static bool AreOrdinaryInParts(Columns columns, Workers workers) =>
        !workers.Map(workers.Count, part => columns.AreOrdinary(Segment.Part(columns.Count, part, workers.Count))).Contains(false);

    private static Columns WithoutNeverAtRisk(Columns columns, out double neverAtRisk)
    {
        var (kept, count, leftOut) = (columns.Blank(columns.Count), 0, default(CompensatedSum));
        for (var row = 0; row < columns.Count; row++)
        {
            if (columns[row].IsNeverAtRisk)
            {
                leftOut.Add(columns[row].Weight);
            }
            else
            {
                columns.CopyRow(row, kept, count++);
            }
        }

        neverAtRisk = leftOut.Value;
        return kept with { Count = count };
    }
}
