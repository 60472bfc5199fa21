namespace Survival.Functional.Data;

/// <summary>A copy of a source's current row, which outlives the source's next move.</summary>
internal sealed class KeptRow : RowSource
{
    private const int BytesPerRow = 128;
    private const int BytesPerCell = 32;

    private readonly double?[]? numbers;

    /// <summary>Copies the given cells, or all if there is no list.</summary>
    public KeptRow(RowSource row, HashSet<int>? wanted)
    {
        (CellCount, Line, LineWord, Repeats, StartsWithQuote, HasTypes) = (row.CellCount, row.Line, row.LineWord, row.Repeats, row.StartsWithQuote, row.HasTypes);
        Cells = new string[CellCount];
        numbers = HasTypes ? new double?[CellCount] : null;
        Bytes = BytesPerRow;
        for (var cell = 0; cell < CellCount; cell++)
        {
            var isWanted = wanted?.Contains(cell) != false;
            Cells[cell] = isWanted ? CellText.Trimmed(row.Text(cell)).ToString() : "";
            numbers?[cell] = isWanted ? row.Number(cell) : null;
            Bytes += BytesPerCell + (sizeof(char) * Cells[cell].Length);
        }
    }

    public string[] Cells { get; }

    /// <summary>About how much memory the copy takes.</summary>
    public long Bytes { get; }

    public override string? LineWord { get; }

    public override long Repeats { get; }

    public override bool StartsWithQuote { get; }

    public override bool HasTypes { get; }

    public override bool MoveNext() => false;

    public override ReadOnlySpan<char> Text(int cell) => Cells[cell];

    public override double? Number(int cell) => numbers?[cell];
}
