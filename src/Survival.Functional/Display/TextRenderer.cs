namespace Survival.Functional;

/// <summary>Aligned text for a terminal.</summary>
internal static class TextRenderer
{
    public const int ShortRows = 20;

    // Plain loops: every run of the tool passes here, and compiling generic queries costs more than running them.
    public static void Write(Table table, TextWriter writer, int mostRows)
    {
        var shown = new ShownTable(table, mostRows);
        var lines = shown.Rows.Prepend([.. table.Columns.Select(Printable)]);
        var widths = new int[table.Columns.Count];
        foreach (var line in lines)
        {
            for (var column = 0; column < widths.Length; column++)
            {
                widths[column] = Math.Max(widths[column], TextWidth.Columns(line[column]));
            }
        }

        var written = 0;
        foreach (var line in lines)
        {
            for (var column = 0; column < widths.Length; column++)
            {
                var padding = new string(' ', widths[column] - TextWidth.Columns(line[column]));
                line[column] = shown.IsText(column) ? line[column] + padding : padding + line[column];
            }

            writer.Write(string.Join("  ", line).TrimEnd() + "\n");
            if (written++ == shown.RowsBeforeGap && shown.Omitted > 0)
            {
                writer.Write(shown.Gap + "\n");
            }
        }
    }

    /// <summary>Replaces the characters that would break a line, steer the terminal or reverse the text after them.</summary>
    public static string Printable(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? string.Concat(text.Select(letter => Steers(letter) ? ' ' : letter)) : text;

    private static bool Steers(char letter) => char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
