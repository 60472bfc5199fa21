using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>A count per row, with its total. The default value is a column of zeros.</summary>
/// <remarks>With distinct times nearly every count is 0 or 1, and a byte a row saves most of the table's memory.</remarks>
internal readonly struct CountColumn
{
    /// <summary>The byte that says a row's count is among the large ones.</summary>
    public const int Large = byte.MaxValue;

    private readonly byte[]? small;
    private readonly (int Row, int Count)[]? large;
    private readonly double[]? wide;
    private readonly bool hasFraction;

    /// <summary>A byte a row, with the counts that do not fit in order of row.</summary>
    public CountColumn(byte[] small, (int Row, int Count)[]? large, long total)
    {
        this.small = small;
        this.large = large;
        Total = total;
    }

    public CountColumn(double[] counts, int length)
    {
        wide = counts;
        var (total, fraction) = (default(CompensatedSum), false);
        foreach (var count in counts.AsSpan(0, length))
        {
            total.Add(count);
            fraction |= count != Math.Floor(count);
        }

        (Total, hasFraction) = (total.Value, fraction);
    }

    public double Total { get; }

    public bool IsWhole => !hasFraction;

    public bool IsSmall => wide is null;

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => wide is null ? Small(row) : wide[row];
    }

    /// <summary>A count from a column that <see cref="IsSmall"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Small(int row)
    {
        int count = small is null ? 0 : small[row];
        if (count == Large)
        {
            // Bisection in place: a call here, however rare, would push a fold's state out of the registers.
            var (low, high) = (0, large!.Length - 1);
            while (low < high)
            {
                var middle = (low + high) >>> 1;
                (low, high) = large[middle].Row < row ? (middle + 1, high) : (low, middle);
            }

            count = large[low].Count;
        }

        return count;
    }
}
