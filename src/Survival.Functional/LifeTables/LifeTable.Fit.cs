namespace Survival.Functional;

public sealed partial record LifeTable
{
    /// <summary>The actuarial life table of published counts, with 95% log-log limits.</summary>
    public static LifeTable Fit(IEnumerable<IntervalCounts> intervals) => Fit(intervals, IntervalRule.Actuarial);

    /// <summary>The life table of published counts by a rule, with 95% log-log limits.</summary>
    public static LifeTable Fit(IEnumerable<IntervalCounts> intervals, IntervalRule rule) => Fit(intervals, rule, Confidence.Default);

    /// <summary>The life table of published counts, in order. Intervals without events may be left out.</summary>
    public static LifeTable Fit(IEnumerable<IntervalCounts> intervals, IntervalRule rule, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(intervals);
        var rows = intervals.ToArray();
        for (var row = 0; row < rows.Length; row++)
        {
            if ((rows[row] is null ? "the interval is null" : rows[row].Fault(row > 0 ? rows[row - 1] : null)) is { } fault)
            {
                throw Require.Refusal($"Row {row + 1}: {fault}.");
            }
        }

        return rows is [{ Present: > 0 }, ..]
            ? new(rows, rule, confidence, LifeTableNotices.OfPublished(rows))
            : throw new InvalidInputException("The sample is empty: there is no interval with anyone at risk.");
    }

    /// <summary>The actuarial life table of observations, with 95% log-log limits.</summary>
    public static LifeTable Fit(IEnumerable<Observation> observations, Breaks breaks) => Fit(EventTable.From(observations), breaks);

    /// <summary>The life table of observations by a rule, with 95% log-log limits.</summary>
    public static LifeTable Fit(IEnumerable<Observation> observations, Breaks breaks, IntervalRule rule) => Fit(EventTable.From(observations), breaks, rule);

    /// <summary>The actuarial life table of an event table, with 95% log-log limits.</summary>
    public static LifeTable Fit(EventTable table, Breaks breaks) => Fit(table, breaks, IntervalRule.Actuarial);

    /// <summary>The life table of an event table by a rule, with 95% log-log limits.</summary>
    public static LifeTable Fit(EventTable table, Breaks breaks, IntervalRule rule) => Fit(table, breaks, rule, Confidence.Default);

    /// <summary>The life table of an event table. Whoever outlives the breaks is counted in an open last interval.</summary>
    /// <remarks>An interval with entries inside it is estimated from the time at risk. Sampling weights and clusters get the jackknife variance.</remarks>
    public static LifeTable Fit(EventTable table, Breaks breaks, IntervalRule rule, Confidence confidence) =>
        new(IntervalTally.Of(table, breaks), rule, confidence, table.Notices, table.Weighting == Weighting.Sampling ? (table, breaks) : null);

    /// <summary>The life table of items with known observation limits, with 95% log-log limits.</summary>
    public static LifeTable Fit(IEnumerable<LimitedObservation> observations, Breaks breaks, IntervalRule rule) =>
        Fit(observations, breaks, rule, Confidence.Default);

    /// <summary>The life table of items with known observation limits, which <see cref="IntervalRule.ReducedSample"/> needs.</summary>
    public static LifeTable Fit(IEnumerable<LimitedObservation> observations, Breaks breaks, IntervalRule rule, Confidence confidence)
    {
        var items = LimitedObservation.FollowedToTheirLimits(observations);
        var table = EventTable.From(items.Select(item => item.ToObservation()));
        return new(IntervalTally.WithEventsDue(IntervalTally.Of(table, breaks), items, breaks), rule, confidence, table.Notices);
    }

    /// <summary>Each group's actuarial life table, with 95% log-log limits.</summary>
    public static Grouped<LifeTable> Fit(Grouped<EventTable> groups, Breaks breaks) => Fit(groups, breaks, IntervalRule.Actuarial);

    /// <summary>Each group's life table by a rule, with 95% log-log limits.</summary>
    public static Grouped<LifeTable> Fit(Grouped<EventTable> groups, Breaks breaks, IntervalRule rule) => Fit(groups, breaks, rule, Confidence.Default);

    /// <summary>Each group's life table by a rule, with the given kind of limits.</summary>
    public static Grouped<LifeTable> Fit(Grouped<EventTable> groups, Breaks breaks, IntervalRule rule, Confidence confidence) =>
        Grouped.RequireAny(groups).Map(table => Fit(table, breaks, rule, confidence));
}
