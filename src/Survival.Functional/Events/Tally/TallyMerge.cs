using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Adds two tallies.</summary>
internal static class TallyMerge
{
    public static Tally Of(Tally first, Tally second, Workers workers) => first.Count == 0 ? second : Of(first, second, 0, workers);

    /// <summary>Adds a tally of entry times, which were counted as censorings. An entry at 0 is not late, and is left out.</summary>
    public static Tally WithEntries(Tally exits, Tally entries, Workers workers) =>
        Of(exits, new(entries.Count, entries.Times, default, default, entries.Censored), entries.Find(0) == 0 ? 1 : 0, workers);

    private static Tally Of(Tally first, Tally second, int secondStart, Workers workers) =>
        secondStart == second.Count ? first
        : first.HasSmallCounts && second.HasSmallCounts ? OfSmallCounts(first, second, secondStart, workers.For(first.Count + second.Count))
        : OfAnyCounts(first, second, secondStart);

    private static Tally OfAnyCounts(Tally first, Tally second, int secondStart)
    {
        var merged = new TallyWriter(first.Count + second.Count);
        for (int left = 0, right = secondStart; left < first.Count || right < second.Count;)
        {
            var fromFirst = right == second.Count || (left < first.Count && first.Times[left] <= second.Times[right]);
            var (source, row) = fromFirst ? (first, left++) : (second, right++);
            merged.Add(source.Times[row], source.Events[row], source.Censored[row], source.Entered[row]);
        }

        return merged.ToTally();
    }

    private static Tally OfSmallCounts(Tally first, Tally second, int secondStart, Workers workers)
    {
        // Several parts a thread, cut at the first tally's times, even out the work.
        var parts = workers.Count == 1 || first.Count < second.Count / 16 ? 1 : 8 * workers.Count;
        int SecondRowAt(int row) =>
            row == 0 ? secondStart : row == first.Count ? second.Count : second.Find(first.Times[row]) is var found && found >= 0 ? found : ~found;

        var rows = new SmallCountRows(LargeArray.Of<double>(first.Count + second.Count - secondStart), first.Entered.Total + second.Entered.Total > 0);
        return rows.ToTally(workers.Map(parts, part =>
        {
            var left = Segment.Part(first.Count, part, parts);
            var right = new Segment(SecondRowAt(left.Start), SecondRowAt(left.End) - SecondRowAt(left.Start));
            return Merge(first, left, second, right, rows.WriterAt(new(left.Start + right.Start - secondStart, left.Length + right.Length)));
        }));
    }

    // Which side is next is a coin toss, so both are read and masked instead of branching.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SmallCountRows.Part Merge(Tally first, Segment firstRows, Tally second, Segment secondRows, SmallCountRows.Writer writer)
    {
        var (left, right) = (firstRows.Start, secondRows.Start);
        while (left < firstRows.End && right < secondRows.End)
        {
            var (leftTime, rightTime) = (BitConverter.DoubleToInt64Bits(first.Times[left]), BitConverter.DoubleToInt64Bits(second.Times[right]));
            var (takeLeft, takeRight) = (-(leftTime <= rightTime ? 1 : 0), -(rightTime <= leftTime ? 1 : 0));
            writer.Add(
                BitConverter.Int64BitsToDouble((leftTime & takeLeft) | (rightTime & takeRight)),
                (first.Events.Small(left) & takeLeft) + (second.Events.Small(right) & takeRight),
                (first.Censored.Small(left) & takeLeft) + (second.Censored.Small(right) & takeRight),
                (first.Entered.Small(left) & takeLeft) + (second.Entered.Small(right) & takeRight));
            (left, right) = (left - takeLeft, right - takeRight);
        }

        var (rest, row, end) = left < firstRows.End ? (first, left, firstRows.End) : (second, right, secondRows.End);
        for (; row < end; row++)
        {
            writer.Add(rest.Times[row], rest.Events.Small(row), rest.Censored.Small(row), rest.Entered.Small(row));
        }

        return writer.ToPart();
    }
}
