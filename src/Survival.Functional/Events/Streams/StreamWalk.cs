using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>
/// An origin's row at or after the current time. Its number at risk changes only at its own rows, so it is the number now.
/// </summary>
internal struct OriginRow
{
    public double Time;
    public double AtRisk;
    public double Events;
    public double Censored;
    public double Entered;

    /// <summary>Where all of the row's events lead; negative if they may lead to several places.</summary>
    public int Destination;

    // For a product in place of a branch: which origin holds the next time is unpredictable.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OneIf(bool holds) => Unsafe.BitCast<bool, byte>(holds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly RiskSet At(double time)
    {
        double isNow = OneIf(Time <= time);
        return new(time, AtRisk, isNow * Events, isNow * Censored, isNow * Entered);
    }
}

/// <summary>One pass over a stream, which a <see cref="Moment"/> shows. Nothing is allocated for a time.</summary>
internal abstract class StreamWalk(int origins)
{
    public double Time { get; protected set; } = double.NegativeInfinity;

    public OriginRow[] Origins { get; } = new OriginRow[origins];

    /// <summary>The stays that end at this time, if the stream follows subjects.</summary>
    public virtual ReadOnlySpan<Stay> Exits => [];

    /// <summary>The stays that begin after this time, if the stream follows subjects.</summary>
    public virtual ReadOnlySpan<Stay> Entries => [];

    public abstract bool MoveNext();

    public abstract ReadOnlySpan<Transition> Transitions();

    public abstract double Count(int from, int to);
}
