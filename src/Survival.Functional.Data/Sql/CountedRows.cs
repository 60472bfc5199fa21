using System.Data.Common;
using System.Globalization;

namespace Survival.Functional.Data;

/// <summary>A <see cref="CountQuery"/>'s result, under the table's names. A row has no line, and either stands for as many as its count or comes that often.</summary>
internal sealed class CountedRows : DatabaseRows
{
    private readonly CountQuery query;
    private readonly SqlColumn[] columns;
    private readonly bool repeatsRows;
    private long count;
    private long copiesLeft;

    public CountedRows(DbDataReader result, CountQuery query, bool repeatsRows)
        : base(result)
    {
        (this.query, columns, this.repeatsRows) = (query, query.Columns, repeatsRows);
        (Names, CellCount) = ([.. columns.Select(column => column.Name)], columns.Length);
    }

    public override IReadOnlyList<string> Names { get; }

    public override string? LineWord => null;

    public override long Repeats => repeatsRows ? 1 : count;

    public override WeightSums? Weights => query.SumsWeights ? new(Sum(1), query.SumsSquares ? Sum(2) : double.NaN) : null;

    /// <summary>How many rows the whole table has, if a filter makes that differ from what is counted.</summary>
    public long TableRows { get; init; }

    /// <summary>Whether the table has rows, but the filters kept none.</summary>
    public bool KeptNothing { get; private set; }

    public override long LeftOutEarlier(long kept, long leftOut)
    {
        KeptNothing = kept == 0 && TableRows > 0;
        return Math.Max(0, TableRows - kept - leftOut);
    }

    public override bool MoveNext()
    {
        if (copiesLeft-- > 0)
        {
            return true;
        }

        if (!base.MoveNext())
        {
            return false;
        }

        count = (long)Number(columns.Length)!.Value;
        copiesLeft = repeatsRows ? count - 1 : 0;
        return true;
    }

    protected override object Fetch(int cell) => (base.Fetch(cell), cell < columns.Length ? columns[cell].Kind : SqlKind.Other) switch
    {
        (string text, SqlKind.WideDecimal) => Narrowed(text),
        (string text, SqlKind.Interval) when DurationText.Ticks(text) is { } ticks && Math.Abs(ticks) < long.MaxValue => new TimeSpan((long)ticks),
        var (value, _) => value,
    };

    // A decimal keeps long identifiers apart, where it can hold all the digits.
    private static object Narrowed(string text) =>
        (text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text) is { Length: <= 28 } digits && decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact)
            ? exact
            : double.Parse(text, CultureInfo.InvariantCulture);

    private double Sum(int place) => Number(columns.Length + place) ?? double.PositiveInfinity;
}
