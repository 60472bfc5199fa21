using System.Numerics;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

internal static class Hashing
{
    /// <summary>2⁶⁴ over the golden ratio, whose products spread regular keys evenly.</summary>
    public const ulong Multiplier = 0x9E37_79B9_7F4A_7C15;
}

/// <summary>What one thread's hash tables have used, so that it can give up on times that are not tied.</summary>
internal sealed class HashUsage
{
    public long Slots { get; set; }

    public long Times { get; set; }
}

/// <summary>An open-addressing hash table from valid times to their counts.</summary>
/// <remarks>While all times are small whole numbers, each is its own slot, which is dense and never collides.</remarks>
internal sealed class TimeCounts<TCounter>(HashUsage usage)
    where TCounter : struct, IExitCounter
{
    private const int LargestDirectTime = 1 << 16;
    private const int SlotsPerTime = 4;

    private Slot[] slots = [];
    private bool isDirect = true;
    private int shift;
    private int count;

    /// <summary>Counts one row if its time has been seen before. It makes no call, so a loop around it keeps its registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(double time, bool isEvent, double weight)
    {
        var (table, key) = (slots, KeyOf(time));
        for (var index = Home(time, key); (uint)index < (uint)table.Length; index++)
        {
            ref var slot = ref table[index];
            if (slot.Key == key)
            {
                slot.Counter.Add(isEvent, weight);
                return true;
            }

            if (slot.Key == 0 || isDirect)
            {
                break;
            }
        }

        return false;
    }

    /// <summary>Counts one row.</summary>
    public void Add(double time, bool isEvent, double weight) => Find(time, KeyOf(time)).Counter.Add(isEvent, weight);

    public Tally ToTally()
    {
        var used = Array.FindAll(slots, slot => slot.Key != 0);
        if (!isDirect)
        {
            Array.Sort(Array.ConvertAll(used, slot => slot.Key), used);
        }

        var writer = new TallyWriter(used.Length);
        foreach (var slot in used)
        {
            writer.Add(TimeOf(slot.Key), slot.Counter.Events, slot.Counter.Censored, 0);
        }

        return writer.ToTally();
    }

    // The sign bit is set, which makes −0 equal to 0 and leaves the key 0 to mean an empty slot.
    private static ulong KeyOf(double time) => BitConverter.DoubleToUInt64Bits(time) | (1UL << 63);

    private static double TimeOf(ulong key) => BitConverter.UInt64BitsToDouble(key & ~(1UL << 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(double time, ulong key) =>
        isDirect ? double.ConvertToIntegerNative<int>(time) : (int)(((key ^ (key >> 32)) * Hashing.Multiplier) >> shift);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private ref Slot Find(double time, ulong key)
    {
        if (isDirect && !(time < LargestDirectTime && double.IsInteger(time)))
        {
            isDirect = false;
            Resize(SlotsPerTime * (count + 1));
        }
        else if (isDirect ? time >= slots.Length : SlotsPerTime * count > slots.Length)
        {
            Resize(isDirect ? (int)time + 1 : 2 * slots.Length);
        }

        ref var slot = ref Probe(time, key);
        if (slot.Key == 0)
        {
            slot.Key = key;
            count++;
            usage.Times++;
        }

        return ref slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Probe(double time, ulong key)
    {
        var index = Home(time, key);
        while (slots[index].Key != key && slots[index].Key != 0)
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resize(int atLeast)
    {
        var old = slots;
        slots = new Slot[BitOperations.RoundUpToPowerOf2((uint)atLeast)];
        shift = 64 - BitOperations.Log2((uint)slots.Length);
        usage.Slots += slots.Length - old.Length;
        foreach (var slot in old)
        {
            if (slot.Key != 0)
            {
                Probe(TimeOf(slot.Key), slot.Key) = slot;
            }
        }
    }

    private struct Slot
    {
        public ulong Key;
        public TCounter Counter;
    }
}
