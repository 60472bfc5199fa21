using ExcelDataReader;

namespace Survival.Functional.Data;

/// <summary>Gives a merged cell's value to every row that it spans. The file keeps it only in the first.</summary>
internal sealed class MergedCells(CellRange[] ranges, int columns)
{
    private static readonly MergedAway Beside = new();

    private readonly Queue<CellRange> ahead = new(ranges.OrderBy(range => range.FromRow));
    private readonly (int RowsEnd, object? Value)[] covering = new (int, object?)[ranges.Length > 0 ? columns : 0];
    private int row;

    /// <summary>Moves to a row, counted from 0, whose own values the function gives.</summary>
    public void MoveTo(int row, Func<int, object?> valueAt)
    {
        this.row = row;
        while (ahead.TryPeek(out var range) && range.FromRow <= row)
        {
            ahead.Dequeue();
            var value = range.FromRow == row && range.FromColumn >= 0 && range.FromColumn < columns ? valueAt(range.FromColumn) : null;
            for (var column = Math.Max(0, range.FromColumn); column <= Math.Min(range.ToColumn, columns - 1); column++)
            {
                covering[column] = (range.ToRow + 1, column == range.FromColumn || value is null ? value : Beside);
            }
        }
    }

    public bool Covers(int column, out object? value)
    {
        (var end, value) = column < covering.Length ? covering[column] : default;
        return row < end;
    }
}
