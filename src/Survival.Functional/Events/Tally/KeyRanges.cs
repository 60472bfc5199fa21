using System.Numerics;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Divides the keys into increasing ranges of about equal size, judged from a sample. One time never spans two ranges.</summary>
/// <remarks>
/// A key's leading bits pick a bin, and each bin spreads its share of the ranges over the part of it that the sample
/// fills. So a tight cluster is divided as finely as a smooth distribution, and a much repeated time stands alone.
/// </remarks>
internal readonly struct KeyRanges
{
    private const int BinBits = 11;
    private const int RowsPerRange = 1 << 13;
    private const int MostRanges = 1 << 10;
    private const int SamplesPerRange = 8;

    private readonly ulong lowest;
    private readonly int shift;
    private readonly Bin[] bins = new Bin[1 << BinBits];

    public KeyRanges(Columns[] sources)
    {
        var rows = sources[0].Count;
        Count = Math.Clamp(rows / RowsPerRange * sources.Length, 4, MostRanges);
        var sample = new ulong[Count * SamplesPerRange];
        for (var index = 0; index < sample.Length; index++)
        {
            // Golden-ratio steps, because even ones would fall in with any period in the data.
            sample[index] = SortKey.Of(sources[index % sources.Length].Times[(int)((((ulong)index * Hashing.Multiplier) >> 32) * (ulong)rows >> 32)], false);
        }

        Array.Sort(sample);
        ulong[] cuts = [.. Enumerable.Range(1, Count - 1).Select(range => sample[range * SamplesPerRange])];
        lowest = cuts[0];
        shift = ShiftToFit(cuts[^1] - lowest, bins.Length);
        for (int bin = 0, first = 0, end = 0; bin < bins.Length; bin++, first = end)
        {
            while (end < cuts.Length && BinOf(cuts[end]) == bin)
            {
                end++;
            }

            bins[bin] = end == first
                ? new(0, (short)first, 0, 1)
                : new(cuts[first], (short)first, (short)(end - first), ShiftToFit(cuts[end - 1] - cuts[first], end - first));
        }
    }

    /// <summary>The number of ranges. Some may be empty.</summary>
    public int Count { get; }

    // By arithmetic, because a key's place among its bin's cuts is too random to branch on.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RangeOf(ulong key)
    {
        ref readonly var bin = ref bins[BinOf(key)];
        var passed = (long)(((key - bin.FirstCut) >> bin.Shift) + 1) & -(key >= bin.FirstCut ? 1 : 0);
        var excess = passed - bin.Cuts;
        return bin.FirstRange + bin.Cuts + (int)(excess & (excess >> 63));
    }

    // At least 1, so that the event flag never decides a range.
    private static int ShiftToFit(ulong width, int steps) => Math.Max(1, 64 - BitOperations.LeadingZeroCount(width / (ulong)steps));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BinOf(ulong key) => (int)Math.Min((Math.Max(key, lowest) - lowest) >> shift, (1 << BinBits) - 1);

    private readonly record struct Bin(ulong FirstCut, short FirstRange, short Cuts, int Shift);
}
