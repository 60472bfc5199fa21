namespace Survival.Functional;

/// <summary>The kernel for heavily tied times: hash counts per part of the rows, merged.</summary>
internal static class HashTally
{
    public const int FewestRows = 1 << 12;

    private const int RowsPerWeightedPart = 1 << 19;
    private const int MostWeightedParts = 16;

    /// <summary>A table per group, or one for all rows; <c>null</c> if there are too many distinct times or a row is invalid.</summary>
    public static Group<EventTable>[]? TryCount(Columns columns, string[]? groups, Workers workers)
    {
        if (columns.Count < FewestRows)
        {
            return null;
        }

        // Sums of fractions depend on where the parts end, so with weights their number follows the rows, not the threads.
        workers = workers.For(columns.Count);
        return columns.Weights is null
            ? TryCount<HeadCounter>(columns, groups, workers, workers.Count)
            : TryCount<WeightCounter>(columns, groups, workers, Math.Clamp(columns.Count / RowsPerWeightedPart, 1, MostWeightedParts));
    }

    private static Group<EventTable>[]? TryCount<TCounter>(Columns columns, string[]? groups, Workers workers, int parts)
        where TCounter : struct, IExitCounter
    {
        using var giveUp = new CancellationTokenSource();
        var counted = workers.Map(parts, part => new HashPart<TCounter>(columns, groups).TryCount(Segment.Part(columns.Count, part, parts), giveUp));
        return giveUp.IsCancellationRequested ? null :
        [
            .. counted.SelectMany(tables => tables).GroupBy(
                group => group.Name,
                group => group.Value,
                (name, tables) => new Group<EventTable>(name, tables.Aggregate(EventTable.Merge))),
        ];
    }
}
