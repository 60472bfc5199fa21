namespace Survival.Functional;

/// <summary>A table as people see it: rounded, and with its middle left out if it is long.</summary>
internal sealed class ShownTable
{
    private readonly ColumnFormat[] formats;
    private readonly ValueList<ValueList<Cell>> rows;

    public ShownTable(Table table, int mostRows)
    {
        Omitted = Math.Max(0, table.Rows.Count - mostRows);
        RowsBeforeGap = Omitted > 0 ? mostRows / 2 : table.Rows.Count;
        rows = ValueList.Computed(table.Rows.Count - Omitted, row => table.Rows[row < RowsBeforeGap ? row : row + Omitted]);
        formats = new ColumnFormat[table.Columns.Count];
        foreach (var row in rows)
        {
            for (var column = 0; column < formats.Length; column++)
            {
                formats[column] = formats[column].With(row[column]);
            }
        }
    }

    public int Omitted { get; }

    public int RowsBeforeGap { get; }

    public string Gap => Invariant($"… {Omitted} more {(Omitted == 1 ? "row" : "rows")}");

    public IEnumerable<string[]> Rows => rows.Select(Texts);

    public bool IsText(int column) => formats[column].IsText;

    private string[] Texts(ValueList<Cell> row)
    {
        var texts = new string[formats.Length];
        for (var column = 0; column < texts.Length; column++)
        {
            texts[column] = TextRenderer.Printable(formats[column].Show(row[column]));
        }

        return texts;
    }
}
