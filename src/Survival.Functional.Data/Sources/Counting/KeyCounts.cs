using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>Counts keys of a few machine words each, and numbers them in order of first sight.</summary>
internal sealed class KeyCounts
{
    private const int Most = 1 << 18;
    private const int FewestToJudge = 1 << 15;
    private const ulong Multiplier = 0x9E37_79B9_7F4A_7C15;

    // An entry is a key's count, its number and length, and its words. Frequent keys are seen first, so they lie together in the cache.
    private ulong[] entries = new ulong[1 << 10];
    private int[] starts = new int[1 << 10];
    private int end = 1;

    public int Count { get; private set; }

    /// <summary>Whether, after so many rows, the keys are too many to hold, or so seldom repeated that counting them saves nothing.</summary>
    public bool AreTooVarious(long rows) => Count > Most || (Count > FewestToJudge && Count > 0.9 * rows);

    /// <summary>How often each key was added, by its number.</summary>
    public long[] Totals() => [.. Entries().Select(start => (long)entries[start])];

    /// <summary>Counts the key, and gives its number. A new key's is the <see cref="Count"/> before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<ulong> key)
    {
        var (table, words) = (starts, entries);
        for (var place = Hash(key); ; place++)
        {
            var start = table[place & (table.Length - 1)];
            if (start == 0)
            {
                return Insert(key);
            }

            var (label, index) = (words[start + 1], 0);
            if ((int)label == key.Length)
            {
                while (index < key.Length && words[start + 2 + index] == key[index])
                {
                    index++;
                }

                if (index == key.Length)
                {
                    words[start]++;
                    return (int)(label >> 32);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<ulong> key)
    {
        var hash = 0UL;
        foreach (var word in key)
        {
            hash = (hash ^ word) * Multiplier;
            hash ^= hash >> 32;
        }

        return (int)hash;
    }

    private IEnumerable<int> Entries()
    {
        for (var start = 1; start < end; start += 2 + (int)entries[start + 1])
        {
            yield return start;
        }
    }

    private int Insert(ReadOnlySpan<ulong> key)
    {
        if (end + 2 + key.Length > entries.Length)
        {
            Array.Resize(ref entries, 2 * (end + 2 + key.Length));
        }

        (entries[end], entries[end + 1]) = (1, ((ulong)Count << 32) | (uint)key.Length);
        key.CopyTo(entries.AsSpan(end + 2));
        Place(end);
        end += 2 + key.Length;
        if (4 * ++Count > starts.Length)
        {
            starts = new int[2 * starts.Length];
            foreach (var start in Entries())
            {
                Place(start);
            }
        }

        return Count - 1;
    }

    private void Place(int start)
    {
        var place = Hash(entries.AsSpan(start + 2, (int)entries[start + 1]));
        while (starts[place & (starts.Length - 1)] != 0)
        {
            place++;
        }

        starts[place & (starts.Length - 1)] = start;
    }
}
