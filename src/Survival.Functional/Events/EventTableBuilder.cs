namespace Survival.Functional;

/// <summary>Tallies a stream: rows gather in columns, and each full batch is tallied and merged into the table so far.</summary>
internal sealed class EventTableBuilder(Weighting weighting, int expectedRows = 0)
{
    private const int SmallestBatch = 1 << 16;
    private const int LargestBatch = 1 << 26;

    private EventTable table = EventTable.Empty;
    private double[] times = new double[Math.Clamp(expectedRows, 16, SmallestBatch)];
    private bool[] events = new bool[Math.Clamp(expectedRows, 16, SmallestBatch)];
    private double[]? entries;
    private double[]? weights;
    private int count;

    /// <summary>Adds the observation from the row with the given zero-based index, which only a refusal uses.</summary>
    public void Add(Observation observation, long index)
    {
        observation.Validate(index);
        if (count == times.Length)
        {
            MakeRoom();
        }

        times[count] = observation.Time;
        events[count] = observation.IsEvent;
        if (entries is not null || observation.Entry != 0)
        {
            (entries ??= new double[times.Length])[count] = observation.Entry;
        }

        if (weights is not null || observation.Weight != 1)
        {
            (weights ??= [.. Enumerable.Repeat(1.0, times.Length)])[count] = observation.Weight;
        }

        count++;
    }

    public EventTable Build()
    {
        var columns = new Columns(times, events, entries, weights, count);
        var batch = ColumnTally.Of(columns);
        if (weighting == Weighting.Sampling)
        {
            batch = new(batch.Tally, batch.NeverAtRisk, Spell.Combine(Enumerable.Range(0, count).Select(row => Spell.Of(columns[row]))));
        }

        count = 0;
        return table = ReferenceEquals(table, EventTable.Empty) ? batch : EventTable.Merge(table, batch);
    }

    // A batch is at least as long as the table so far, so merging costs a constant per row.
    private void MakeRoom()
    {
        if (count >= Math.Clamp(table.Spells?.Length ?? table.Count, SmallestBatch, LargestBatch))
        {
            Build();
            return;
        }

        Array.Resize(ref times, 2 * count);
        Array.Resize(ref events, 2 * count);
        if (entries is not null)
        {
            Array.Resize(ref entries, 2 * count);
        }

        if (weights is not null)
        {
            Array.Resize(ref weights, 2 * count);
        }
    }
}
