using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>A stable sort of keys that fit in the cache. Weights, unless empty, move with their keys.</summary>
/// <remarks>One radix pass spreads the keys over a few times as many bins as there are keys, which leaves little for insertion to do.</remarks>
internal static class KeySort
{
    private const int FewKeys = 24;
    private const int MostBinBits = 15;

    /// <summary>Sorts from the source into the target, and leaves the source in disorder.</summary>
    public static void Sort(Span<ulong> source, Span<double> sourceWeights, Span<ulong> target, Span<double> targetWeights)
    {
        var (least, greatest) = Extremes(source);
        if (source.Length <= FewKeys || least == greatest)
        {
            source.CopyTo(target);
            sourceWeights.CopyTo(targetWeights);
        }
        else
        {
            Spread(source, sourceWeights, target, targetWeights, least, greatest);
        }

        Insert(target, targetWeights);
    }

    private static (ulong Least, ulong Greatest) Extremes(ReadOnlySpan<ulong> keys)
    {
        var (least, greatest) = (ulong.MaxValue, ulong.MinValue);
        if (Vector.IsHardwareAccelerated && keys.Length >= Vector<ulong>.Count)
        {
            // The last vector may overlap the one before, which does not change an extreme.
            var lows = new Vector<ulong>(keys[^Vector<ulong>.Count..]);
            var highs = lows;
            foreach (var some in MemoryMarshal.Cast<ulong, Vector<ulong>>(keys))
            {
                (lows, highs) = (Vector.Min(lows, some), Vector.Max(highs, some));
            }

            for (var lane = 0; lane < Vector<ulong>.Count; lane++)
            {
                (least, greatest) = (Math.Min(least, lows[lane]), Math.Max(greatest, highs[lane]));
            }

            return (least, greatest);
        }

        foreach (var key in keys)
        {
            (least, greatest) = (Math.Min(least, key), Math.Max(greatest, key));
        }

        return (least, greatest);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Spread(Span<ulong> source, Span<double> sourceWeights, Span<ulong> target, Span<double> targetWeights, ulong least, ulong greatest)
    {
        var binBits = Math.Min(BitOperations.Log2((uint)source.Length) + 3, MostBinBits);
        var shift = Math.Max(0, 64 - BitOperations.LeadingZeroCount(greatest - least) - binBits);
        var bins = (int)((greatest - least) >> shift) + 1;
        var rented = ArrayPool<int>.Shared.Rent(bins);
        var next = rented.AsSpan(0, bins);
        next.Clear();
        foreach (var key in source)
        {
            next[(int)((key - least) >> shift)]++;
        }

        var (total, allCounts) = (0, 0);
        foreach (ref var bin in next)
        {
            (allCounts, bin, total) = (allCounts | bin, total, total + bin);
        }

        for (var row = 0; row < source.Length; row++)
        {
            var place = next[(int)((source[row] - least) >> shift)]++;
            target[place] = source[row];
            if (!sourceWeights.IsEmpty)
            {
                targetWeights[place] = sourceWeights[row];
            }
        }

        // The bitwise or of the counts is at least their maximum.
        if (allCounts > FewKeys && shift > 0)
        {
            SortFullBins(next, target, targetWeights, source, sourceWeights);
        }

        ArrayPool<int>.Shared.Return(rented);
    }

    private static void SortFullBins(ReadOnlySpan<int> ends, Span<ulong> keys, Span<double> weights, Span<ulong> spare, Span<double> spareWeights)
    {
        var start = 0;
        foreach (var end in ends)
        {
            if (end - start > FewKeys)
            {
                var weighted = weights.IsEmpty ? 0..0 : start..end;
                keys[start..end].CopyTo(spare[start..end]);
                weights[weighted].CopyTo(spareWeights[weighted]);
                Sort(spare[start..end], spareWeights[weighted], keys[start..end], weights[weighted]);
            }

            start = end;
        }
    }

    private static void Insert(Span<ulong> keys, Span<double> weights)
    {
        for (var row = 1; row < keys.Length; row++)
        {
            var (key, place) = (keys[row], row);
            if (keys[row - 1] <= key)
            {
                continue;
            }

            do
            {
                keys[place] = keys[place - 1];
                if (!weights.IsEmpty)
                {
                    (weights[place], weights[place - 1]) = (weights[place - 1], weights[place]);
                }
            }
            while (--place > 0 && keys[place - 1] > key);
            keys[place] = key;
        }
    }
}
