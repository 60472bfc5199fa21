using System.Buffers;
using System.Globalization;
using System.Text;

namespace Survival.Functional.Data;

public static partial class Shape
{
    /// <summary>Every column as text under its own heading, so that a number keeps its printed digits. All are <see cref="CellColumns.Labels"/>.</summary>
    /// <param name="labels">The columns to take as they stand. In the others a missing value is empty, and the decimal mark is a point.</param>
    public static Shape<CellColumns> Texts(IEnumerable<string> labels)
    {
        ValueList<string> labelNames = [.. labels];
        return new(reader => TextColumns.Bind(reader, labelNames), null) { HasSubjects = false, AllowsEmpty = true };
    }
}

/// <summary>Reads whole columns of text. Each is kept as one run of bytes, since a string for each of ten million cells would not fit.</summary>
internal static class TextColumns
{
    public static Func<CellColumns> Bind(RowReader reader, ValueList<string> labelNames)
    {
        var names = reader.ColumnNames;
        var asTheyStand = labelNames.Select(reader.Find).ToHashSet();
        var first = reader.HasRowNames ? -1 : 0;
        int[] columns = [.. Enumerable.Range(first, names.Count - first).Select(reader.Keep)];
        return () =>
        {
            var stores = Array.ConvertAll(columns, _ => new Store());
            var lines = new List<long>();
            while (reader.Read())
            {
                lines.Add(reader.Line);
                foreach (var column in columns)
                {
                    var isLabel = column < 0 || names[column] == "" || asTheyStand.Contains(column);
                    stores[column - first].Add(isLabel ? reader.Text(column) : Figure(reader, column));
                }
            }

            // Only the first column may go without a name, as that of the rows' names.
            string Heading(int column) => column == first ? (column < 0 ? "" : names[0])
                : names[column] is "" ? Invariant($"column {column + 1}")
                : names[column];
            var kept = columns.Where(column => column < 0 || names[column] != "" || !stores[column - first].IsBlank);
            return new([], [.. kept.Select(column => new Group<ValueList<string>>(Heading(column), stores[column - first].ToList()))], [], [.. lines]);
        };
    }

    private static ReadOnlySpan<char> Figure(RowReader reader, int column)
    {
        var text = reader.Span(column);
        if (reader.IsMissing(column) || !text.Contains(',') || text.ContainsAnyInRange('f', 'z'))
        {
            return reader.IsMissing(column) ? "" : text;
        }

        var pointed = text.ToString().Replace(',', '.');
        try
        {
            var number = reader.Number(column);
            return double.TryParse(pointed, CultureInfo.InvariantCulture, out var same) && same == number ? pointed : Invariant($"{number}");
        }
        catch (InvalidInputException)
        {
            // No number, but perhaps a bound, or the text of a column that nobody will ask for.
            return text[0] is '<' or '>' ? pointed : text;
        }
    }

    private sealed class Store
    {
        private readonly ArrayBufferWriter<byte> bytes = new();
        private readonly List<int> ends = [0];

        public bool IsBlank => bytes.WrittenCount == 0;

        public void Add(ReadOnlySpan<char> text)
        {
            Encoding.UTF8.GetBytes(text, bytes);
            ends.Add(bytes.WrittenCount);
        }

        public ValueList<string> ToList() => ValueList.Computed(ends.Count - 1, row => Encoding.UTF8.GetString(bytes.WrittenSpan[ends[row]..ends[row + 1]]));
    }
}
