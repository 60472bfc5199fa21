namespace Survival.Functional.Oracle;

/// <summary>The counts of one interval of a life table. The ages are totals from its start, in widths; <c>null</c> where a published table lacks them.</summary>
internal sealed record ProvedInterval(double Start, double? End, Real Width, Real Deaths, Real Losses, Real Entries, Real Remaining)
{
    private const int MostSharpened = 2000;

    public Real? DeathAges { get; init; }

    public Real? LossAges { get; init; }

    public Real? EntryAges { get; init; }

    /// <summary>The deaths of items whose limit came before the end.</summary>
    public Real? DeathsDue { get; init; }

    public Real Present => Remaining + Deaths + Losses;

    public Real AtRisk => Present - Entries;

    public static ProvedInterval Of(IntervalCounts at)
    {
        static Real Number(double datum) => Real.Of(datum, isSmallSample: true);
        var width = at.End is { } end ? Number(end) - Number(at.Start) : 1;
        Real? Ages(double count, double? mean) => count == 0 ? 0 : mean is { } age ? Number(count) * Number(age) / width : (Real?)null;
        var (deaths, losses, entries) = (Number(at.Events), Number(at.Censored), Number(at.Entered));
        return new(at.Start, at.End, width, deaths, losses, entries, Real.Max(0, Number(at.AtRisk) + entries - deaths - losses))
        {
            DeathAges = Ages(at.Events, at.MeanEventAge),
            LossAges = Ages(at.Censored, at.MeanCensoringAge),
            EntryAges = Ages(at.Entered, at.MeanEntryAge),
            DeathsDue = at.EventsDue is { } due ? Number(due) : (Real?)null,
        };
    }

    /// <summary>Sorts rows into intervals, with an open one for those who outlive the breaks. An entry on a break is at risk from the start.</summary>
    public static ProvedInterval[] Of(SampleRow[] rows, bool isSmall, Breaks breaks)
    {
        Real Number(double datum) => Real.Of(datum, isSmall);
        var last = rows.Select(row => row.Observation).MaxBy(item => (item.Time, !item.IsEvent));
        double[] starts = [0, .. breaks.EndsFor(last.Time, last.IsEvent)];
        int IntervalOf(double time, bool isClosedRight) => Array.BinarySearch(starts, time + 0.0) is var found && found < 0 ? ~found - 1 : isClosedRight ? Math.Max(0, found - 1) : found;

        var (sums, heads) = (Matrices.Zeros(starts.Length, Enum.GetValues<Sum>().Length), new int[starts.Length]);
        void Add(int interval, Sum count, Real weight, double time)
        {
            sums[interval][(int)count] += weight;
            sums[interval][(int)count + 1] += weight * (Number(time) - Number(starts[interval]));
        }

        foreach (var row in rows)
        {
            var (item, weight) = (row.Observation, Number(row.Observation.Weight));
            var (first, exit) = (IntervalOf(item.Entry, false), IntervalOf(item.Time, item.IsEvent && breaks.Closure == IntervalClosure.Right));
            Add(first, item.Entry > starts[first] ? Sum.Entries : Sum.Starters, weight, item.Entry);
            Add(exit, item.IsEvent ? Sum.Deaths : Sum.Losses, weight, item.Time);
            sums[exit][(int)Sum.Due] += item.IsEvent && exit + 1 < starts.Length && row.Limit < starts[exit + 1] ? weight : 0;
            heads[first]++;
            heads[exit]--;
        }

        var (intervals, remaining, present) = (new List<ProvedInterval>(), (Real)0, 0);
        for (var index = 0; index < starts.Length; index++)
        {
            Real Total(Sum sum) => starts.Length <= MostSharpened ? sums[index][(int)sum].Sharpened() : sums[index][(int)sum];
            var end = index + 1 < starts.Length ? starts[index + 1] : (double?)null;
            var width = end is { } known ? Number(known) - Number(starts[index]) : 1;
            remaining = (present += heads[index]) == 0 ? 0 : remaining + Total(Sum.Starters) + Total(Sum.Entries) - Total(Sum.Deaths) - Total(Sum.Losses);
            intervals.Add(new(starts[index], end, width, Total(Sum.Deaths), Total(Sum.Losses), Total(Sum.Entries), remaining)
            {
                DeathAges = Total(Sum.DeathAges) / width,
                LossAges = Total(Sum.LossAges) / width,
                EntryAges = Total(Sum.EntryAges) / width,
                DeathsDue = rows[0].Limit is null ? (Real?)null : Total(Sum.Due),
            });
        }

        return [.. intervals.Where(at => at.End is not null || !at.Present.IsZero)];
    }

    private enum Sum
    {
        Deaths,
        DeathAges,
        Losses,
        LossAges,
        Entries,
        EntryAges,
        Starters,
        StarterAges,
        Due,
    }
}
