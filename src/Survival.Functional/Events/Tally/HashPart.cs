using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>One thread's hash counts of a run of rows. It checks and counts a block at a time, so the input is read from memory once.</summary>
internal sealed class HashPart<TCounter>(Columns columns, string[]? groups)
    where TCounter : struct, IExitCounter
{
    private const int BlockRows = 1 << 10;
    private const int MostSlots = 1 << 20;
    private const int RowsToJudge = 1 << 15;

    private static readonly bool[] NoEvents = new bool[BlockRows];

    private readonly HashUsage usage = new();
    private readonly GroupIndex? index = groups is null ? null : new();
    private readonly int[] numbers = new int[BlockRows];
    private readonly List<TimeCounts<TCounter>> exits = [];
    private readonly List<TimeCounts<TCounter>> entries = [];
    private readonly List<CompensatedSum> neverAtRisk = [];

    /// <summary>The groups' tables. If they are not to be had this way, it tells all parts to give up.</summary>
    public Group<EventTable>[] TryCount(Segment rows, CancellationTokenSource giveUp)
    {
        var (mostSlots, timesAtHalf) = (Math.Min(rows.Length, MostSlots), 0L);
        for (var done = 0; done < rows.Length && !giveUp.IsCancellationRequested;)
        {
            var block = new Segment(rows.Start + done, Math.Min(BlockRows, rows.Length - done));
            done += block.Length;
            if (!TryAdd(block, mostSlots) || (done == RowsToJudge && KeepsFindingNewTimes(timesAtHalf)))
            {
                giveUp.Cancel();
            }

            timesAtHalf = done == RowsToJudge / 2 ? usage.Times : timesAtHalf;
        }

        return giveUp.IsCancellationRequested ? [] : [.. Enumerable.Range(0, exits.Count).Select(ToTable)];
    }

    // Many times, and nearly as many new in the second half of the rows so far as in the first: the tables would outgrow the cache.
    private bool KeepsFindingNewTimes(long timesAtHalf) => usage.Times > RowsToJudge / 8 && usage.Times > 1.9 * timesAtHalf;

    private bool TryAdd(Segment block, int mostSlots)
    {
        if (!TryFindGroups(block))
        {
            return false;
        }

        if (!columns.AreOrdinary(block))
        {
            return TryAddOneByOne(block, mostSlots);
        }

        ReadOnlySpan<double> weights = block.Of(columns.Weights);
        return TryAddColumn(exits, block.Of(columns.Times), block.Of(columns.Events), weights, mostSlots)
            && TryAddColumn(entries, block.Of(columns.Entries), NoEvents, weights, mostSlots);
    }

    private bool TryFindGroups(Segment block)
    {
        var found = index is null || index.TryNumber(new(groups, block.Start, block.Length), numbers);
        while (exits.Count < (index?.Names.Count ?? 1))
        {
            exits.Add(new(usage));
            entries.Add(new(usage));
            neverAtRisk.Add(default);
        }

        return found;
    }

    private bool TryAddColumn(List<TimeCounts<TCounter>> tables, ReadOnlySpan<double> times, ReadOnlySpan<bool> events, ReadOnlySpan<double> weights, int mostSlots)
    {
        for (var row = 0; usage.Slots <= mostSlots; row++)
        {
            row = index is null ? AddKnown(tables[0], times, events, weights, row) : AddKnown(CollectionsMarshal.AsSpan(tables), numbers, times, events, weights, row);
            if (row == times.Length)
            {
                return true;
            }

            tables[numbers[row]].Add(times[row], events[row], TCounter.IsWeighted ? weights[row] : 1);
        }

        return false;
    }

    /// <summary>Counts from a row on, and returns the first row whose time is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddKnown(TimeCounts<TCounter> table, ReadOnlySpan<double> times, ReadOnlySpan<bool> events, ReadOnlySpan<double> weights, int row)
    {
        while ((uint)row < (uint)times.Length && table.TryAdd(times[row], events[row], TCounter.IsWeighted ? weights[row] : 1))
        {
            row++;
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddKnown(ReadOnlySpan<TimeCounts<TCounter>> tables, int[] numbers, ReadOnlySpan<double> times, ReadOnlySpan<bool> events, ReadOnlySpan<double> weights, int row)
    {
        while ((uint)row < (uint)times.Length && tables[numbers[row]].TryAdd(times[row], events[row], TCounter.IsWeighted ? weights[row] : 1))
        {
            row++;
        }

        return row;
    }

    // For a block with a row that is invalid or was never at risk.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddOneByOne(Segment block, int mostSlots)
    {
        for (var row = 0; row < block.Length; row++)
        {
            var (item, group) = (columns[block.Start + row], numbers[row]);
            if (!item.IsValid || usage.Slots > mostSlots)
            {
                return false;
            }

            if (item.IsNeverAtRisk)
            {
                CollectionsMarshal.AsSpan(neverAtRisk)[group].Add(item.Weight);
            }
            else
            {
                exits[group].Add(item.Time, item.IsEvent, item.Weight);
                entries[group].Add(item.Entry, false, item.Weight);
            }
        }

        return true;
    }

    private Group<EventTable> ToTable(int group) => new(
        index?.Names[group] ?? Grouped.Everyone,
        new(TallyMerge.WithEntries(exits[group].ToTally(), entries[group].ToTally(), new(1)), neverAtRisk[group].Value));
}
