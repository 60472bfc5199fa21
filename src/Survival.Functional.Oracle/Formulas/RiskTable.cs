namespace Survival.Functional.Oracle;

/// <summary>Head counts at each time of an exit or a late entry. It is made from the rows, and never from an <see cref="EventTable"/>.</summary>
internal sealed class RiskTable
{
    private readonly Real[] staying;
    private readonly Real[] deaths;
    private readonly Real[] losses;
    private readonly Real[]? entries;
    private readonly Dictionary<string, List<(int Row, Real Deaths)>> byCause = [];

    /// <param name="rows">Rows that were all at risk at some time.</param>
    /// <param name="isSmall">Whether to count in fractions.</param>
    public RiskTable(SampleRow[] rows, bool isSmall)
    {
        (Rows, IsSmall) = (rows, isSmall);

        // A row's exit has its index, and its entry the complement.
        int[] marks = [.. Enumerable.Range(0, rows.Length), .. Enumerable.Range(0, rows.Length).Where(row => rows[row].Observation.Entry > 0).Select(row => ~row)];
        var times = Array.ConvertAll(marks, mark => (mark >= 0 ? rows[mark].Observation.Time : rows[~mark].Observation.Entry) + 0.0);
        Array.Sort(times, marks);
        Times = [.. times.Where((time, index) => index == 0 || time != times[index - 1])];
        (staying, deaths, losses, entries) = (Zeros(), Zeros(), Zeros(), marks.Length > rows.Length ? Zeros() : null);

        // The rows are counted too, so that an empty risk set is exactly 0.
        var (next, present, weight) = (marks.Length - 1, 0, Number(0));
        for (var row = Count - 1; row >= 0; row--)
        {
            var leaving = 0;
            for (; next >= 0 && times[next] == Times[row]; next--)
            {
                var item = rows[marks[next] >= 0 ? marks[next] : ~marks[next]];
                (marks[next] < 0 ? entries! : item.Observation.IsEvent ? deaths : losses)[row] += Number(item.Observation.Weight);
                (present, leaving) = marks[next] < 0 ? (present - 1, leaving) : (present, leaving + 1);
                if (marks[next] >= 0 && item is { Cause: { } cause, Observation.IsEvent: true })
                {
                    AddDeath(cause, row, Number(item.Observation.Weight));
                }
            }

            staying[row] = present == 0 ? Number(0) : weight - Entries(row);
            (present, weight) = (present + leaving, AtRisk(row));
        }

        Real[] Zeros() => [.. Enumerable.Repeat(Number(0), Count)];
    }

    public SampleRow[] Rows { get; }

    public bool IsSmall { get; }

    public double[] Times { get; }

    public int Count => Times.Length;

    public IEnumerable<string> Causes => byCause.Keys;

    public Real Number(double datum) => Real.Of(datum, IsSmall);

    public Real Deaths(int row) => deaths[row];

    public Real Losses(int row) => losses[row];

    public Real Entries(int row) => entries?[row] ?? 0;

    /// <summary>Those at risk who neither die nor are lost at the row's time.</summary>
    public Real Staying(int row) => staying[row];

    public Real Survivors(int row) => staying[row] + losses[row];

    public Real AtRisk(int row) => Survivors(row) + deaths[row];

    /// <summary>The last row at or before the time; −1 if there is none.</summary>
    public int RowUpTo(double time) => Array.BinarySearch(Times, time) is var found && found >= 0 ? found : ~found - 1;

    /// <summary>The counts at any time. The number at risk changes only at the rows.</summary>
    public (Real Survivors, Real Deaths, Real Losses, Real Entries) At(double time) => Array.BinarySearch(Times, time) is var row && row >= 0
        ? (Survivors(row), deaths[row], losses[row], Entries(row))
        : (~row < Count ? AtRisk(~row) : 0, 0, 0, 0);

    /// <summary>The rows with deaths of a cause, in order.</summary>
    public (int Row, Real Deaths)[] DeathsOf(string cause) => [.. Enumerable.Reverse(byCause.GetValueOrDefault(cause) ?? [])];

    /// <summary>The first row with a death of another cause; the number of rows if there is none.</summary>
    public int FirstDeathNotOf(string cause) => byCause.Where(other => other.Key != cause).Select(other => other.Value[^1].Row).DefaultIfEmpty(Count).Min();

    /// <summary>A cause's deaths in every row.</summary>
    public Real[] ColumnOf(string cause)
    {
        Real[] column = [.. Enumerable.Repeat((Real)0, Count)];
        Array.ForEach(DeathsOf(cause), own => column[own.Row] = own.Deaths);
        return column;
    }

    /// <summary>The time in the data that a printed time stands for: itself, or one that it names to 15 digits.</summary>
    public double Recognise(double time) => RecogniseRounded(time, rounding: 0);

    /// <summary>The same for a time that may have been rounded by so much.</summary>
    public double RecogniseRounded(double time, double rounding)
    {
        var next = Math.Min(RowUpTo(time) + 1, Count - 1);
        var nearest = next > 0 && time - Times[next - 1] < Times[next] - time ? Times[next - 1] : Times[next];
        return Math.Abs(nearest - time) <= rounding + (1e-14 * nearest) ? nearest : time;
    }

    private void AddDeath(string cause, int row, Real weight)
    {
        var own = byCause.TryGetValue(cause, out var known) ? known : byCause[cause] = [];
        if (own.Count > 0 && own[^1].Row == row)
        {
            own[^1] = (row, own[^1].Deaths + weight);
        }
        else
        {
            own.Add((row, weight));
        }
    }
}
