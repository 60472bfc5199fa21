namespace Survival.Functional;

/// <summary>Aligned text for a terminal.</summary>
internal static class TextRenderer
{
    public const int ShortRows = 20;

    public static void Write(Table table, TextWriter writer, int mostRows)
    {
        var omitted = Math.Max(0, table.Rows.Count - mostRows);
        var head = omitted > 0 ? mostRows / 2 : table.Rows.Count;
        var rows = ValueList.Computed(table.Rows.Count - omitted, row => table.Rows[row < head ? row : row + omitted]);

        var formats = rows.Aggregate(new ColumnFormat[table.Columns.Count], (sofar, row) => [.. sofar.Zip(row, (format, cell) => format.With(cell))]);
        var lines = rows.Select(row => row.Select((cell, column) => Printable(formats[column].Show(cell))).ToArray()).Prepend([.. table.Columns]);
        var widths = lines.Aggregate(new int[formats.Length], (sofar, line) => [.. sofar.Zip(line, (width, text) => Math.Max(width, text.Length))]);

        foreach (var (index, line) in lines.Index())
        {
            var padded = line.Select((text, column) => formats[column].IsText ? text.PadRight(widths[column]) : text.PadLeft(widths[column]));
            writer.Write(string.Join("  ", padded).TrimEnd() + "\n");
            if (omitted > 0 && index == head)
            {
                writer.Write(Invariant($"… {omitted} more rows\n"));
            }
        }
    }

    /// <summary>Replaces control characters, which would break a line or steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;
}
