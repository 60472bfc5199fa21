using System.Collections.Immutable;

namespace Survival.Functional.Oracle;

/// <summary>Another program's table, built a column at a time. Immutable. <see cref="TableKind"/> lists the columns that are understood.</summary>
public sealed class ClaimedTable
{
    private readonly long[]? lines;

    private ClaimedTable(ImmutableList<ClaimedColumn> cells, long[]? lines, LayoutReading? reading)
    {
        Cells = cells;
        this.lines = lines;
        Reading = reading;
    }

    /// <summary>The table without columns.</summary>
    public static ClaimedTable Empty { get; } = new([], null, null);

    /// <summary>The columns' names. After <see cref="Verifier.Recognise"/> they are those of our own tables.</summary>
    public ValueList<string> Columns => [.. Cells.Select(column => column.Name)];

    /// <summary>How the table was read; <c>null</c> before <see cref="Verifier.Recognise"/>.</summary>
    public LayoutReading? Reading { get; }

    internal ImmutableList<ClaimedColumn> Cells { get; }

    internal int Count => Cells.Count > 0 ? Cells[0].Count : lines?.Length ?? 0;

    /// <summary>The columns of one of our own tables. A column with any text in it holds labels.</summary>
    public static ClaimedTable From(Table table)
    {
        ArgumentNullException.ThrowIfNull(table);
        var rows = table.Rows.ToArray();
        return table.Columns.Index().Aggregate(Empty, (claimed, column) => rows.Any(row => row[column.Index].Text is not null)
            ? claimed.WithLabels(column.Item, rows.Select(row => row[column.Index].ToString()))
            : claimed.WithNumbers(column.Item, rows.Select(row => row[column.Index].Number ?? double.NaN)));
    }

    /// <summary>The table with one more column of numbers, in which NaN and the infinities mean undefined.</summary>
    public ClaimedTable WithNumbers(string column, IEnumerable<double> numbers)
    {
        ArgumentNullException.ThrowIfNull(column);
        ArgumentNullException.ThrowIfNull(numbers);
        return With(new(column, numbers.ToArray()));
    }

    /// <summary>The table with one more column of text: labels, or numbers as they were printed, such as <c>0.50</c>, <c>&lt;.0001</c> or <c>NR</c>.</summary>
    public ClaimedTable WithLabels(string column, IEnumerable<string> labels)
    {
        ArgumentNullException.ThrowIfNull(column);
        ArgumentNullException.ThrowIfNull(labels);
        var texts = labels as ValueList<string> ?? [.. labels];
        return texts.TakeWhile(text => text is not null).Count() is var sound && sound < texts.Count
            ? throw Require.Refusal($"Row {sound + 1}: the {column} is null.")
            : With(new(column, texts));
    }

    /// <summary>The table with each row's line in its file, for the report. Without them, rows count from 1.</summary>
    public ClaimedTable WithLines(IEnumerable<long> numbers)
    {
        ArgumentNullException.ThrowIfNull(numbers);
        var given = numbers.ToArray();
        RequireLength("lines", given.Length);
        return new(Cells, given, Reading);
    }

    /// <summary>The different texts in a column, in the order in which they first stand; none if there is no such column.</summary>
    public ValueList<string> DistinctLabels(string column) => [.. Labels(column)?.Distinct() ?? []];

    internal long Line(int row) => lines?[row] ?? row + 1;

    internal ClaimedColumn? Find(string column) => Cells.Find(other => other.Name == column);

    internal double[]? Numbers(string column) => Find(column)?.Numbers(Line);

    internal string[]? Labels(string column) => Find(column)?.Labels;

    internal ClaimedTable ReadAs(LayoutReading reading, IEnumerable<ClaimedColumn> cells) => new([.. cells], lines, reading);

    internal ClaimedTable Relabelled(string column, Func<string, string> respell)
    {
        if (Find(column) is not { } old)
        {
            return this;
        }

        var spellings = old.Labels.Distinct().ToDictionary(label => label, respell);
        return new(Cells.Replace(old, old.WithLabels(old.Labels.Select(label => spellings[label]))), lines, Reading);
    }

    /// <summary>Some of the rows, without the column that told them from the others.</summary>
    internal ClaimedTable Part(int[] rows, string column) =>
        new([.. Cells.Where(other => other.Name != column).Select(other => other.Only(rows))], Array.ConvertAll(rows, Line), Reading);

    private ClaimedTable With(ClaimedColumn column)
    {
        RequireLength(column.Name, column.Count);
        return Find(column.Name) is null
            ? new(Cells.Add(column), lines, Reading)
            : throw Require.Refusal($"The table already has a column {column.Name}.");
    }

    private void RequireLength(string column, int length)
    {
        if ((Cells.Count > 0 || lines is not null) && length != Count)
        {
            throw Require.Refusal($"The table has {Count} rows, but {column} has {length}.");
        }
    }
}
