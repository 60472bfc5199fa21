namespace Survival.Functional;

/// <summary>What happened in one interval of a life table. Values are checked when the table is fitted.</summary>
/// <param name="Start">Where the interval starts.</param>
/// <param name="End">Where it ends; <c>null</c> for an open last interval.</param>
/// <param name="AtRisk">Items at risk at its start.</param>
/// <param name="Events">Events in it.</param>
/// <param name="Censored">Items censored in it.</param>
public sealed record IntervalCounts(double Start, double? End, double AtRisk, double Events, double Censored)
{
    // Fractional counts that should cancel do so only up to rounding.
    private const double Rounding = 1e-12;

    /// <summary>The mean time from the start to the events, if it is known.</summary>
    public double? MeanEventAge { get; init; }

    /// <summary>The mean time from the start to the censorings, if it is known.</summary>
    public double? MeanCensoringAge { get; init; }

    /// <summary>How many of the events befell items whose observation limit came before the end, if that is known.</summary>
    public double? EventsDue { get; init; }

    /// <summary>Items that entered inside the interval, and so are not among those at risk at its start.</summary>
    public double Entered { get; init; }

    /// <summary>The mean time from the start to those entries. With entries, all three mean ages are needed.</summary>
    public double? MeanEntryAge { get; init; }

    /// <summary>Items at risk at some time in the interval.</summary>
    internal double Present => AtRisk + Entered;

    /// <summary>The time at risk, in widths, from the mean ages.</summary>
    internal double Exposure => Math.Max(0, Remaining + (Events * Share(MeanEventAge)) + (Censored * Share(MeanCensoringAge)) - (Entered * Share(MeanEntryAge)));

    /// <summary>The total time at risk in the interval; <c>null</c> unless the mean ages are known.</summary>
    internal double? PersonTime => (Remaining > 0 ? Remaining * Width : 0) + Lived(Events, MeanEventAge) + Lived(Censored, MeanCensoringAge)
        - Lived(Entered, MeanEntryAge) is { } time ? Limits.Finite(Math.Max(0, time)) : null;

    internal double? Width => End - Start;

    /// <summary>Items still at risk at the end: exactly 0 if all have left.</summary>
    internal double Remaining => Present - Events - Censored is var left && left > Slack ? left : 0;

    internal double Slack => double.IsInteger(AtRisk) && double.IsInteger(Events) && double.IsInteger(Censored) && double.IsInteger(Entered) ? 0 : Rounding * Present;

    internal string Span => End is null ? Invariant($"from {Start} on") : Invariant($"from {Start} to {End}");

    /// <summary>The interval and its counts.</summary>
    public override string ToString() => Invariant($"{Span}: {AtRisk} at risk, {Events} events, {Censored} censored") + (Entered > 0 ? Invariant($", {Entered} entered") : "");

    /// <summary>Why these counts are impossible, alone or after the row before; <c>null</c> if they are possible.</summary>
    internal string? Fault(IntervalCounts? previous) => BadNumber() ?? BadRow() ?? (previous is null ? null : BadSequel(previous));

    private static double? Lived(double count, double? meanAge) => count > 0 ? count * meanAge : 0;

    private double Share(double? age) => age / Width ?? 0;

    private string? BadNumber()
    {
        (string Name, double? Value)[] numbers =
        [
            ("start", Start), ("end", End), ("number at risk", AtRisk), ("number of events", Events), ("number censored", Censored),
            ("mean event age", MeanEventAge), ("mean censoring age", MeanCensoringAge), ("number of events due", EventsDue),
            ("number entered", Entered), ("mean entry age", MeanEntryAge),
        ];
        return numbers
            .Where(number => !Require.IsNonNegative(number.Value ?? 0))
            .Select(number => Invariant($"the {number.Name} is {number.Value}; it must be finite and not negative"))
            .FirstOrDefault();
    }

    private string? BadRow() =>
        End <= Start ? Invariant($"the end {End} is not after the start {Start}")
        : Events + Censored > Present + Slack ? Invariant($"{Events} events and {Censored} censored are more than the {Present} at risk")
        : EventsDue > Events ? Invariant($"{EventsDue} events due are more than the {Events} events")
        : Math.Max(Math.Max(MeanEventAge ?? 0, MeanCensoringAge ?? 0), MeanEntryAge ?? 0) is var age && age > Width + (Rounding * End)
            ? Invariant($"the mean age {age} is more than the width {Width}; measure it from the interval's start")
        : null;

    private string? BadSequel(IntervalCounts previous) =>
        previous.End is null ? "the row before has no end, which only the last row may lack"
        : Start < previous.End ? Invariant($"the start {Start} is before the end {previous.End} of the row before")
        : AtRisk > previous.Remaining + previous.Slack ? Invariant($"{AtRisk} are at risk, but the row before leaves only {previous.Remaining}")
        : null;
}
