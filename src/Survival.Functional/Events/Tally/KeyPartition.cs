using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Packs valid rows as keys and, across threads, partitions them stably into increasing ranges that fit in the cache.</summary>
internal static class KeyPartition
{
    public const int FewestRows = 1 << 15;

    /// <summary>Writes the keys and any weights, and returns where each range lies.</summary>
    public static Segment[] Into(Columns columns, double[] keys, double[]? weights, Workers workers) =>
        columns.Count < FewestRows ? Pack(columns, keys, weights) : Partition(columns, keys, weights, workers);

    private static Segment[] Pack(Columns columns, double[] target, double[]? weights)
    {
        var all = new Segment(0, columns.Count);
        var keys = SortKey.In(target);
        var (source, events) = (columns.Times, columns.Events);
        for (var row = 0; row < keys.Length; row++)
        {
            keys[row] = SortKey.Of(source[row], events[row]);
        }

        all.Of(columns.Weights).CopyTo(weights);
        return [all];
    }

    private static Segment[] Partition(Columns columns, double[] target, double[]? weights, Workers workers)
    {
        var ranges = new KeyRanges(columns.Times, columns.Count);
        var next = workers.Map(workers.Count, part => Census(Segment.Part(columns.Count, part, workers.Count).Of(columns.Times), ranges));

        // Each part's count in a range becomes the row at which it starts writing that range.
        var (segments, total) = (new Segment[ranges.Count], 0);
        for (var range = 0; range < segments.Length; range++)
        {
            var start = total;
            foreach (var part in next)
            {
                (part[range], total) = (total, total + part[range]);
            }

            segments[range] = new(start, total - start);
        }

        workers.Run(workers.Count, (_, part) => Scatter(columns, Segment.Part(columns.Count, part, workers.Count), ranges, next[part], SortKey.In(target), weights));
        return segments;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Census(ReadOnlySpan<double> times, KeyRanges ranges)
    {
        var counts = new int[ranges.Count];
        foreach (var time in times)
        {
            counts[ranges.RangeOf(SortKey.Of(time, false))]++;
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(Columns columns, Segment rows, KeyRanges ranges, int[] next, Span<ulong> keys, Span<double> movedWeights)
    {
        ReadOnlySpan<double> times = rows.Of(columns.Times), weights = rows.Of(columns.Weights);
        ReadOnlySpan<bool> events = rows.Of(columns.Events);
        for (var row = 0; row < times.Length; row++)
        {
            var key = SortKey.Of(times[row], events[row]);
            var place = next[ranges.RangeOf(key)]++;
            keys[place] = key;
            if (!weights.IsEmpty)
            {
                movedWeights[place] = weights[row];
            }
        }
    }
}
