using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Counts per distinct time, in increasing order. The arrays may be longer than <see cref="Count"/> and never change.</summary>
internal sealed class Tally(int count, double[] times, CountColumn events, CountColumn censored, CountColumn entered)
{
    /// <summary>Whole numbers under 2⁵³ add without rounding.</summary>
    public const double ExactBelow = 1L << 53;

    public static readonly Tally Empty = new(0, [], default, default, default);

    public readonly int Count = count;
    public readonly double[] Times = times;
    public readonly CountColumn Events = events;
    public readonly CountColumn Censored = censored;

    /// <summary>Late entries only: items observed from time 0 are not in this column.</summary>
    public readonly CountColumn Entered = entered;

    public bool IsWhole => Events.IsWhole && Censored.IsWhole && Entered.IsWhole;

    public bool HasSmallCounts => Events.IsSmall && Censored.IsSmall && Entered.IsSmall && Events.Total + Censored.Total + Entered.Total < 1 << 30;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RiskSet Row(int index, double atRisk) => new(Times[index], atRisk, Events[index], Censored[index], Entered[index]);

    /// <summary>The row with this time, or the bitwise complement of the first later row.</summary>
    public int Find(double time) => Array.BinarySearch(Times, 0, Count, time);
}
