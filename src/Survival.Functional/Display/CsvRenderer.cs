using System.Buffers;
using System.Globalization;
using System.Text;

namespace Survival.Functional;

/// <summary>RFC 4180 CSV with line feeds.</summary>
internal static class CsvRenderer
{
    // Semicolons and tabs too, because spreadsheets in many countries split on them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Table table, TextWriter writer) => Write([table], writer);

    public static void Write(IEnumerable<Table> parts, TextWriter writer)
    {
        foreach (var (index, table) in parts.Index())
        {
            writer.Write(index == 0 ? AppendRow(new(), [.. table.Columns.Select(name => (Cell)name)]) : null);
            RowBatches.Write(table.Rows.Count, table.Columns.Count, writer, (text, row, buffer) => AppendRow(text, table.Row(row, buffer)));
        }
    }

    private static StringBuilder AppendRow(StringBuilder text, ReadOnlySpan<Cell> row)
    {
        for (var column = 0; column < row.Length; column++)
        {
            var cell = row[column];
            (cell.Number is { } number ? FullNumber.Append(text, number) : text.Append(Quote(Defuse(cell.Text ?? "")))).Append(column + 1 < row.Length ? ',' : '\n');
        }

        return text;
    }

    // A leading apostrophe makes a spreadsheet show the label instead of running it. Labels such as -1 are harmless.
    private static string Defuse(string text) =>
        text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] && !IsNumber(text) ? "'" + text : text;

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number);

    private static string Quote(string text) =>
        text.AsSpan().IndexOfAny(NeedQuotes) < 0 ? text : "\"" + text.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"";
}
