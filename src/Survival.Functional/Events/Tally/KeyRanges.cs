using System.Numerics;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Divides the keys into increasing ranges of about equal size, judged from a sample. One time never spans two ranges.</summary>
/// <remarks>
/// A key's leading bits pick a bin, and a table gives the bin's range. A bin that holds a tight cluster spans many
/// ranges, and its keys are placed by bisection, so that no distribution leaves one thread with all the work.
/// </remarks>
internal sealed class KeyRanges
{
    private const int BinBits = 14;
    private const int RowsPerRange = 1 << 13;
    private const int MostRanges = 1 << 10;
    private const int SamplesPerRange = 8;
    private const int RangesInCrowdedBin = 4;
    private const short Crowded = -1;

    private readonly ulong lowest;
    private readonly int shift;
    private readonly ulong[] starts;
    private readonly short[] rangeOfBin = new short[1 << BinBits];

    public KeyRanges(double[] times, int rows)
    {
        Count = (int)Math.Clamp(BitOperations.RoundUpToPowerOf2((uint)(rows / RowsPerRange)), 4, MostRanges);
        var sample = new ulong[Count * SamplesPerRange];
        for (var index = 0; index < sample.Length; index++)
        {
            // Golden-ratio steps, because even ones would fall in with any period in the data.
            sample[index] = SortKey.Of(times[(int)((((ulong)index * Hashing.Multiplier) >> 32) * (ulong)rows >> 32)], false);
        }

        Array.Sort(sample);
        starts = [.. Enumerable.Range(0, Count).Select(range => sample[range * SamplesPerRange])];
        lowest = starts[1];
        shift = Math.Max(1, 64 - BitOperations.LeadingZeroCount(starts[^1] - lowest) - BinBits);
        starts[0] = 0;

        // A time that fills several ranges gets one to itself, which then needs no sorting.
        for (var range = Count - 1; range > 1; range--)
        {
            var time = sample[range * SamplesPerRange];
            var endsRun = starts[range - 1] == time && (range + 1 == Count || sample[(range + 1) * SamplesPerRange] > time);
            starts[range] += endsRun ? SortKey.NextTime : 0;
        }

        // Ranges start on a bin's edge, except inside a crowded bin.
        var crowded = starts.Skip(1).CountBy(BinOf).Where(bin => bin.Value >= RangesInCrowdedBin).Select(bin => bin.Key).ToHashSet();
        starts = [.. starts.Select(start => crowded.Contains(BinOf(start)) ? start : StartOf(BinOf(start)))];
        for (int bin = 0, range = 0; bin < rangeOfBin.Length; bin++)
        {
            while (range + 1 < Count && BinOf(starts[range + 1]) <= bin)
            {
                range++;
            }

            rangeOfBin[bin] = crowded.Contains(bin) ? Crowded : (short)range;
        }
    }

    /// <summary>The number of ranges, a power of two. Some may be empty.</summary>
    public int Count { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RangeOf(ulong key) => rangeOfBin[BinOf(key)] is var range && range != Crowded ? range : Bisect(key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BinOf(ulong key) => (int)Math.Min((Math.Max(key, lowest) - lowest) >> shift, (1 << BinBits) - 1);

    private ulong StartOf(int bin) => bin == 0 ? 0 : lowest + ((ulong)bin << shift);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Bisect(ulong key)
    {
        var range = 0;
        for (var step = Count / 2; step > 0; step /= 2)
        {
            range += step & -(starts[range + step] <= key ? 1 : 0);
        }

        return range;
    }
}
