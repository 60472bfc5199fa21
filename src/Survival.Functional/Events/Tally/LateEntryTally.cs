using System.Buffers;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The kernel for distinct exit and entry times without weights. It merges them range by range, in the cache, so neither needs a tally of its own.</summary>
internal static class LateEntryTally
{
    /// <summary>Its time's bits are above those of any valid time.</summary>
    private const ulong PastTheEnd = ulong.MaxValue;

    /// <summary>The entries come as times that are all censored: the merge reads any event flag as an exit's.</summary>
    public static Tally Of(Columns exits, Columns entering, Workers workers)
    {
        var rows = new SmallCountRows(LargeArray.Of<double>(checked(2 * exits.Count)), hasEntries: true);
        var segments = KeyPartition.Together([exits, entering], rows.Times, null, workers);
        return rows.ToTally(workers.Map(segments.Length / 2, range => CountRange(rows, segments[2 * range], segments[(2 * range) + 1])));
    }

    private static SmallCountRows.Part CountRange(SmallCountRows rows, Segment exits, Segment entries)
    {
        var rented = ArrayPool<ulong>.Shared.Rent(exits.Length + entries.Length + 2);
        var sortedExits = Sorted(exits.Of(rows.Times), rented);
        var sortedEntries = Sorted(entries.Of(rows.Times), rented.AsSpan(sortedExits.Length));

        // An entry at 0 is not late.
        var late = sortedEntries[sortedEntries.IndexOfAnyExcept(SortKey.Of(0, false))..];
        var part = Merge(sortedExits, late, rows.WriterAt(exits with { Length = exits.Length + entries.Length }));
        ArrayPool<ulong>.Shared.Return(rented);
        return part;
    }

    private static Span<ulong> Sorted(Span<double> keys, Span<ulong> room)
    {
        KeySort.Sort(SortKey.In(keys), default, room[..keys.Length], default);
        room[keys.Length] = PastTheEnd;
        return room[..(keys.Length + 1)];
    }

    // Which side is next is a coin toss, so it is counted by arithmetic. Only a tie takes a branch.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SmallCountRows.Part Merge(ReadOnlySpan<ulong> exits, ReadOnlySpan<ulong> entries, SmallCountRows.Writer writer)
    {
        var (exit, entry, events, censored, entered) = (0, 0, 0, 0, 0);
        while (exit + entry < exits.Length + entries.Length - 2)
        {
            var isExit = exits[exit] <= entries[entry] ? 1 : 0;
            var key = entries[entry] + ((exits[exit] - entries[entry]) & (ulong)-(long)isExit);
            (exit, entry) = (exit + isExit, entry + 1 - isExit);
            (events, censored, entered) = (events + SortKey.Events(key), censored + isExit - SortKey.Events(key), entered + 1 - isExit);

            var time = SortKey.TimeBits(key);
            if (SortKey.TimeBits(exits[exit]) != time && SortKey.TimeBits(entries[entry]) != time)
            {
                writer.Add(BitConverter.UInt64BitsToDouble(time), events, censored, entered);
                (events, censored, entered) = (0, 0, 0);
            }
        }

        return writer.ToPart();
    }
}
