using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>A tally of whole counts, a byte each, that several threads write in parts.</summary>
internal readonly struct SmallCountRows(double[] times, bool hasEntries)
{
    private readonly byte[] events = LargeArray.Of<byte>(times.Length);
    private readonly byte[] censored = LargeArray.Of<byte>(times.Length);
    private readonly byte[]? entered = hasEntries ? LargeArray.Of<byte>(times.Length) : null;

    public double[] Times => times;

    public Writer WriterAt(Segment room) => new(room.Start, room.Of(times), room.Of(events), room.Of(censored), room.Of(entered));

    public Tally ToTally(ReadOnlySpan<Part> parts)
    {
        var filled = parts.Length == 1 ? stackalloc Segment[1] : new Segment[parts.Length];
        var (count, totals) = (0, default(Counts));
        List<(int Row, Counts Counts)>? large = null;
        for (var index = 0; index < parts.Length; index++)
        {
            for (var item = 0; item < (parts[index].Large?.Count ?? 0); item++)
            {
                (large ??= []).Add((count + parts[index].Large![item].Row, parts[index].Large![item].Counts));
            }

            filled[index] = parts[index].Rows;
            count += parts[index].Rows.Length;
            totals += parts[index].Totals;
        }

        return new(
            count,
            Segment.Join(times, filled),
            Column(Segment.Join(events, filled), totals, large, static counts => counts.Events),
            Column(Segment.Join(censored, filled), totals, large, static counts => counts.Censored),
            entered is null ? default : Column(Segment.Join(entered, filled), totals, large, static counts => counts.Entered));
    }

    private static CountColumn Column(byte[] small, Counts totals, List<(int Row, Counts Counts)>? large, Func<Counts, long> pick) =>
        new(small, large is null ? null : Picked(large, pick), pick(totals));

    private static (int, int)[] Picked(List<(int Row, Counts Counts)> large, Func<Counts, long> pick) => [.. large.Select(item => (item.Row, (int)pick(item.Counts)))];

    public readonly record struct Counts(long Events, long Censored, long Entered)
    {
        public static Counts operator +(Counts a, Counts b) => new(a.Events + b.Events, a.Censored + b.Censored, a.Entered + b.Entered);
    }

    /// <summary>What one writer filled, with the counts that did not fit by their row in it.</summary>
    public readonly record struct Part(Segment Rows, Counts Totals, List<(int Row, Counts Counts)>? Large);

    public ref struct Writer(int start, Span<double> times, Span<byte> events, Span<byte> censored, Span<byte> entered)
    {
        private readonly Span<double> times = times;
        private readonly Span<byte> events = events;
        private readonly Span<byte> censored = censored;
        private readonly Span<byte> entered = entered;
        private List<(int Row, Counts Counts)>? large;
        private long totalEvents;
        private long totalCensored;
        private long totalEntered;
        private int count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double time, int eventCount, int censoredCount, int enteredCount)
        {
            totalEvents += eventCount;
            totalCensored += censoredCount;
            totalEntered += enteredCount;
            times[count] = time;
            if ((eventCount | censoredCount | enteredCount) >= CountColumn.Large)
            {
                (large ??= []).Add((count, new(eventCount, censoredCount, enteredCount)));
                eventCount = Math.Min(eventCount, CountColumn.Large);
                censoredCount = Math.Min(censoredCount, CountColumn.Large);
                enteredCount = Math.Min(enteredCount, CountColumn.Large);
            }

            if (!entered.IsEmpty)
            {
                entered[count] = (byte)enteredCount;
            }

            events[count] = (byte)eventCount;
            censored[count++] = (byte)censoredCount;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Part ToPart() => new(new(start, count), new(totalEvents, totalCensored, totalEntered), large);
    }
}
