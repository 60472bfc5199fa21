namespace Survival.Functional.Data;

/// <summary>A copy of a source's current row, which outlives the source's next move.</summary>
internal sealed class KeptRow : RowSource
{
    private const int BytesPerRow = 128;
    private const int BytesPerCell = 32;

    // A number, a date or a duration; or the refusal of a cell that cannot be read, which matters only if the cell is asked for.
    private readonly object?[]? values;
    private long repeats;

    /// <summary>Copies the given cells, or all if there is no list.</summary>
    public KeptRow(RowSource row, HashSet<int>? wanted)
    {
        (CellCount, Line, LineWord, repeats, StartsWithQuote, HasTypes) = (row.CellCount, row.Line, row.LineWord, row.Repeats, row.StartsWithQuote, row.HasTypes);
        (Cells, values, Weights, Bytes) = (new string[CellCount], HasTypes ? new object?[CellCount] : null, row.Weights, BytesPerRow);
        for (var cell = 0; cell < CellCount; cell++)
        {
            Cells[cell] = wanted?.Contains(cell) != false ? Copy(row, cell) : "";
            Bytes += BytesPerCell + (sizeof(char) * Cells[cell].Length);
        }
    }

    public string[] Cells { get; }

    /// <summary>About how much memory the copy takes.</summary>
    public long Bytes { get; }

    public override string? LineWord { get; }

    public override long Repeats => repeats;

    public override WeightSums? Weights { get; }

    public override bool StartsWithQuote { get; }

    public override ReadOnlySpan<char> FirstText => Cells[0];

    /// <summary>Has the row stand for this many.</summary>
    public KeptRow Times(long count)
    {
        repeats = count;
        return this;
    }

    public override bool MoveNext() => false;

    public override ReadOnlySpan<char> Text(int cell) => values?[cell] is InvalidInputException refusal ? throw refusal : Cells[cell];

    public override double? Number(int cell) => values?[cell] as double?;

    public override object? Stored(int cell) => values?[cell] is double or InvalidInputException ? null : values?[cell];

    public override bool IsBlank(int cell) => Cells[cell].Length == 0 && values?[cell] is not InvalidInputException;

    private string Copy(RowSource row, int cell)
    {
        try
        {
            values?[cell] = row.Number(cell) ?? row.Stored(cell);
            return CellText.Trimmed(row.Text(cell)).ToString();
        }
        catch (InvalidInputException refusal) when (values is not null)
        {
            values[cell] = refusal;
            return "";
        }
    }
}
