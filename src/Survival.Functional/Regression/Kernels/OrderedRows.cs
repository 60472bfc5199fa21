namespace Survival.Functional;

/// <summary>Rows by stratum and then by time, with events before censorings.</summary>
/// <param name="Keys">Each position's time, and 1 in the lowest bit if it is censored.</param>
/// <param name="Rows">Each position's row, as the tally's sort carries it.</param>
/// <param name="Starts">The first position of each stratum, and then the number of positions.</param>
internal sealed record OrderedRows(ulong[] Keys, double[] Rows, int[] Starts)
{
    /// <summary>Orders the rows. Those with a negative stratum are left out.</summary>
    public static OrderedRows Of(double[] times, bool[]? events, int[]? strata, int strataCount, Workers workers)
    {
        var rows = LargeArray.Of<double>(times.Length);
        var censored = LargeArray.Of<bool>(times.Length);
        new Blocks(times.Length, 0, workers).Run(block =>
        {
            for (var row = block.Start; row < block.End; row++)
            {
                (rows[row], censored[row]) = (row, events is null || !events[row]);
            }
        });

        var unsorted = LargeArray.Of<double>(times.Length);
        var moved = LargeArray.Of<double>(times.Length);
        var keys = LargeArray.Of<ulong>(times.Length);
        var ranges = KeyPartition.Into(new(times, censored, null, rows, times.Length), unsorted, moved, workers.For(times.Length));
        workers.Run(
            ranges.Length,
            (_, index) =>
                KeySort.Sort(
                    SortKey.In(ranges[index].Of(unsorted)),
                    ranges[index].Of(moved),
                    ranges[index].Of(keys),
                    ranges[index].Of(rows)));
        if (strata is null)
        {
            return new(keys, rows, [0, times.Length]);
        }

        var (positions, starts) = CountingSort.Of(Array.ConvertAll(rows, row => strata[(int)row]), strataCount);
        var regrouped = SortKey.In(unsorted);
        for (var index = 0; index < positions.Length; index++)
        {
            (regrouped[index], moved[index]) = (keys[positions[index]], rows[positions[index]]);
        }

        regrouped.CopyTo(keys);
        return new(keys, moved, starts);
    }

    public int RowAt(int position) => double.ConvertToIntegerNative<int>(Rows[position]);

    public double TimeAt(int position) => BitConverter.UInt64BitsToDouble(SortKey.TimeBits(Keys[position]));

    public bool IsEventAt(int position) => SortKey.Events(Keys[position]) == 0;
}
