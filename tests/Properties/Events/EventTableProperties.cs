using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class EventTableProperties
{
    [Theorem]
    public void Merging_is_associative_and_commutative(HardSample first, HardSample second, HardSample third, Weighting weighting)
    {
        var (a, b, c) = (Table(first, weighting), Table(second, weighting), Table(third, weighting));
        Assert.Equal(EventTable.Merge(EventTable.Merge(a, b), c), EventTable.Merge(a, EventTable.Merge(b, c)));
        Assert.Equal(EventTable.Merge(a, b), EventTable.Merge(b, a));
    }

    [Theorem]
    public void The_empty_table_is_the_identity(HardSample sample, Weighting weighting)
    {
        var table = EventTable.From(sample, weighting);
        Assert.Equal(table, EventTable.Merge(table, EventTable.Empty));
        Assert.Equal(table, EventTable.Merge(EventTable.Empty, table));
    }

    [Theorem]
    public void Merging_tables_equals_joining_samples(HardSample first, HardSample second, Weighting weighting) =>
        Assert.Equal(Table(first.Concat(second), weighting), EventTable.Merge(Table(first, weighting), Table(second, weighting)));

    [Theorem]
    public void The_order_of_rows_does_not_matter(HardSample sample, int seed, Weighting weighting)
    {
        var shuffled = sample.ToArray();
        new Random(seed).Shuffle(shuffled);
        Assert.Equal(Table(sample, weighting), Table(shuffled, weighting));
    }

    [Theorem]
    public void Weights_equal_repeated_rows(HardSample sample)
    {
        var repeated = Whole(sample).SelectMany(item => Enumerable.Repeat(item with { Weight = 1 }, (int)item.Weight));
        Assert.Equal(EventTable.From(repeated), Table(sample, Weighting.Frequency));
    }

    [Theorem]
    public void Counts_equal_their_rows(CensoredSample sample)
    {
        var table = EventTable.From(sample);
        Assert.Equal(table, EventTable.FromCounts(table.Rows.Reverse().Select(row => new EventCount(row.Time, row.Events, row.Censored))));
    }

    [Theorem]
    public void At_risk_means_entered_before_and_not_yet_gone(HardSample sample)
    {
        var table = EventTable.From(sample);
        foreach (var time in sample.SelectMany(item => new[] { item.Entry, item.Time, item.Time / 2, Math.BitIncrement(item.Time) }).Where(double.IsFinite))
        {
            var expected = sample.Where(item => (item.Entry < time || item.Entry == 0) && time <= item.Time).Sum(item => item.Weight);
            Close.To(expected, table.AtRiskAt(time), 1e-14 * Math.Max(1, table.Size));
            Assert.Equal(expected == 0, table.AtRiskAt(time) == 0);
        }
    }

    [Theorem]
    public void A_landmark_keeps_those_who_outlive_it(HardSample sample, byte choice, Weighting weighting)
    {
        var landmark = sample[choice % sample.Count].Time / (1 + (choice % 2));
        var observed = sample.Where(item => item.Entry < item.Time || item.Time == 0).ToArray();
        var later = observed.Where(item => item.Time > landmark).Select(item => item with { Entry = Math.Max(item.Entry, landmark) });
        Assert.Equal(Table(later, weighting), Table(observed, weighting).After(landmark));
    }

    // The laws are exact for whole weights.
    private static IEnumerable<Observation> Whole(IEnumerable<Observation> sample) => sample.Select(item => item with { Weight = Math.Ceiling(item.Weight) % 7 });

    private static EventTable Table(IEnumerable<Observation> sample, Weighting weighting) => EventTable.From(Whole(sample), weighting);
}
