namespace Survival.Functional;

/// <summary>The tally's sort, for work that needs each row and not only the counts.</summary>
internal static class TimeOrder
{
    /// <summary>The indices of valid times in increasing order of time, and in their own order within a tie.</summary>
    public static int[] Of(double[] times)
    {
        // The indices travel with the keys in place of weights.
        var (workers, indices) = (Workers.All.For(times.Length), LargeArray.Of<double>(times.Length));
        for (var row = 0; row < indices.Length; row++)
        {
            indices[row] = row;
        }

        var (keys, moved, sortedKeys) = (LargeArray.Of<double>(times.Length), LargeArray.Of<double>(times.Length), LargeArray.Of<ulong>(times.Length));
        var ranges = KeyPartition.Into(new(times, new bool[times.Length], null, indices, times.Length), keys, moved, workers);
        workers.Run(ranges.Length, (_, index) =>
            KeySort.Sort(SortKey.In(ranges[index].Of(keys)), ranges[index].Of(moved), ranges[index].Of(sortedKeys), ranges[index].Of(indices)));
        return Array.ConvertAll(indices, index => (int)index);
    }
}
