namespace Survival.Functional;

/// <summary>One item, at risk on (<see cref="Entry"/>, <see cref="Time"/>], or from 0 inclusive if it has no entry.</summary>
/// <remarks>The default value is one item censored at 0. Values are checked when an <see cref="EventTable"/> is built.</remarks>
public readonly record struct Observation
{
    private const long BitsOfOne = 0x3FF0_0000_0000_0000;

    // Stored relative to 1, so that a default value weighs 1 and is not silently left out.
    private readonly long weightBits;

    /// <summary>An item followed until an event (<c>true</c>) or until it was censored (<c>false</c>).</summary>
    public Observation(double time, bool isEvent)
        : this(time, isEvent, entry: 0)
    {
    }

    /// <summary>An item that entered late, or stands for several, or both.</summary>
    public Observation(double time, bool isEvent, double entry = 0, double weight = 1)
    {
        Time = time;
        IsEvent = isEvent;
        Entry = entry;
        Weight = weight;
    }

    /// <summary>When the event or the censoring happened.</summary>
    public double Time { get; init; }

    /// <summary>Whether follow-up ended with the event.</summary>
    public bool IsEvent { get; init; }

    /// <summary>When the item came under observation; 0 if it was observed from the start.</summary>
    public double Entry { get; init; }

    /// <summary>How many items this row stands for.</summary>
    public double Weight
    {
        get => BitConverter.Int64BitsToDouble(weightBits ^ BitsOfOne);
        init => weightBits = BitConverter.DoubleToInt64Bits(value) ^ BitsOfOne;
    }

    internal bool IsValid => Require.IsNonNegative(Time) && Require.IsNonNegative(Weight) && Entry >= 0 && Entry <= Time;

    internal bool IsNeverAtRisk => Entry > 0 && Entry == Time;

    /// <summary>Whether the item is in any risk set.</summary>
    internal bool Counts => Weight > 0 && !IsNeverAtRisk;

    /// <summary>The usual notation: <c>5</c>, <c>5+</c> if censored, <c>(2,5]</c> with late entry, <c>5×3</c> with a weight.</summary>
    public override string ToString() =>
        (Entry == 0 ? Invariant($"{Time}") : Invariant($"({Entry},{Time}]")) + (IsEvent ? "" : "+") + (Weight == 1 ? "" : Invariant($"×{Weight}"));

    /// <summary>Refuses an impossible observation in the row with the given zero-based index.</summary>
    internal void Validate(long index)
    {
        if (!IsValid)
        {
            throw Refusal(index);
        }
    }

    private InvalidInputException Refusal(long index)
    {
        Require.NonNegative(Time, "time", index);
        Require.NonNegative(Entry, "entry", index);
        Require.NonNegative(Weight, "weight", index);
        return Require.Refusal($"Row {index + 1}: the entry {Entry} is after the time {Time}.");
    }
}
