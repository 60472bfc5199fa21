using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>
/// The times of a stream with their counts, by which its estimates are looked up. Row 0 is the start, before anything has happened.
/// </summary>
internal sealed class Course(double start)
{
    private readonly List<double> times = [start];
    private readonly List<ChartCount> counts = [new(start, AtRisk: 0, Censored: 0, Events: 0)];
    private readonly List<int> listed = [];
    private double? unwatched;

    public int Count => times.Count;

    public double LastTime => times[^1];

    public ReadOnlySpan<double> Times => CollectionsMarshal.AsSpan(times)[1..];

    /// <summary>The rows with an event or a censoring, which are those that a curve lists.</summary>
    public IReadOnlyList<int> Listed => listed;

    public IEnumerable<Notice> Notices => unwatched is { } time ? [NobodyAtRisk(time)] : [];

    public ValueList<ChartCount> ChartCounts => ValueList.Computed(Count - 1, index => counts[index + 1]);

    public ChartCount this[int row] => counts[row];

    /// <summary>Adds a time with its pooled counts, and the events among them that are to be shown.</summary>
    public void Add(RiskSet all, double events)
    {
        if (all.AtRisk == 0 && Count > 1)
        {
            unwatched ??= LastTime;
        }

        if (all.Events + all.Censored > 0)
        {
            listed.Add(Count);
        }

        times.Add(all.Time);
        counts.Add(new(all.Time, all.AtRisk, all.Censored, events));
    }

    /// <summary>The last row at or before the time; −1 before the start.</summary>
    public int RowUpTo(double time)
    {
        Require.NonNegative(time, "time");
        return Search.First(Count, row => times[row] > time) - 1;
    }

    /// <summary>The row whose risk set holds at the time; <c>null</c> past the last.</summary>
    public int? RiskRowAt(double time) =>
        Search.First(Count - 1, index => times[index + 1] >= time) + 1 is var row && row < Count ? row : null;

    private static Notice NobodyAtRisk(double time) => new(
        "nobody-at-risk",
        Invariant($"Nobody is at risk just after {time}, though some are later, so the estimate misses what happens in between."));
}
