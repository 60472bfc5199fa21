using System.Text;

namespace Survival.Functional;

/// <summary>Pipe tables in GitHub's Markdown, in which a label stays text.</summary>
internal static class MarkdownRenderer
{
    public static void Write(Table table, TextWriter writer)
    {
        var shown = new ShownTable(table, int.MaxValue);
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        writer.Write(Line(table.Columns.Select(Escaped)));
        writer.Write(Line(shown.Formats.Select(format => format.IsText ? ":--" : "--:")));
        RowBatches.Write(shown.Count, table.Columns.Count, writer, (text, row, buffer) => text.Append(Line(shown.Row(row, buffer).Select((cell, column) => Escaped(shown.Formats[column].Show(cell))))));
    }

    private static string Escaped(string text)
    {
        var (plain, escaped) = (TextRenderer.Printable(text), new StringBuilder());
        for (var index = 0; index < plain.Length; index++)
        {
            // An underscore inside a word, as in at_risk, marks nothing.
            var isInWord = plain[index] == '_' && index > 0 && index + 1 < plain.Length && char.IsLetterOrDigit(plain[index - 1]) && char.IsLetterOrDigit(plain[index + 1]);
            _ = plain[index] switch
            {
                '<' => escaped.Append("&lt;"),
                '>' => escaped.Append("&gt;"),
                '&' => escaped.Append("&amp;"),
                '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '$' when !isInWord => escaped.Append('\\').Append(plain[index]),
                var letter => escaped.Append(letter),
            };
        }

        return escaped.ToString();
    }
}
