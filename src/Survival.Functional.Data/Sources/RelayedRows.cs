namespace Survival.Functional.Data;

/// <summary>Rows whose cells are those of another source's current row.</summary>
internal abstract class RelayedRows : RowSource
{
    public override ReadOnlySpan<char> Text(int cell) => Find(ref cell).Text(cell);

    public override double? Number(int cell) => Find(ref cell).Number(cell);

    public override object? Stored(int cell) => Find(ref cell).Stored(cell);

    /// <summary>The row that holds the cell, whose index becomes its place there.</summary>
    protected abstract RowSource Find(ref int cell);
}

/// <summary>Rows held in memory, from a source that can be read only once.</summary>
internal sealed class RecordedRows(IReadOnlyList<string> names, List<KeptRow> rows) : RelayedRows
{
    public override IReadOnlyList<string> Names => names;

    public static List<KeptRow> Record(DataSource source, RowSource rows, HashSet<int> wanted)
    {
        var (kept, bytes, limit) = (new List<KeptRow>(), 0L, source.Options.Limits.Held);
        while (rows.MoveNext())
        {
            source.Cancellation.ThrowIfCancellationRequested();
            kept.Add(new(rows, wanted));
            bytes = (bytes += kept[^1].Bytes) <= limit ? bytes : throw source.Refusal($"its rows have to be held in memory to find the median, and take more than the limit of {limit} bytes");
        }

        return kept;
    }

    public override bool MoveNext()
    {
        CellCount = names.Count;
        return ++Line <= rows.Count;
    }

    protected override RowSource Find(ref int cell) => rows[(int)Line - 1];
}
