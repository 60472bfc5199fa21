namespace Survival.Functional.Data;

/// <summary>Reads the ends of intervals, as times, durations or dates.</summary>
internal sealed class IntervalEnds
{
    private static readonly RowLayout<IntervalObservation> Layout = new(["left", "right", "weight"], row => [row.Left, row.Right, row.Weight]);

    private readonly RowReader reader;
    private readonly TimeColumn left;
    private readonly TimeColumn right;
    private readonly int? start;
    private readonly int? weight;
    private readonly RowGroups groups;
    private readonly StratumCells cells;
    private readonly DateReader dates;
    private readonly double ticksPerUnit;

    public IntervalEnds(RowReader reader, IntervalColumns columns, string? strata)
    {
        var settings = reader.Source.Settings;
        this.reader = reader;
        left = new(reader, reader.Column(columns.Left, $"; name the left ends with {settings["IntervalColumns.Left"]}"), columns.Unit);
        right = new(reader, reader.Column(columns.Right, $"; name the right ends with {settings["IntervalColumns.Right"]}"), columns.Unit);
        (start, weight, groups, ticksPerUnit) = (reader.ColumnIfNamed(columns.Start), reader.ColumnIfNamed(columns.Weight), new(reader, columns), columns.Unit.GetValueOrDefault().Ticks());
        cells = new(reader, groups, strata);
        dates = new(reader, [.. new[] { start, left.Column, right.Column }.OfType<int>()]);
        reader.DatesAdvice = $"; if the ends are dates, name the date of time 0 with {settings["IntervalColumns.Start"]}";
        reader.TakeTotals(weight);
    }

    public RowGroups Groups => groups;

    public Grouped<RowList<IntervalObservation>> Read() => groups.ToLists(Rows(group => group), Layout);

    public Grouped<Grouped<RowList<IntervalObservation>>> Strata() =>
        cells.Split(Grouped.From(Rows(cells.CellOf).Select(cell => new Group<RowList<IntervalObservation>>(cell.Key, new(cell.Value, Layout)))));

    /// <summary>Each interval with its group, while the reader is on its row. A row must have a value in the further columns too.</summary>
    public IEnumerable<GroupedIntervalObservation> All(params int[] further)
    {
        int[] needed = [.. new[] { start, weight }.OfType<int>(), .. groups.Columns, .. cells.Columns, .. further];
        while (reader.Read())
        {
            // One empty end is open; two are a row with nothing in it.
            if ((reader.IsMissing(right.Column) && reader.SkipsMissing(left.Column)) || reader.SkipsMissing(needed))
            {
                continue;
            }

            var (from, to) = (End(left, double.NegativeInfinity), End(right, double.PositiveInfinity));
            if (start is { } origin && (from < 0 || to < 0))
            {
                reader.Dropped.AddInvalid(from < 0 ? left.Column : right.Column, $"is before the start, {reader.Text(origin)}");
                continue;
            }

            if (from > to)
            {
                reader.Dropped.AddInvalid(left.Column, $"is after the right end, {reader.Text(right.Column)}");
                continue;
            }

            var group = groups.Read();
            if (reader.Admits(0, 0, group))
            {
                var total = reader.Total(weight).Sum;
                groups.Count(total);
                yield return new(group, new(from, to, total));
            }
        }

        groups.Finish();
    }

    private Dictionary<string, List<IntervalObservation>> Rows(Func<string, string> cellOf)
    {
        var rows = new Dictionary<string, List<IntervalObservation>>();
        foreach (var (group, interval) in All())
        {
            ListedRows.RowsOf(rows, cellOf(group)).Add(interval);
        }

        return rows;
    }

    private double? End(TimeColumn times, double open)
    {
        var column = times.Column;
        if (reader.IsLeftEmpty(column, "an open end") || NumberText.Infinity(reader.Span(column)) == open)
        {
            return null;
        }

        if (start is not { } origin)
        {
            return times.Read();
        }

        if (dates.ReadAny(column) is var date && (open > 0 ? DateReader.IsEndless(date) : date == DateTime.MinValue))
        {
            return null;
        }

        return (dates.Read(column) - dates.Read(origin)).Ticks / ticksPerUnit;
    }
}
