using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>A count per row, with its total. The default value is a column of zeros.</summary>
/// <remarks>With distinct times nearly every count is 0 or 1, and a byte a row saves most of the table's memory.</remarks>
internal readonly struct CountColumn
{
    private readonly byte[]? small;
    private readonly double[]? wide;
    private readonly bool hasFraction;

    public CountColumn(byte[] counts, long total)
    {
        small = counts;
        Total = total;
    }

    public CountColumn(double[] counts, int length)
    {
        wide = counts;
        var total = default(CompensatedSum);
        foreach (var count in counts.AsSpan(0, length))
        {
            total.Add(count);
            hasFraction |= count != Math.Floor(count);
        }

        Total = total.Value;
    }

    public double Total { get; }

    public bool IsWhole => !hasFraction;

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => small is not null ? small[row] : wide is not null ? wide[row] : 0;
    }
}
