namespace Survival.Functional;

/// <summary>The items whose event lies in one of the cells from <paramref name="First"/> up to but not including <paramref name="End"/>.</summary>
/// <param name="First">The first cell.</param>
/// <param name="End">The cell after the last.</param>
/// <param name="Share">The items' share of the sample.</param>
internal readonly record struct CellRun(int First, int End, double Share);

/// <summary>Turnbull's innermost intervals, which are the only places where the estimate can have mass, and the data as runs of them.</summary>
/// <param name="Lefts">Each cell's left end: equal to its right end for an exact time, and −∞ if it includes time 0.</param>
/// <param name="Rights">Each cell's right end, which may be +∞.</param>
/// <param name="Runs">The distinct observations.</param>
/// <param name="NearTie">The first two ends that differ by no more than rounding.</param>
internal sealed record InnermostCells(double[] Lefts, double[] Rights, CellRun[] Runs, Bounds? NearTie);

/// <summary>Gathers checked intervals and reduces them to <see cref="InnermostCells"/>.</summary>
internal sealed class IntervalRows
{
    // Row i has its left end at 2i and its right end at 2i + 1.
    private readonly List<double> ends = [];
    private readonly List<double> weights = [];
    private CompensatedSum size;

    public double Size => size.Value;

    /// <summary>The rows with weight. An open end is infinite.</summary>
    public IEnumerable<IntervalObservation> Items => weights.Select((weight, row) => new IntervalObservation(ends[2 * row], ends[(2 * row) + 1], weight));

    /// <summary>The distinct rows in one order, whatever theirs was, so that a seed gives the same draws from a file and from a database.</summary>
    public IntervalObservation[] Distinct() =>
        [.. Items.AggregateBy(item => (item.Left, item.Right), 0.0, (sum, item) => sum + item.Weight).OrderBy(same => same.Key).Select(same => new IntervalObservation(same.Key.Left, same.Key.Right, same.Value))];

    public static IntervalRows Of(IEnumerable<IntervalObservation> observations)
    {
        var rows = new IntervalRows();
        foreach (var (index, observation) in observations.Index())
        {
            rows.Add(observation, index);
        }

        return rows;
    }

    public void Add(IntervalObservation item, long index)
    {
        item.Validate(index);
        if (item.Weight > 0)
        {
            ends.Add(item.Right == 0 ? 0 : (item.Left + 0.0) ?? double.NegativeInfinity);
            ends.Add((item.Right + 0.0) ?? double.PositiveInfinity);
            weights.Add(item.Weight);
            size.Add(item.Weight);
        }
    }

    /// <summary>Sweeps the ends in order. A cell closes wherever a right end directly follows a left end.</summary>
    public InnermostCells ToCells()
    {
        var (times, owners) = (ends.ToArray(), Enumerable.Range(0, ends.Count).ToArray());
        Array.Sort(times, owners);
        var (lefts, rights, cellsBefore) = (new List<double>(), new List<double>(), new int[times.Length]);
        var (openedAt, nearTie) = (default(double?), default(Bounds));
        for (int start = 0, stop; start < times.Length; start = stop)
        {
            // At one time, an exact event opens first; then right ends close, being inclusive; then left ends open, being exclusive.
            var (time, exact, closes, opens) = (times[start], false, false, false);
            for (stop = start; stop < times.Length && times[stop] == time; stop++)
            {
                var end = owners[stop];
                (exact, closes, opens) = (exact | IsExact(end), closes | IsRight(end), opens | !(IsExact(end) || IsRight(end)));
            }

            if (closes && (exact ? time : openedAt) is { } left)
            {
                lefts.Add(left);
                rights.Add(time);
            }

            openedAt = opens ? time : closes ? null : openedAt;
            foreach (var end in owners.AsSpan(start..stop))
            {
                cellsBefore[end] = lefts.Count - (IsExact(end) && !IsRight(end) ? 1 : 0);
            }

            nearTie ??= start > 0 && double.IsFinite(time) && NearTies.Are(times[start - 1], time) ? new(times[start - 1], time) : null;
        }

        return new([.. lefts], [.. rights], Runs(cellsBefore), nearTie);
    }

    private static bool IsRight(int end) => end % 2 == 1;

    private bool IsExact(int end) => ends[end] == ends[end ^ 1];

    private CellRun[] Runs(int[] cellsBefore)
    {
        var (keys, counts) = (new long[weights.Count], weights.ToArray());
        for (var row = 0; row < keys.Length; row++)
        {
            keys[row] = ((long)cellsBefore[2 * row] << 32) + cellsBefore[(2 * row) + 1];
        }

        Array.Sort(keys, counts);
        var (runs, count) = (new List<CellRun>(), default(CompensatedSum));
        for (var row = 0; row < keys.Length; row++)
        {
            count.Add(counts[row]);
            if (row + 1 == keys.Length || keys[row + 1] != keys[row])
            {
                runs.Add(new((int)(keys[row] >> 32), (int)keys[row], count.Value / Size));
                count = default;
            }
        }

        return [.. runs];
    }
}
