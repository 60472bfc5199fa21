using System.Buffers;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The kernel for distinct times: pack keys, partition them into ranges across threads, then sort and count each range in the cache.</summary>
/// <remarks>Every step is stable, so weights are summed in the input's order. The keys' array becomes the table's times.</remarks>
internal static class SortTally
{
    /// <summary>Tallies the times, events and weights of valid rows.</summary>
    public static Tally Of(Columns columns, Workers workers)
    {
        var times = LargeArray.Of<double>(columns.Count);
        var weights = columns.Weights is null ? null : LargeArray.Of<double>(columns.Count);
        var ranges = KeyPartition.Into(columns, times, weights, workers);
        return weights is null ? CountRows(times, ranges, workers) : SumWeights(times, weights, ranges, workers);
    }

    private static Tally CountRows(double[] times, Segment[] ranges, Workers workers)
    {
        var rows = new SmallCountRows(times, hasEntries: false);
        return rows.ToTally(ranges.Length == 1 ? [CountRange(rows, ranges[0])] : CountRanges(rows, ranges, workers));
    }

    // Apart, so that a small fit does not allocate the closure.
    private static SmallCountRows.Part[] CountRanges(SmallCountRows rows, Segment[] ranges, Workers workers) =>
        workers.Map(ranges.Length, range => CountRange(rows, ranges[range]));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static SmallCountRows.Part CountRange(SmallCountRows rows, Segment range)
    {
        var sorted = SortKey.In(range.Of(rows.Times));
        var rented = sorted.IsEmpty || !sorted.ContainsAnyExcept(sorted[0], sorted[0] ^ 1) ? null : ArrayPool<ulong>.Shared.Rent(range.Length);
        if (rented is not null)
        {
            KeySort.Sort(sorted, default, rented.AsSpan(0, range.Length), default);
            sorted = rented.AsSpan(0, range.Length);
        }

        var writer = rows.WriterAt(range);
        for (int start = 0, end; start < sorted.Length; start = end)
        {
            var (time, events) = (SortKey.TimeBits(sorted[start]), SortKey.Events(sorted[start]));
            for (end = start + 1; end < sorted.Length && SortKey.TimeBits(sorted[end]) == time; end++)
            {
                events += SortKey.Events(sorted[end]);
            }

            writer.Add(BitConverter.UInt64BitsToDouble(time), events, end - start - events, 0);
        }

        if (rented is not null)
        {
            ArrayPool<ulong>.Shared.Return(rented);
        }

        return writer.ToPart();
    }

    private static Tally SumWeights(double[] times, double[] weights, Segment[] ranges, Workers workers)
    {
        var censored = LargeArray.Of<double>(times.Length);
        var filled = workers.Map(ranges.Length, range => ranges[range] with { Length = SumRange(ranges[range].Of(times), ranges[range].Of(weights), ranges[range].Of(censored)) });
        var count = filled.Sum(segment => segment.Length);
        var columns = workers.Map(2, column => new CountColumn(Segment.Join(column == 0 ? weights : censored, filled), count));
        return new(count, Segment.Join(times, filled), columns[0], columns[1], default);
    }

    // The weights' array becomes the events' column.
    private static int SumRange(Span<double> times, Span<double> events, Span<double> censored)
    {
        var (rentedKeys, rentedWeights) = (ArrayPool<ulong>.Shared.Rent(times.Length), ArrayPool<double>.Shared.Rent(times.Length));
        var keys = rentedKeys.AsSpan(0, times.Length);
        var weights = rentedWeights.AsSpan(0, times.Length);
        KeySort.Sort(SortKey.In(times), events, keys, weights);

        var count = 0;
        for (int start = 0, end; start < keys.Length; start = end)
        {
            var time = SortKey.TimeBits(keys[start]);
            for (end = start + 1; end < keys.Length && SortKey.TimeBits(keys[end]) == time;)
            {
                end++;
            }

            times[count] = BitConverter.UInt64BitsToDouble(time);
            (events[count], censored[count]) = end == start + 1
                ? ((weights[start] * SortKey.Events(keys[start])) + 0.0, weights[start] - (weights[start] * SortKey.Events(keys[start])))
                : SumTied(keys[start..end], weights[start..end]);
            count += events[count] + censored[count] > 0 ? 1 : 0;
        }

        ArrayPool<ulong>.Shared.Return(rentedKeys);
        ArrayPool<double>.Shared.Return(rentedWeights);
        return count;
    }

    private static (double Events, double Censored) SumTied(ReadOnlySpan<ulong> keys, ReadOnlySpan<double> weights)
    {
        var sums = default(WeightCounter);
        for (var row = 0; row < keys.Length; row++)
        {
            sums.Add(SortKey.Events(keys[row]) == 1, weights[row]);
        }

        return (sums.Events, sums.Censored);
    }
}
