using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Tallies a stream: rows gather in columns, and each full batch is tallied and merged into the table so far.</summary>
/// <param name="weighting">What the weights mean.</param>
/// <param name="expectedRows">The length of the stream, if it is known.</param>
/// <param name="heldRows">How many rows the caller holds in memory anyway. A batch may be as long, which saves the merging.</param>
internal sealed class EventTableBuilder(Weighting weighting, int expectedRows = 0, int heldRows = 0)
{
    private const int SmallestBatch = 1 << 16;
    private const int LargestBatch = 1 << 26;

    private EventTable table = EventTable.Empty;
    private double[] times = LargeArray.Of<double>(Math.Clamp(expectedRows, 16, Math.Max(heldRows, SmallestBatch)));
    private bool[] events = new bool[Math.Clamp(expectedRows, 16, Math.Max(heldRows, SmallestBatch))];
    private double[]? entries;
    private double[]? weights;
    private int count;

    /// <summary>The number of rows in a collection that is already in memory, and otherwise 0.</summary>
    public static int Held<T>(IEnumerable<T> rows) => rows is T[] or List<T> ? Math.Min(((ICollection<T>)rows).Count, LargestBatch) : 0;

    /// <summary>Adds the observation from the row with the given zero-based index, which only a refusal uses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Observation observation, long index)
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
            (weights ??= Ones(times.Length))[count] = observation.Weight;
        }

        count++;
    }

    public EventTable Build()
    {
        var columns = new Columns(times, events, entries, weights, count);
        var batch = ColumnTally.Of(columns);
        if (weighting == Weighting.Sampling)
        {
            batch = new(batch.Tally, batch.NeverAtRisk, Spell.Of(columns, batch.Tally));
            var people = entries is null && weights?.AsSpan(0, count).Contains(0) != true
                ? count
                : Enumerable.Range(0, count).Count(row => columns[row].Counts);
            batch = batch.With(new() { People = people });
        }

        count = 0;
        return table = ReferenceEquals(table, EventTable.Empty) ? batch : EventTable.Merge(table, batch);
    }

    private static double[] Ones(int length)
    {
        var ones = LargeArray.Of<double>(length);
        Array.Fill(ones, 1);
        return ones;
    }

    // A batch is at least as long as the table so far, so merging costs a constant per row.
    private void MakeRoom()
    {
        if (count >= Math.Clamp(Math.Max(heldRows, table.Spells?.Length ?? table.Count), SmallestBatch, LargestBatch))
        {
            Build();
            return;
        }

        var length = count < SmallestBatch || heldRows <= count ? 2 * count : Math.Min(heldRows, 8 * count);
        T[]? Longer<T>(T[]? column)
        {
            // Pages that are never written cost nothing, and copying is saved.
            var longer = column is null ? null : GC.AllocateUninitializedArray<T>(length);
            column?.CopyTo(longer!, 0);
            return longer;
        }

        (times, events, entries, weights) = (Longer(times)!, Longer(events)!, Longer(entries), Longer(weights));
    }
}
