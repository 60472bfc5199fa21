using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The events and censorings at one time. A struct type argument gives each kind its own compiled loop.</summary>
internal interface IExitCounter
{
    static abstract bool IsWeighted { get; }

    double Events { get; }

    double Censored { get; }

    void Add(bool isEvent, double weight);
}

/// <summary>Counts rows in the low half of one word and events in the high half.</summary>
internal struct HeadCounter : IExitCounter
{
    private long packed;

    public static bool IsWeighted => false;

    public readonly double Events => packed >> 32;

    public readonly double Censored => (int)packed - (packed >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(bool isEvent, double weight) => packed += ((long)(isEvent ? 1 : 0) << 32) + 1;
}

/// <summary>Sums weights, choosing the sum by index because the event flag is too random to branch on.</summary>
internal struct WeightCounter : IExitCounter
{
    private InlineArray2<CompensatedSum> sums;

    public static bool IsWeighted => true;

    public readonly double Events => sums[1].Value;

    public readonly double Censored => sums[0].Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(bool isEvent, double weight) => sums[isEvent ? 1 : 0].Add(weight);
}
