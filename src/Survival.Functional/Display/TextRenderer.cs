using System.Text;

namespace Survival.Functional;

/// <summary>Aligned text for a terminal.</summary>
internal static class TextRenderer
{
    public const int ShortRows = 20;

    public static void Write(Table table, TextWriter writer, int mostRows)
    {
        var shown = new ShownTable(table, mostRows);
        var widths = Array.ConvertAll(shown.Formats, format => format.Width);
        void Append(StringBuilder text, ReadOnlySpan<Cell> cells)
        {
            var start = text.Length;
            for (var column = 0; column < widths.Length; column++)
            {
                shown.Formats[column].Append(column > 0 ? text.Append("  ") : text, cells[column], widths[column]);
            }

            while (text.Length > start && text[^1] == ' ')
            {
                text.Length--;
            }

            text.Append('\n');
        }

        var heading = new StringBuilder();
        Append(heading, [.. table.Columns.Select(name => (Cell)name)]);
        writer.Write(heading);
        RowBatches.Write(shown.Count, widths.Length, writer, (text, row, buffer) => Append(row == shown.RowsBeforeGap && shown.Omitted > 0 ? text.Append(shown.Gap).Append('\n') : text, shown.Row(row, buffer)));
    }

    /// <summary>Replaces the characters that would break a line, steer the terminal or reverse the text after them.</summary>
    public static string Printable(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? string.Concat(text.Select(letter => Steers(letter) ? ' ' : letter)) : text;

    private static bool Steers(char letter) => char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
