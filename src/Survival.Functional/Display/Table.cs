using System.Diagnostics;

namespace Survival.Functional;

/// <summary>Named columns of cells: the neutral form in which every result is printed or saved. Equal by value.</summary>
[TypeFormatterSource(typeof(NotebookFormatters))]
public sealed record Table
{
    private readonly Action<int, Span<Cell>>? fill;

    internal Table(ValueList<string> columns, ValueList<ValueList<Cell>> rows)
    {
        Columns = columns;
        Rows = rows;
    }

    private Table(ValueList<string> columns, int rows, Action<int, Span<Cell>> fill)
    {
        (Columns, this.fill) = (columns, fill);
        Rows = ValueList.Computed(rows, row => ValueList.Owning(Row(row, new Cell[columns.Count])));
    }

    /// <summary>The columns' names.</summary>
    public ValueList<string> Columns { get; }

    /// <summary>The rows, each with one cell per column.</summary>
    public ValueList<ValueList<Cell>> Rows { get; }

    /// <summary>A table of your own: the columns' names, and rows with a cell for each.</summary>
    public static Table From(IEnumerable<string> columns, IEnumerable<IEnumerable<Cell>> rows)
    {
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(rows);
        ValueList<string> names = [.. columns.Select(name => name ?? throw new InvalidInputException("A column's name is null."))];
        return new(names, [.. rows.Select((row, index) => ValueList.From(row ?? []) is var cells && cells.Count == names.Count
            ? cells
            : throw Require.Refusal($"Row {index + 1} has {cells.Count} cells, but there are {names.Count} columns."))]);
    }

    /// <summary>Writes CSV at full precision. An undefined value is an empty cell.</summary>
    public void WriteCsv(TextWriter writer) => CsvRenderer.Write(this, writer);

    /// <summary>Writes a JSON array with an object per row, at full precision. An undefined value is <c>null</c>.</summary>
    public void WriteJson(TextWriter writer) => JsonRenderer.Write(this, writer);

    /// <summary>Writes every row as aligned text, rounded for people.</summary>
    public void WriteText(TextWriter writer) => TextRenderer.Write(this, writer, int.MaxValue);

    /// <summary>Writes at most this many rows as aligned text, leaving out the middle.</summary>
    public void WriteShortText(TextWriter writer, int mostRows) => TextRenderer.Write(this, writer, (int)Require.Positive(mostRows, "number of rows"));

    /// <summary>Writes every row as a Markdown table, rounded for people.</summary>
    public void WriteMarkdown(TextWriter writer) => MarkdownRenderer.Write(this, writer);

    /// <summary>The table as <see cref="WriteMarkdown"/> writes it.</summary>
    public string ToMarkdown() => Written(WriteMarkdown);

    /// <summary>The table as <see cref="WriteCsv"/> writes it.</summary>
    public string ToCsv() => Written(WriteCsv);

    /// <summary>The table as <see cref="WriteJson"/> writes it.</summary>
    public string ToJson() => Written(WriteJson);

    /// <summary>An HTML fragment, rounded for people, with the middle of a long table left out. This is what a notebook shows.</summary>
    public string ToHtml() => HtmlRenderer.Fragment(HtmlRenderer.Of(this, HtmlRenderer.MostRows));

    /// <summary>Aligned text, with the middle of a long table left out.</summary>
    public override string ToString() => Written(writer => TextRenderer.Write(this, writer, TextRenderer.ShortRows)).TrimEnd('\n');

    /// <inheritdoc/>
    public bool Equals(Table? other) => other is not null && Columns == other.Columns && Rows == other.Rows;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Columns, Rows);

    /// <summary>A row per item, computed when it is read.</summary>
    internal static Table Of<T>(IReadOnlyList<T> items, ValueList<string> columns, Func<T, Cell[]> cells) =>
        new(columns, items.Count, (row, into) =>
        {
            var made = cells(items[row]);
            Debug.Assert(made.Length == columns.Count, "A short row would keep cells of the one before.");
            made.CopyTo(into);
        });

    /// <summary>Tables with the same columns, one under another, each row led by its table's label.</summary>
    internal static Table Stack(string labelColumn, IReadOnlyList<(string Label, Table Table)> parts)
    {
        var starts = new int[parts.Count + 1];
        for (var part = 0; part < parts.Count; part++)
        {
            starts[part + 1] = checked(starts[part] + parts[part].Table.Rows.Count);
        }

        // A part may lack columns that another has.
        var columns = parts.Select(part => part.Table.Columns).MaxBy(names => names.Count) ?? [];
        var places = parts.Select(part => PlacesIn(columns, part.Table.Columns)).ToArray();
        void FillStacked(int row, Span<Cell> cells)
        {
            var part = Array.BinarySearch(starts, row) is var found && found < 0 ? ~found - 1 : found;
            while (starts[part + 1] == row)
            {
                part++; // Past the parts that have no rows.
            }

            var table = parts[part].Table;
            cells[0] = parts[part].Label;
            if (places[part] is not { } own)
            {
                table.Fill(row - starts[part], cells[1..]);
                cells[(1 + table.Columns.Count)..].Clear();
                return;
            }

            cells[1..].Clear();
            foreach (var (column, cell) in table.Rows[row - starts[part]].Index())
            {
                cells[1 + own[column]] = cell;
            }
        }

        return new([labelColumn, .. columns], starts[^1], FillStacked);
    }

    /// <summary>Puts a row's cells in a buffer that the caller can use again, so that a long table is written without a list for each row.</summary>
    internal Cell[] Row(int row, Cell[] buffer)
    {
        Fill(row, buffer);
        return buffer;
    }

    /// <summary>Where a part's columns stand among all, if it lacks some in the middle. Otherwise they go by position.</summary>
    private static int[]? PlacesIn(ValueList<string> all, ValueList<string> own) =>
        all.Take(own.Count).SequenceEqual(own) || !own.All(all.Contains)
        ? null
        : [.. own.Select(name => all.TakeWhile(other => other != name).Count())];

    private void Fill(int row, Span<Cell> cells)
    {
        if (fill is null)
        {
            Rows[row].AsSpan().CopyTo(cells);
        }
        else
        {
            fill(row, cells);
        }
    }

    private static string Written(Action<TextWriter> write)
    {
        using var writer = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
        write(writer);
        return writer.ToString();
    }
}
