using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace Survival.Functional;

/// <summary>A JSON array with one object, on one line, per row.</summary>
internal static class JsonRenderer
{
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static void Write(Table table, TextWriter writer)
    {
        var keys = table.Columns.Select(name => Quote(name) + ": ").ToArray();
        var opening = "\n  {";
        writer.Write('[');
        foreach (var row in table.Rows)
        {
            writer.Write(opening);
            writer.Write(string.Join(", ", row.Select((cell, column) => keys[column] + Value(cell))));
            writer.Write('}');
            opening = ",\n  {";
        }

        writer.Write("\n]\n");
    }

    private static string Value(Cell cell) =>
        cell.Text is { } text ? Quote(text) : cell.Number?.ToString(CultureInfo.InvariantCulture) ?? "null";

    private static string Quote(string text) => "\"" + Encoder.Encode(text) + "\"";
}
