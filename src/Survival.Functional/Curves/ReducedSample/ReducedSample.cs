namespace Survival.Functional;

/// <summary>The reduced-sample estimate of Kaplan and Meier (1958), section 3: the share alive among the items observable that long.</summary>
public static class ReducedSample
{
    /// <summary>The estimate, with 95% log-log limits.</summary>
    public static ReducedSampleCurve Fit(IEnumerable<LimitedObservation> observations) => Fit(observations, Confidence.Default);

    /// <summary>The estimate, with the given kind of limits. Every censoring must be at the item's limit.</summary>
    public static ReducedSampleCurve Fit(IEnumerable<LimitedObservation> observations, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(confidence);
        var items = LimitedObservation.FollowedToTheirLimits(observations);
        var (times, events, limits) = (LargeArray.Of<double>(items.Length), new bool[items.Length], LargeArray.Of<double>(items.Length));
        for (var row = 0; row < items.Length; row++)
        {
            (times[row], events[row], limits[row]) = (items[row].Time, items[row].IsEvent, items[row].Limit);
        }

        var weights = Array.Exists(items, item => item.Weight != 1) ? Array.ConvertAll(items, item => item.Weight) : null;
        return new(EventTable.From(times, events, null, weights).RequireItems(), EventTable.From(limits, new bool[items.Length], null, weights), confidence);
    }

    /// <summary>The average of independent estimates, weighted at each time by their numbers observable. It equals the estimate from all their items.</summary>
    public static ReducedSampleCurve Pool(IEnumerable<ReducedSampleCurve> curves)
    {
        ArgumentNullException.ThrowIfNull(curves);
        var all = curves.Select(curve => curve ?? throw new InvalidInputException("A curve to pool is null.")).ToArray();
        if (all.Length == 0)
        {
            throw new InvalidInputException("There are no curves to pool.");
        }

        return all.FirstOrDefault(curve => curve.Confidence != all[0].Confidence) is { } other
            ? throw Require.Refusal($"One curve has {all[0].Confidence} limits and another {other.Confidence}; fit all the same way.")
            : new(Merged([.. all.Select(curve => curve.EventTable)]), Merged([.. all.Select(curve => curve.LimitTable)]), all[0].Confidence);
    }

    /// <summary>Merges by halves, so that many small tables cost N log N.</summary>
    internal static EventTable Merged(ReadOnlySpan<EventTable> tables) =>
        tables.Length == 1 ? tables[0] : EventTable.Merge(Merged(tables[..(tables.Length / 2)]), Merged(tables[(tables.Length / 2)..]));
}
