namespace Survival.Functional;

/// <summary>Robust covariances of a life table's estimates, each given by its slope in every interval's q.</summary>
/// <remarks>A rule is any smooth function of an interval's sums, so its derivatives by them are taken numerically.</remarks>
internal sealed class LifeTableJackknife
{
    private const double Step = 1e-5;

    private readonly double[] byStaying;
    private readonly Item[] items;
    private readonly Breaks breaks;

    /// <param name="table">The sampled items.</param>
    /// <param name="breaks">Which interval gets an exit on a break.</param>
    /// <param name="intervals">The intervals that have an estimate.</param>
    /// <param name="rule">The rule that gives q.</param>
    public LifeTableJackknife(EventTable table, Breaks breaks, IntervalCounts[] intervals, IntervalRule rule)
    {
        WorkLimits.Check((long)intervals.Length * table.Items.Count(), WorkLimits.TermsInRobustLifeTable, "terms (intervals × distinct rows) in a life table with sampling weights");
        Table = table;
        this.breaks = breaks;
        var slopes = Array.ConvertAll(intervals, at => Slopes(at, rule));
        byStaying = Array.ConvertAll(slopes, slope => slope[(int)Sum.Remaining]);
        int IntervalOf(double time, bool isEvent) => Search.First(intervals.Length, index => breaks.IsWithin(intervals[index].End.GetValueOrDefault(), time, isEvent));
        double Effect(int index, Sum count, double time) => index < intervals.Length ? slopes[index][(int)count] + (slopes[index][(int)count + 1] * (time - intervals[index].Start)) : 0;

        items = [.. table.Items.Select(item =>
        {
            var (spell, first, last) = (item.Spell, IntervalOf(item.Spell.Entry, isEvent: false), IntervalOf(item.Spell.Time, item.Spell.IsEvent));
            var atEntry = first < intervals.Length && spell.Entry > intervals[first].Start ? Effect(first, Sum.Entered, spell.Entry) : 0;
            return new Item(item.Cluster, item.Scale, first, last, atEntry, Effect(last, spell.IsEvent ? Sum.Events : Sum.Censored, spell.Time));
        })];
    }

    // Each count is followed by the total of its items' ages.
    private enum Sum
    {
        Events = 0,
        Censored = 2,
        Entered = 4,
        Remaining = 6,
    }

    public EventTable Table { get; }

    public double Variance(Func<int, double> slope) => Covariance(slope, slope);

    public double Covariance(Func<int, double> first, Func<int, double> second)
    {
        var (x, y) = (Influence(first), Influence(second));
        return Jackknife.Covariance(items.Select(item => (item.Cluster, item.Scale, x(item), y(item))));
    }

    /// <summary>The events per unit of an interval's person-time.</summary>
    public Estimate? Rate(IntervalCounts at, double personTime, Confidence confidence)
    {
        var end = at.End ?? double.PositiveInfinity;
        bool IsInside(double time) =>
            breaks.IsWithin(end, time, isEvent: true) && (at.Start == 0 || !breaks.IsWithin(at.Start, time, isEvent: true));
        (double, double) PartOf(Spell spell) => (
            spell.IsEvent && IsInside(spell.Time) ? 1 : 0,
            Math.Max(0, Math.Min(spell.Time, end) - Math.Max(spell.Entry, at.Start)));
        return Rates.Robust(at.Events, personTime, Table.Items, PartOf, confidence);
    }

    private static double[] Slopes(IntervalCounts at, IntervalRule rule)
    {
        double[] sums =
        [
            at.Events, at.Events * at.MeanEventAge ?? 0, at.Censored, at.Censored * at.MeanCensoringAge ?? 0, at.Entered, at.Entered * at.MeanEntryAge ?? 0, at.Remaining,
        ];
        double Q(int changed, double factor)
        {
            double Of(Sum sum, int offset = 0) => sums[(int)sum + offset] * ((int)sum + offset == changed ? factor : 1);
            double? Age(Sum count) => Of(count) > 0 ? Of(count, 1) / Of(count) : null;
            var moved = new IntervalCounts(at.Start, at.End, Of(Sum.Remaining) + Of(Sum.Events) + Of(Sum.Censored) - Of(Sum.Entered), Of(Sum.Events), Of(Sum.Censored))
            {
                MeanEventAge = Age(Sum.Events),
                MeanCensoringAge = Age(Sum.Censored),
                Entered = Of(Sum.Entered),
                MeanEntryAge = Age(Sum.Entered),
            };
            return rule.FactorOf(moved)?.Q ?? double.NaN;
        }

        // A sum that is 0 has no item that could move it.
        return [.. sums.Select((sum, index) => sum > 0 ? (Q(index, 1 + Step) - Q(index, 1 - Step)) / (2 * Step * sum) : 0)];
    }

    private Func<Item, double> Influence(Func<int, double> slopeIn)
    {
        var (slopes, stayed) = (new double[byStaying.Length + 1], new double[byStaying.Length + 1]);
        for (var index = 0; index < byStaying.Length; index++)
        {
            slopes[index] = slopeIn(index);
            stayed[index + 1] = stayed[index] + (slopes[index] * byStaying[index]);
        }

        return item => (slopes[item.First] * item.AtEntry) + (stayed[item.Last] - stayed[item.First]) + (slopes[item.Last] * item.AtExit);
    }

    /// <summary>Items that enter in one interval, stay to the end of each before the last, and leave in that.</summary>
    private readonly record struct Item(string? Cluster, double Scale, int First, int Last, double AtEntry, double AtExit);
}
