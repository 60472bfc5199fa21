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

        // Threads wait for each other less if each takes whole groups, as long as no group is much of the work.
        workers = workers.For(columns.Count);
        var parts = GroupSplit.Of(columns, groups, workers);
        var (across, within) = parts.All(part => part.Value.Count <= columns.Count / (4 * workers.Count)) ? (workers, new Workers(1)) : (new Workers(1), workers);
        return Grouped.From(across.Map(parts.Length, index => new Group<EventTable>(parts[index].Name, Of(parts[index].Value, within))));
    }

    private static EventTable BySorting(Columns columns, Workers workers)
    {
        var neverAtRisk = 0.0;
        if (!AreOrdinary(columns, workers))
        {
            columns.Validate();
            columns = WithoutNeverAtRisk(columns, out neverAtRisk);
        }

        return new(columns.Entries is null ? SortTally.Of(columns, workers) : WithEntries(columns, columns.Entries, workers), neverAtRisk);
    }

    private static Tally WithEntries(Columns exits, double[] entries, Workers workers)
    {
        var entering = exits with { Times = entries, Events = new bool[exits.Count], Entries = null };
        var tied = HashTally.TryCount(entering, null, workers)?[0].Value.Tally;
        return tied is null && exits.Weights is null && exits.Count >= KeyPartition.FewestRows
            ? LateEntryTally.Of(exits, entering, workers)
            : TallyMerge.WithEntries(SortTally.Of(exits, workers), tied ?? SortTally.Of(entering, workers), workers);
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
