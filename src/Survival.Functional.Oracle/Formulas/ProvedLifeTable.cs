namespace Survival.Functional.Oracle;

/// <summary>The product of a rule's factors, for as many intervals as it is defined. Index −1 is the start.</summary>
internal sealed class ProvedLifeTable
{
    private readonly List<(ProvedFactor Factor, Real Survival, Real LogVariance, Real Least, Real Most)> states = [];
    private readonly int lastEntered;

    public ProvedLifeTable(ProvedInterval[] intervals, IntervalRule rule)
    {
        (Intervals, lastEntered) = (intervals, Array.FindLastIndex(intervals, at => !at.Entries.IsZero));
        var lastOccupied = Array.FindLastIndex(intervals, at => !at.Present.IsZero);
        Real survival = 1, logVariance = 0, least = 1, most = 1;
        foreach (var at in intervals)
        {
            if (at.End is null || (Count > lastOccupied && !survival.IsZero) || ProvedFactor.Of(at, rule) is not { } factor)
            {
                break;
            }

            logVariance += factor.P.IsZero ? 0 : factor.Variance / factor.P.Squared();
            states.Add((factor, survival *= factor.P, logVariance, least *= ProvedFactor.Linear(at, 1).P, most *= ProvedFactor.Linear(at, 0).P));
        }
    }

    public ProvedInterval[] Intervals { get; }

    public int Count => states.Count;

    public ProvedFactor Factor(int index) => states[index].Factor;

    public Real Survival(int index) => index < 0 ? 1 : states[index].Survival;

    public Real Variance(int index) => index < 0 ? 0 : Survival(index).Squared() * states[index].LogVariance;

    public (Real Least, Real Most) Bounds(int index) => (states[index].Least, states[index].Most);

    /// <summary>2q/(h(1 + p)), with its variance by the delta method.</summary>
    public (Real Value, Real Variance) Hazard(int index) => 2 / (Intervals[index].Width * (1 + Factor(index).P)) is var scale
        ? (scale * Factor(index).Q, (2 * scale / (1 + Factor(index).P)).Squared() * Factor(index).Variance)
        : default;

    /// <summary>Sq/h, with its variance by the delta method.</summary>
    public (Real Value, Real Variance) Density(int index) => (
        Survival(index - 1) * Factor(index).Q / Intervals[index].Width,
        ((Factor(index).Q.Squared() * Variance(index - 1)) + (Survival(index - 1).Squared() * Factor(index).Variance)) / Intervals[index].Width.Squared());

    /// <summary>The time from an interval's start until the straight lines fall to half, with its variance; <c>null</c> if they never do.</summary>
    public (Real Value, Real Variance)? MedianResidualLife(int index)
    {
        // The product is taken from the start, where it may still be a fraction although the curve is not.
        var (half, crossing, atHalf) = (Survival(index - 1) / 2, -1, -1);
        var near = Math.Max(index, Search.First(Count, other => Survival(other).Nearest < half.Nearest * (1 + 1e-9)));
        for (var other = near; other < Count && crossing < 0 && !half.IsZero; other++)
        {
            switch ((Survival(other) - half).Sign ?? (states[index..(other + 1)].Aggregate((Real)2, (product, state) => product * state.Factor.P) - 1).Sign)
            {
                case null:
                    return (Real.Unknown, Real.Unknown);
                case var side:
                    (crossing, atHalf) = (side < 0 ? other : -1, side == 0 && atHalf < 0 ? other : atHalf);
                    break;
            }
        }

        if ((crossing = crossing < 0 ? atHalf : crossing) < 0)
        {
            return null;
        }

        var (before, density) = (Survival(crossing - 1), Density(crossing).Value);
        var variance = index > lastEntered
            ? half.Squared() / Factor(index).Effective
            : (half.Squared() * Real.Sum(states[index..crossing], state => state.Factor.Variance / state.Factor.P.Squared())) + (((before - half) / Factor(crossing).Q).Squared() * Factor(crossing).Variance);
        return (Real.Of(Intervals[crossing].Start, isSmallSample: true) - Real.Of(Intervals[index].Start, isSmallSample: true) + ((before - half) / density), variance / density.Squared());
    }
}
