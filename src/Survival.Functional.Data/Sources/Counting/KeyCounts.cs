using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>Counts keys of a few machine words each, and numbers them in order of first sight.</summary>
internal sealed class KeyCounts
{
    /// <summary>Past this many the rows are mostly distinct, and counting them first would save nothing.</summary>
    public const int Most = 1 << 16;

    private const ulong Multiplier = 0x9E37_79B9_7F4A_7C15;

    private Slot[] slots = new Slot[1 << 10];
    private ulong[] words = new ulong[1 << 10];
    private int wordsUsed;

    public int Count { get; private set; }

    /// <summary>How often each key was added, by its number.</summary>
    public long[] Totals()
    {
        var totals = new long[Count];
        foreach (var slot in slots.Where(slot => slot.Times > 0))
        {
            totals[slot.Number] = slot.Times;
        }

        return totals;
    }

    /// <summary>Counts the key, and gives its number. A new key's is the <see cref="Count"/> before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<ulong> key)
    {
        // Each step can be undone given the other words, so keys with one hash and the same later words have the same first word too.
        var hash = 0UL;
        foreach (var word in key)
        {
            hash = (hash ^ word) * Multiplier;
            hash ^= hash >> 32;
        }

        var table = slots;
        for (var place = (int)hash; ; place++)
        {
            ref var slot = ref table[place & (table.Length - 1)];
            if (slot.Times == 0)
            {
                return Insert(ref slot, hash, key);
            }

            if (slot.Hash == hash && slot.Length == key.Length && HasRest(slot.Start, key))
            {
                slot.Times++;
                return slot.Number;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRest(int start, ReadOnlySpan<ulong> key)
    {
        var index = 1;
        while (index < key.Length && words[start + index] == key[index])
        {
            index++;
        }

        return index >= key.Length;
    }

    private int Insert(ref Slot slot, ulong hash, ReadOnlySpan<ulong> key)
    {
        if (wordsUsed + key.Length > words.Length)
        {
            Array.Resize(ref words, 2 * (wordsUsed + key.Length));
        }

        key.CopyTo(words.AsSpan(wordsUsed));
        slot = new() { Hash = hash, Times = 1, Number = Count, Start = wordsUsed, Length = key.Length };
        wordsUsed += key.Length;
        if (4 * ++Count > slots.Length)
        {
            (var old, slots) = (slots, new Slot[2 * slots.Length]);
            foreach (var moved in old.Where(each => each.Times > 0))
            {
                var place = (int)moved.Hash;
                while (slots[place & (slots.Length - 1)].Times > 0)
                {
                    place++;
                }

                slots[place & (slots.Length - 1)] = moved;
            }
        }

        return Count - 1;
    }

    private struct Slot
    {
        public ulong Hash;
        public long Times;
        public int Number;
        public int Start;
        public int Length;
    }
}
