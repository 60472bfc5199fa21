namespace Survival.Functional;

/// <summary>A table as people see it: rounded, and with its middle left out if it is long.</summary>
internal sealed class ShownTable
{
    private readonly Table table;

    public ShownTable(Table table, int mostRows)
    {
        (this.table, Omitted) = (table, Math.Max(0, table.Rows.Count - mostRows));
        (Count, RowsBeforeGap) = (table.Rows.Count - Omitted, Omitted > 0 ? mostRows / 2 : table.Rows.Count);
        Formats = NewFormats();
        RowBatches.Run<ColumnFormat[]>(Count, (_, first, end) => Survey(first, end), part =>
        {
            for (var column = 0; column < part.Length; column++)
            {
                Formats[column].Add(part[column]);
            }
        });
    }

    public ColumnFormat[] Formats { get; }

    /// <summary>The number of rows that are shown.</summary>
    public int Count { get; }

    public int Omitted { get; }

    public int RowsBeforeGap { get; }

    public string Gap => Invariant($"… {Omitted} more {(Omitted == 1 ? "row" : "rows")}");

    public IEnumerable<string[]> Rows => Enumerable.Range(0, Count).Select(row => Row(row, new Cell[Formats.Length]).Select((cell, column) => Formats[column].Show(cell)).ToArray());

    public Cell[] Row(int row, Cell[] buffer) => table.Row(row < RowsBeforeGap ? row : row + Omitted, buffer);

    public bool IsText(int column) => Formats[column].IsText;

    private ColumnFormat[] NewFormats() => [.. table.Columns.Select(name => new ColumnFormat(name))];

    private ColumnFormat[] Survey(int first, int end)
    {
        var (formats, cells) = (NewFormats(), new Cell[table.Columns.Count]);
        for (var row = first; row < end; row++)
        {
            Row(row, cells);
            for (var column = 0; column < formats.Length; column++)
            {
                formats[column].Add(cells[column]);
            }
        }

        return formats;
    }
}
