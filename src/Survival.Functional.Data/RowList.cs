using System.Collections;

namespace Survival.Functional.Data;

/// <summary>One group's rows, as an estimator takes them. Immutable and equal by value.</summary>
/// <typeparam name="T">The kind of row.</typeparam>
public sealed record RowList<T> : SurvivalResult, IReadOnlyList<T>
{
    private readonly ValueList<T> rows;
    private readonly RowLayout<T> layout;

    internal RowList(List<T> rows, RowLayout<T> layout) => (this.rows, this.layout) = (ValueList.Computed(rows.Count, row => rows[row]), layout);

    /// <inheritdoc/>
    public int Count => rows.Count;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [];

    internal override string Headline => Rounded.Count(Count, "row");

    /// <inheritdoc/>
    public T this[int index] => rows[index];

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => rows.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(rows, layout.Columns, layout.Cells);
}

/// <summary>How a kind of row is shown in a table. There is one for each kind.</summary>
internal sealed record RowLayout<T>(ValueList<string> Columns, Func<T, Cell[]> Cells);
