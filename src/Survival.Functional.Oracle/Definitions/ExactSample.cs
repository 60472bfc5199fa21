using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>Observations checked and ordered, with their head counts as fractions. It never builds an <see cref="EventTable"/>.</summary>
internal sealed class ExactSample
{
    private readonly HeadCount exits;
    private readonly HeadCount deaths;
    private readonly HeadCount lateEntries;

    /// <param name="observations">The rows.</param>
    /// <param name="read">Which fraction a time or a weight stands for.</param>
    public ExactSample(IEnumerable<Observation> observations, Func<double, Fraction> read)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var rows = observations.ToArray();
        for (var index = 0; index < rows.Length; index++)
        {
            rows[index].Validate(index);
        }

        Read = read;
        Items = [.. rows.Where(IsEverAtRisk).Select(item => item with { Time = item.Time + 0.0 }).OrderBy(item => item.Time).ThenBy(item => !item.IsEvent)];
        Times = Items.Length > 0 ? [.. Items.Select(item => item.Time).Distinct()] : throw Emptiness();
        Notices = rows.Count(item => item.Weight > 0 && !IsEverAtRisk(item)) is > 0 and var leftOut
            ? [new("never-at-risk", Invariant($"Rows left out, never at risk because the entry equals the time: {leftOut}."))]
            : [];
        exits = new(Items, item => item.Time, WeightOf);
        deaths = new(Items.Where(item => item.IsEvent), item => item.Time, WeightOf);
        lateEntries = new(Items.Where(item => item.Entry > 0), item => item.Entry, WeightOf);
    }

    public Func<double, Fraction> Read { get; }

    /// <summary>The rows that were ever at risk, in order of time, with deaths before losses.</summary>
    public Observation[] Items { get; }

    /// <summary>The distinct times of death or loss, in order.</summary>
    public double[] Times { get; }

    public ValueList<Notice> Notices { get; }

    public Fraction Size => exits.From(0);

    public static ExactSample Of(IEnumerable<Observation> observations) => new(observations, Rational.AsWritten);

    public static InvalidInputException Emptiness() => new("The sample is empty: no observation with a weight above 0 was ever at risk.");

    public static bool IsEverAtRisk(Observation item) => item.Weight > 0 && (item.Entry == 0 || item.Entry < item.Time);

    public Fraction WeightOf(Observation item) => Read(item.Weight);

    /// <summary>Those with entry &lt; t ≤ time: all who leave at t or later, less those of them who have yet to enter.</summary>
    public Fraction AtRisk(double time) => exits.From(time) - lateEntries.From(time);

    /// <summary>All who leave later, whether or not they have entered.</summary>
    public Fraction LeavingAfter(double time) => exits.From(Math.BitIncrement(time));

    public Fraction Deaths(double time) => deaths.At(time);

    public Fraction Losses(double time) => exits.At(time) - deaths.At(time);

    public Fraction Entries(double time) => lateEntries.At(time);

    public ExactSample WithoutLateEntry(string method) => Items.Any(item => item.Entry > 0)
        ? throw Require.Refusal($"{method} takes no late entry, as in {Items.First(item => item.Entry > 0)}; Exact.ProductLimit does.")
        : this;

    /// <summary>This sample, unless nobody who entered earlier is known to outlive some entry. The likelihood then has no maximum, or many.</summary>
    public ExactSample Connected(string method)
    {
        var reached = (Time: Items.Min(item => item.Entry), IsAlive: true);
        foreach (var entrants in Items.GroupBy(item => item.Entry).OrderBy(same => same.Key))
        {
            if (reached.CompareTo((entrants.Key, true)) < 0)
            {
                throw new InvalidInputException(
                    Invariant($"{method} needs someone at risk to outlive each entry, but nobody links {reached.Time} to the entry at {entrants.Key}. ")
                    + (reached.IsAlive ? "The data then say nothing of the gap, and every mass in it fits equally well." : "The curve would be 0 where an entrant is seen alive, so the likelihood has no maximum."));
            }

            reached = entrants.Select(item => (item.Time, !item.IsEvent)).Append(reached).Max();
        }

        return this;
    }

    /// <summary>The total weight at each time, and from each time on.</summary>
    private sealed class HeadCount
    {
        private readonly double[] times;
        private readonly Fraction[] totalFrom;

        public HeadCount(IEnumerable<Observation> items, Func<Observation, double> timeOf, Func<Observation, Fraction> weightOf)
        {
            var groups = items.GroupBy(timeOf).OrderBy(group => group.Key).ToArray();
            times = Array.ConvertAll(groups, group => group.Key);
            totalFrom = [.. Enumerable.Repeat(Fraction.Zero, groups.Length + 1)];
            for (var index = groups.Length - 1; index >= 0; index--)
            {
                totalFrom[index] = totalFrom[index + 1] + groups[index].Total(weightOf);
            }
        }

        public Fraction From(double time) => totalFrom[Array.BinarySearch(times, time) is var found && found >= 0 ? found : ~found];

        public Fraction At(double time) => From(time) - From(Math.BitIncrement(time));
    }
}
