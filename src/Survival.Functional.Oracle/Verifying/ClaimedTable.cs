using System.Collections.Immutable;

namespace Survival.Functional.Oracle;

/// <summary>Another program's table, built a column at a time. Immutable. <see cref="TableKind"/> lists the columns that are understood.</summary>
public sealed class ClaimedTable
{
    private readonly ImmutableList<(string Name, Array Values)> columns;
    private readonly long[]? lines;

    private ClaimedTable(ImmutableList<(string, Array)> columns, long[]? lines) => (this.columns, this.lines) = (columns, lines);

    /// <summary>The table without columns.</summary>
    public static ClaimedTable Empty { get; } = new([], null);

    internal int Count => columns.Count > 0 ? columns[0].Values.Length : lines?.Length ?? 0;

    internal IEnumerable<string> Names => columns.Select(column => column.Name);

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
        ArgumentNullException.ThrowIfNull(numbers);
        return With(column, numbers.ToArray());
    }

    /// <summary>The table with one more column of text.</summary>
    public ClaimedTable WithLabels(string column, IEnumerable<string> labels)
    {
        ArgumentNullException.ThrowIfNull(labels);
        return With(column, labels.Select((label, row) => label ?? throw Require.Refusal($"Row {row + 1}: the {column} is null.")).ToArray());
    }

    /// <summary>The table with each row's line in its file, for the report. Without them, rows count from 1.</summary>
    public ClaimedTable WithLines(IEnumerable<long> numbers)
    {
        ArgumentNullException.ThrowIfNull(numbers);
        return new(columns, Fitting("lines", numbers.ToArray()));
    }

    internal long Line(int row) => lines?[row] ?? row + 1;

    internal double[]? Numbers(string column) => Find(column) switch
    {
        string[] { Length: > 0 } => throw Require.Refusal($"The column {column} holds text, but it must hold numbers."),
        string[] => [],
        var found => (double[]?)found,
    };

    internal string[]? Labels(string column) => Find(column) is double[] numbers
        ? Array.ConvertAll(numbers, number => double.IsNaN(number) ? "" : Invariant($"{number}"))
        : (string[]?)Find(column);

    private Array? Find(string column) => columns.Find(other => other.Name == column).Values;

    private ClaimedTable With<T>(string column, T[] values)
    {
        ArgumentNullException.ThrowIfNull(column);
        return Find(column) is null ? new(columns.Add((column, Fitting(column, values))), lines) : throw Require.Refusal($"The table already has a column {column}.");
    }

    private T[] Fitting<T>(string column, T[] values) => (columns.Count == 0 && lines is null) || values.Length == Count
        ? values
        : throw Require.Refusal($"The table has {Count} rows, but {column} has {values.Length}.");
}
