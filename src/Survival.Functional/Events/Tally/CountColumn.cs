using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>A count per row, with its total. The default value is a column of zeros.</summary>
/// <remarks>With distinct times nearly every count is 0 or 1, and a byte a row saves most of the table's memory.</remarks>
internal readonly struct CountColumn
{
    /// <summary>The byte that says a row's count is among the large ones.</summary>
    public const int Large = byte.MaxValue;

    private readonly byte[]? small;
    private readonly Dictionary<int, int>? large;
    private readonly double[]? wide;
    private readonly bool hasFraction;

    public CountColumn(byte[] small, Dictionary<int, int>? large, long total)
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
    public int Small(int row) => small is null ? 0 : small[row] is var count && count < Large ? count : large![row];
}
