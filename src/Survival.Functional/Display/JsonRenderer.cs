using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace Survival.Functional;

/// <summary>A JSON array with one object, on one line, per row.</summary>
internal static class JsonRenderer
{
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static void Write(Table table, TextWriter writer) => Write([table], writer);

    public static void Write(IEnumerable<Table> parts, TextWriter writer)
    {
        var written = 0L;
        foreach (var table in parts)
        {
            WriteRows(table, written, writer);
            written += table.Rows.Count;
        }

        writer.Write(written == 0 ? "[\n]\n" : "\n]\n");
    }

    private static void WriteRows(Table table, long written, TextWriter writer)
    {
        var keys = table.Columns.Select(name => Quote(name) + ": ").ToArray();
        RowBatches.Write(table.Rows.Count, table.Columns.Count, writer, (text, index, buffer) =>
        {
            var row = table.Row(index, buffer);
            text.Append(written + index > 0 ? ",\n  {" : "[\n  {");
            for (var column = 0; column < row.Length; column++)
            {
                text.Append(column > 0 ? ", " : "").Append(keys[column]);
                _ = row[column].Number is { } number ? FullNumber.Append(text, number) : text.Append(row[column].Text is { } label ? Quote(label) : "null");
            }

            text.Append('}');
        });
    }

    private static string Quote(string text) => "\"" + Encoder.Encode(text) + "\"";
}
