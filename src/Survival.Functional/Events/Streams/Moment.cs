using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The events at one time that lead from one origin to one destination.</summary>
/// <param name="From">The index of the group or state in <see cref="EventStream.Origins"/>.</param>
/// <param name="To">The index of the cause or state in <see cref="EventStream.Destinations"/>.</param>
/// <param name="Count">How many events there are, which is the sum of their weights.</param>
public readonly record struct Transition(int From, int To, double Count);

/// <summary>All groups or states of an <see cref="EventStream"/> at one time. Events come first, then censorings, then entries.</summary>
/// <remarks>It is a view that lasts for one step, so a state can keep its figures but not the view. The default value has no use.</remarks>
public readonly ref struct Moment
{
    internal Moment(StreamWalk walk) => Walk = walk;

    /// <summary>The time.</summary>
    public double Time => Walk.Time;

    /// <summary>The risk set of all origins together.</summary>
    public RiskSet Pooled
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var all = new RiskSet(Time, AtRisk: 0, Events: 0, Censored: 0, Entered: 0);
            foreach (ref readonly var origin in Walk.Origins.AsSpan())
            {
                var own = origin.At(all.Time);
                all = new(
                    all.Time, all.AtRisk + own.AtRisk, all.Events + own.Events, all.Censored + own.Censored, all.Entered + own.Entered);
            }

            return all;
        }
    }

    /// <summary>The events by origin and destination. A pair without events is not listed.</summary>
    public ReadOnlySpan<Transition> Transitions => Walk.Transitions();

    internal StreamWalk Walk { get; }

    /// <summary>The risk set of the origin with this index.</summary>
    public RiskSet this[int origin]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Walk.Origins[origin].At(Time);
    }

    /// <summary>How many events lead from the origin with one index to the destination with the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Count(int from, int to)
    {
        ref readonly var origin = ref Walk.Origins[from];
        return origin.Destination >= 0 ? origin.At(Time).Events * OriginRow.OneIf(origin.Destination == to) : Walk.Count(from, to);
    }
}
