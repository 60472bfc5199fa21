using System.Runtime.CompilerServices;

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
    private readonly List<GroupCounts> counts = [];

    /// <summary>The groups' tables. If they are not to be had this way, it tells all parts to give up.</summary>
    public Group<EventTable>[] TryCount(Segment rows, CancellationTokenSource giveUp)
    {
        var mostSlots = Math.Min(rows.Length, MostSlots);
        for (var done = 0; done < rows.Length && !giveUp.IsCancellationRequested;)
        {
            var block = new Segment(rows.Start + done, Math.Min(BlockRows, rows.Length - done));
            done += block.Length;
            if (!TryAdd(block, mostSlots) || usage.Slots > mostSlots || (done == RowsToJudge && usage.Times > 0.9 * done))
            {
                giveUp.Cancel();
            }
        }

        return giveUp.IsCancellationRequested ? [] : [.. counts.Select((group, number) => new Group<EventTable>(index?.Names[number] ?? Grouped.Everyone, group.ToTable()))];
    }

    private bool TryAdd(Segment block, int mostSlots)
    {
        if (!columns.AreOrdinary(block))
        {
            return TryAddOneByOne(block, mostSlots);
        }

        if (index is not null)
        {
            return TryAddGroups(block, index, mostSlots);
        }

        var everyone = CountsOf(0);
        AddAll(everyone.Exits, block.Of(columns.Times), block.Of(columns.Events), block.Of(columns.Weights));
        AddAll(everyone.Entries, block.Of(columns.Entries), NoEvents, block.Of(columns.Weights));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddAll(TimeCounts<TCounter> table, ReadOnlySpan<double> times, ReadOnlySpan<bool> events, ReadOnlySpan<double> weights)
    {
        for (var row = 0; row < times.Length; row++)
        {
            table.Add(times[row], events[row], TCounter.IsWeighted ? weights[row] : 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddGroups(Segment block, GroupIndex names, int mostSlots)
    {
        ReadOnlySpan<string> labels = new(groups, block.Start, block.Length);
        ReadOnlySpan<double> times = block.Of(columns.Times), entries = block.Of(columns.Entries), weights = block.Of(columns.Weights);
        ReadOnlySpan<bool> events = block.Of(columns.Events);
        for (var row = 0; row < times.Length; row++)
        {
            var number = names.NumberOf(labels[row]);
            if (number < 0 || usage.Slots > mostSlots)
            {
                return false;
            }

            var (group, weight) = (CountsOf(number), TCounter.IsWeighted ? weights[row] : 1);
            group.Exits.Add(times[row], events[row], weight);
            if (!entries.IsEmpty)
            {
                group.Entries.Add(entries[row], false, weight);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddOneByOne(Segment block, int mostSlots)
    {
        for (var row = block.Start; row < block.End; row++)
        {
            var (item, number) = (columns[row], index?.NumberOf(groups![row]) ?? 0);
            if (!item.IsValid || number < 0 || usage.Slots > mostSlots)
            {
                return false;
            }

            CountsOf(number).Add(item);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private GroupCounts CountsOf(int number)
    {
        if (number == counts.Count)
        {
            counts.Add(new(usage));
        }

        return counts[number];
    }

    private sealed class GroupCounts(HashUsage usage)
    {
        private CompensatedSum neverAtRisk;

        public TimeCounts<TCounter> Exits { get; } = new(usage);

        public TimeCounts<TCounter> Entries { get; } = new(usage);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Observation item)
        {
            if (item.IsNeverAtRisk)
            {
                neverAtRisk.Add(item.Weight);
                return;
            }

            Exits.Add(item.Time, item.IsEvent, item.Weight);
            Entries.Add(item.Entry, false, item.Weight);
        }

        public EventTable ToTable() => new(TallyMerge.WithEntries(Exits.ToTally(), Entries.ToTally(), new(1)), neverAtRisk.Value);
    }
}
