using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Packs valid rows as keys and, across threads, partitions them stably into increasing ranges that fit in the cache.</summary>
internal static class KeyPartition
{
    public const int FewestRows = 1 << 15;

    /// <summary>Writes the keys and any weights, and returns where each range lies.</summary>
    public static Segment[] Into(Columns columns, double[] keys, double[]? weights, Workers workers) =>
        columns.Count < FewestRows ? Pack(columns, keys, weights) : Together([columns], keys, weights, workers);

    /// <summary>Partitions equally long sources by the same ranges. Each range has a segment per source, side by side.</summary>
    public static Segment[] Together(Columns[] sources, double[] keys, double[]? weights, Workers workers)
    {
        var (ranges, parts) = (new KeyRanges(sources), workers.Count);
        Segment RowsOf(int job) => Segment.Part(sources[0].Count, job % parts, parts);
        var next = workers.Map(sources.Length * parts, job => Census(RowsOf(job).Of(sources[job / parts].Times), ranges));

        // Each job's count in a range becomes the row at which it starts writing that range.
        var (segments, total) = (new Segment[ranges.Count * sources.Length], 0);
        for (var segment = 0; segment < segments.Length; segment++)
        {
            var (start, (range, source)) = (total, Math.DivRem(segment, sources.Length));
            foreach (var counts in next.AsSpan(source * parts, parts))
            {
                (counts[range], total) = (total, total + counts[range]);
            }

            segments[segment] = new(start, total - start);
        }

        workers.Run(next.Length, (_, job) => Scatter(sources[job / parts], RowsOf(job), ranges, next[job], SortKey.In(keys), weights));
        return segments;
    }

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
