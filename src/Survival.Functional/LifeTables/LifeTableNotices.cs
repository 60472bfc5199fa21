namespace Survival.Functional;

/// <summary>The doubts that grouped data and interval rules raise.</summary>
internal static class LifeTableNotices
{
    public static IEnumerable<Notice> OfPublished(IntervalCounts[] rows)
    {
        var drops = rows.Zip(rows.Skip(1), (row, next) => (row.End, row.Slack, Count: row.Remaining - next.AtRisk)).Where(drop => drop.Count > drop.Slack).ToArray();
        if (drops.Length > 0)
        {
            yield return new("unlisted-exits", Invariant(
                $"The number at risk falls by more than the events and censorings, first after {drops[0].End}; taken as censored between intervals: {drops.Sum(drop => drop.Count)}."));
        }

        if (rows.Any(row => row.Slack > 0))
        {
            yield return new("fractional-weights", "Fractional counts were taken as frequencies; if they are sums of sampling weights, the standard errors are not valid.");
        }
    }

    /// <summary>The notices of a table whose first <paramref name="defined"/> intervals have an estimate.</summary>
    public static IEnumerable<Notice> OfFit(IntervalCounts[] intervals, IntervalRule rule, int defined, bool isSampled)
    {
        var fitted = intervals.Take(defined);
        if (rule == IntervalRule.AdjustedProductLimit && fitted.FirstOrDefault(at => at is { Remaining: 0, Censored: > 0, Entered: 0 }) is { } emptied)
        {
            yield return new("forced-to-zero", Invariant(
                $"The adjusted product-limit rule sets survival to 0 in the interval {emptied.Span}, because nobody remains, although {emptied.Censored} left it alive."));
        }

        if (intervals.ElementAtOrDefault(defined) is { End: not null, AtRisk: > 0 } undefined)
        {
            yield return new("no-reduced-sample", $"No item is observable to the end of the interval {undefined.Span}, so survival is undefined from there on.");
        }

        if (rule != IntervalRule.ConstantHazard && fitted.Count(rule.UsesTimeAtRisk) is > 0 and var entered)
        {
            yield return new("time-at-risk", Invariant($"Intervals with entries inside them, whose factor is exp(−events / time at risk in widths) in place of the {rule.Name} rule's: {entered}."));
        }

        if (!isSampled && fitted.FirstOrDefault(at => GroupingDiagnostics.Of(at)?.RangeRatio > 1) is { } coarse)
        {
            yield return new("coarse-intervals", $"In the interval {coarse.Span} the order of events and losses can matter more than sampling error; use shorter intervals if you can.");
        }
    }
}
