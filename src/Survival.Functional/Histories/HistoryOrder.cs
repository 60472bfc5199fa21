using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Puts checked states and subjects in an order that follows from the histories alone.</summary>
internal static class HistoryOrder
{
    /// <summary>
    /// Recodes the states that occur: first those in which subjects begin, then those that they pass through, then the absorbing ones.
    /// </summary>
    public static HistoryKey WithStatesInOrder(HistoryKey key, Span<Leg> legs, List<Range> subjects)
    {
        var isFirst = new bool[key.States.Count];
        var isHeld = new bool[key.States.Count];
        var isEntered = new bool[key.States.Count];
        foreach (var subject in subjects)
        {
            isFirst[legs[subject.Start].From] = true;
        }

        foreach (ref var leg in legs)
        {
            isHeld[leg.From] |= leg.HasLength;
            if (leg.IsEvent)
            {
                isEntered[leg.Event] = true;
            }
        }

        int[] order =
        [
            .. Enumerable.Range(0, key.States.Count)
                .Where(state => isHeld[state] || isEntered[state])
                .OrderBy(state => (!isFirst[state], !isHeld[state])),
        ];
        var places = new int[key.States.Count];
        foreach (var (place, state) in order.Index())
        {
            places[state] = place;
        }

        foreach (ref var leg in legs)
        {
            leg.From = places[leg.From];
            leg.Event = leg.IsEvent ? places[leg.Event] : Leg.None;
        }

        return key with
        {
            States = [.. order.Select(state => key.States[state])],
            Events = [.. order.Where(state => isEntered[state]).Select(state => key.States[state])],
        };
    }

    /// <summary>Each group's spells, with the subjects in the order of what happened to them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Leg[][] ByGroup(Leg[] legs, List<Range> subjects, int groups, string[] names)
    {
        var sizes = new int[groups];
        foreach (var subject in subjects)
        {
            foreach (ref var leg in legs.AsSpan(subject))
            {
                sizes[leg.Group]++;
            }
        }

        var byGroup = Array.ConvertAll(sizes, LargeArray.Of<Leg>);
        Array.Clear(sizes);
        foreach (var subject in InOrder(legs, subjects, names))
        {
            foreach (ref var leg in legs.AsSpan(subject))
            {
                byGroup[leg.Group][sizes[leg.Group]++] = leg;
            }
        }

        return byGroup;
    }

    private static Range[] InOrder(Leg[] legs, List<Range> subjects, string[] names)
    {
        double[] times = [.. subjects.Select(subject => legs[subject.Start].Time)];
        var order = times.Length > 0 ? TimeOrder.Of(times) : [];
        var ordered = Array.ConvertAll(order, index => subjects[index]);
        Comparison<Range> compare = (first, second) => Compare(legs.AsSpan(first), legs.AsSpan(second), names);
        for (int start = 0, end; start < order.Length; start = end)
        {
            for (end = start + 1; end < order.Length && times[order[end]] == times[order[start]];)
            {
                end++;
            }

            ordered.AsSpan(start..end).Sort(compare);
        }

        return ordered;
    }

    private static int Compare(ReadOnlySpan<Leg> first, ReadOnlySpan<Leg> second, string[] names)
    {
        for (var index = 0; index < Math.Min(first.Length, second.Length); index++)
        {
            if (Leg.Compare(first[index], second[index]) is not 0 and var order)
            {
                return order;
            }
        }

        return first.Length != second.Length
            ? first.Length - second.Length
            : string.CompareOrdinal(names[first[0].Subject], names[second[0].Subject]);
    }
}
