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
        writer.Write('[');
        RowBatches.Write(table.Rows.Count, table.Columns.Count, writer, (text, index, buffer) =>
        {
            var row = table.Row(index, buffer);
            text.Append(index > 0 ? ",\n  {" : "\n  {");
            for (var column = 0; column < row.Length; column++)
            {
                text.Append(column > 0 ? ", " : "").Append(keys[column]);
                _ = row[column].Number is { } number ? FullNumber.Append(text, number) : text.Append(row[column].Text is { } label ? Quote(label) : "null");
            }

            text.Append('}');
        });
        writer.Write("\n]\n");
    }

    private static string Quote(string text) => "\"" + Encoder.Encode(text) + "\"";
}
