using System.Buffers;
using System.Globalization;

namespace Survival.Functional;

/// <summary>RFC 4180 CSV with line feeds.</summary>
internal static class CsvRenderer
{
    // Semicolons and tabs too, because spreadsheets in many countries split on them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Table table, TextWriter writer)
    {
        WriteRow([.. table.Columns.Select(name => (Cell)name)], writer);
        foreach (var row in table.Rows)
        {
            WriteRow(row, writer);
        }
    }

    private static void WriteRow(ValueList<Cell> row, TextWriter writer)
    {
        for (var column = 0; column < row.Count; column++)
        {
            writer.Write(row[column].Text is { } text ? Quote(Defuse(text)) : row[column].Number?.ToString(CultureInfo.InvariantCulture));
            writer.Write(column + 1 < row.Count ? ',' : '\n');
        }
    }

    // A leading apostrophe makes a spreadsheet show the label instead of running it. Labels such as -1 are harmless.
    private static string Defuse(string text) =>
        text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] && !IsNumber(text) ? "'" + text : text;

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number);

    private static string Quote(string text) =>
        text.AsSpan().IndexOfAny(NeedQuotes) < 0 ? text : "\"" + text.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"";
}
