namespace Survival.Functional;

/// <summary>Groups exact times into intervals.</summary>
internal static class IntervalTally
{
    private const double Rounding = 1e-13;

    /// <summary>The counts and mean ages in each interval, and an open last interval if anyone outlives the breaks.</summary>
    public static IntervalCounts[] Of(EventTable table, Breaks breaks)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(breaks);
        var last = table.RequireItems().Row(table.Count - 1);
        var ends = breaks.EndsFor(last.Time, isEvent: last.Censored == 0);
        var sums = new Sums[ends.Count + 1];
        double StartOf(int interval) => interval == 0 ? 0 : ends[interval - 1];

        var (forEvents, forOthers, rows) = (0, 0, table.Walk());
        for (var row = 0; row < table.Count; row++)
        {
            var at = rows.Next();
            forEvents = Advance(forEvents, ends, end => breaks.IsWithin(end, at.Time, isEvent: true));
            forOthers = Advance(forOthers, ends, end => breaks.IsWithin(end, at.Time, isEvent: false));
            sums[forEvents].Events.Add(at.Events, at.Time - StartOf(forEvents));
            sums[forOthers].Censored.Add(at.Censored, at.Time - StartOf(forOthers));
            sums[forOthers].Entered.Add(at.Time > StartOf(forOthers) ? at.Entered : 0, at.Time - StartOf(forOthers));
        }

        IntervalCounts Counts(int interval)
        {
            var (events, censored, end) = (sums[interval].Events, sums[interval].Censored, interval < ends.Count ? ends[interval] : (double?)null);
            var remaining = end is { } time ? Outliving(table, breaks, time) : 0;
            var (entered, present) = (sums[interval].Entered, remaining + censored.Count + events.Count);
            var atStart = present - entered.Count is var left && (table.HasExactCounts || left > Rounding * present) ? left : 0;
            return new(StartOf(interval), end, atStart, events.Count, censored.Count)
            {
                MeanEventAge = events.MeanAge,
                MeanCensoringAge = censored.MeanAge,
                Entered = entered.Count,
                MeanEntryAge = entered.MeanAge,
            };
        }

        return [.. Enumerable.Range(0, sums.Length).Select(Counts).Where(counts => counts.End is not null || counts.Present > 0)];
    }

    /// <summary>The intervals with the events of the items that were due to leave in them (Breslow and Crowley's D₂).</summary>
    public static IntervalCounts[] WithEventsDue(IntervalCounts[] intervals, IEnumerable<LimitedObservation> observations, Breaks breaks)
    {
        var due = new double[intervals.Length];
        foreach (var item in observations.Where(item => item.IsEvent && item.Weight > 0))
        {
            var interval = Search.First(intervals.Length, index => intervals[index].End is not { } end || breaks.IsWithin(end, item.Time, isEvent: true));
            due[interval] += item.Limit >= intervals[interval].End ? 0 : item.Weight;
        }

        return [.. intervals.Select((counts, interval) => counts with { EventsDue = Math.Min(due[interval], counts.Events) })];
    }

    private static int Advance(int interval, ValueList<double> ends, Func<double, bool> holds)
    {
        while (interval < ends.Count && !holds(ends[interval]))
        {
            interval++;
        }

        return interval;
    }

    // Those at risk at the break, less the events on it if they belong to the interval before.
    private static double Outliving(EventTable table, Breaks breaks, double end) =>
        breaks.Closure == IntervalClosure.Right && table.Tally.Find(end) is var row && row >= 0 ? table.Row(row).Survivors : table.AtRiskAt(end);

    private struct Sums
    {
        public Exits Events;
        public Exits Censored;
        public Exits Entered;
    }

    private struct Exits
    {
        private CompensatedSum count;
        private double meanAge;

        public readonly double Count => count.Value;

        public readonly double? MeanAge => Count > 0 ? meanAge : null;

        // A running mean, because the sum of weight × age can overflow.
        public void Add(double weight, double age)
        {
            count.Add(weight);
            meanAge += weight > 0 ? (age - meanAge) * Math.Min(1, weight / Count) : 0;
        }
    }
}
