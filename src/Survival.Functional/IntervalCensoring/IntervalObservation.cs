namespace Survival.Functional;

/// <summary>One item whose event is known only to lie in (<see cref="Left"/>, <see cref="Right"/>], or at that time if the two are equal.</summary>
/// <remarks>The default value is one item about which nothing is known. Values are checked when a curve is fitted.</remarks>
public readonly record struct IntervalObservation
{
    // Null stands for 1, so that a default value weighs 1 and is not silently left out.
    private readonly double? weight;

    /// <summary>An item last seen free of the event at <paramref name="left"/> and first seen with it at <paramref name="right"/>.</summary>
    /// <param name="left"><c>null</c> or −∞ if it was never seen free of the event.</param>
    /// <param name="right"><c>null</c> or +∞ if it was never seen with the event.</param>
    public IntervalObservation(double? left, double? right)
        : this(left, right, weight: 1)
    {
    }

    /// <summary>An item that stands for several.</summary>
    public IntervalObservation(double? left, double? right, double weight)
    {
        Left = left == double.NegativeInfinity ? null : left;
        Right = right == double.PositiveInfinity ? null : right;
        this.weight = weight == 1 ? null : weight;
    }

    /// <summary>The event came after this time; <c>null</c> if the item is left-censored, which allows an event at time 0.</summary>
    public double? Left { get; }

    /// <summary>The event came at or before this time; <c>null</c> if the item is right-censored.</summary>
    public double? Right { get; }

    /// <summary>How many items this row stands for.</summary>
    public double Weight => weight ?? 1;

    /// <summary>The usual notation: <c>5</c>, <c>(2,5]</c>, <c>(2,∞)</c> or <c>[0,5]</c>, then <c>×3</c> with a weight.</summary>
    public override string ToString() => Notation(Left, Right) + (Weight == 1 ? "" : Invariant($"×{Weight}"));

    internal static string Notation(double? left, double? right) => left is not null && left == right
        ? Invariant($"{left}")
        : (left is null ? "[0," : Invariant($"({left},")) + (right is null ? "∞)" : Invariant($"{right}]"));

    /// <summary>Refuses an impossible observation in the row with the given zero-based index.</summary>
    internal void Validate(long index)
    {
        Require.NonNegative(Weight, "weight", index);
        if (Require.NonNegative(Left ?? 0, "left end", index) > Require.NonNegative(Right ?? double.MaxValue, "right end", index))
        {
            throw Require.Refusal($"Row {index + 1}: the left end {Left} is after the right end {Right}.");
        }
    }
}

/// <summary>An interval-censored observation with the name of its group.</summary>
/// <param name="Group">The group's name. Names are compared exactly.</param>
/// <param name="Observation">The observation.</param>
public readonly record struct GroupedIntervalObservation(string Group, IntervalObservation Observation);
