using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>The rows of a Parquet file's flat columns. Only the columns that are asked for are unpacked.</summary>
internal sealed partial class ParquetRows : RowSource
{
    private readonly DataSource source;
    private readonly ParquetFile file;
    private readonly ParquetColumn?[] columns;
    private readonly Func<Stream>? reopen;
    private int group = -1;
    private long rowsInGroup;
    private long row;

    private ParquetRows(DataSource source, ParquetFile file, Func<Stream>? reopen) =>
        (this.source, this.file, this.reopen, CellCount, columns) = (source, file, reopen, file.Names.Length, new ParquetColumn?[file.Names.Length]);

    public override IReadOnlyList<string> Names => file.Names;

    public override double? Fraction => file.Rows > 0 ? (double)Line / file.Rows : null;

    /// <summary>Opens the file with Arrow's own reader, or, on a platform that has no build of it, with a managed one.</summary>
    /// <remarks>The function, if there is one, gives another thread its own view of the same bytes.</remarks>
    public static RowSource Open(DataSource source, Stream stream, Func<Stream>? reopen) => new ParquetRows(
        source, ParquetFile.Guarded(source, () => source.Options.Limits.AllowsNativeCode && ArrowParquet.IsAvailable ? new ArrowParquet(source, stream) : OpenManaged(source, stream)), reopen);

    public override bool MoveNext()
    {
        (Line, row) = (Line + 1, row + 1);
        while (row >= rowsInGroup)
        {
            if (group + 1 == file.Groups)
            {
                // Some writers leave the footer's total at 0.
                return Line - 1 == file.Rows || file.Rows == 0 ? false : throw source.Damaged("Parquet file", new InvalidDataException("its row groups do not add up to its rows"));
            }

            MoveTo(group + 1);
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) => (columns[cell] ?? Load(cell)).Text(row);

    public override double? Number(int cell) => (columns[cell] ?? Load(cell)).Number(row);

    public override object? Stored(int cell) => (columns[cell] ?? Load(cell)).Stored(row);

    public override void Dispose()
    {
        CloseColumns();
        file.Dispose();
        base.Dispose();
    }

    // Not inlined, so that only one of the two libraries is loaded.
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "Naming the type would load its library.")]
    private static ParquetFile OpenManaged(DataSource source, Stream stream) => new ManagedParquet(source, stream);

    private void MoveTo(int next)
    {
        CloseColumns();
        (group, rowsInGroup, row) = (next, ParquetFile.Guarded(source, () => file.MoveTo(next)), 0);
    }

    private ParquetColumn Load(int cell)
    {
        try
        {
            var column = ParquetFile.Guarded(source, () => file.Open(cell));
            return columns[cell] = column.IsCount && file.TicksPerCount(cell) is { } ticks ? new DurationColumn(column, ticks) : column;
        }
        catch (InvalidInputException refusal)
        {
            return columns[cell] = new UnreadableColumn(refusal);
        }
    }

    private void CloseColumns()
    {
        Array.ForEach(columns, column => column?.Dispose());
        Array.Clear(columns);
    }

    /// <summary>Parquet has no type for Arrow's, pandas' and Spark's durations, which it holds as bare counts.</summary>
    private sealed class DurationColumn(ParquetColumn counts, double ticksPerCount) : ParquetColumn
    {
        public override ReadOnlySpan<char> Text(long row) => Stored(row) is { } duration ? StoredValue.Text(duration) : counts.Text(row);

        public override object? Stored(long row) => counts.Number(row) is { } count ? new TimeSpan((long)Math.Round(count * ticksPerCount)) : null;

        public override int Codes(long row, int most, Span<ulong> codes, int stride, KeyCounts texts) => counts.Codes(row, most, codes, stride, texts);

        public override void Dispose()
        {
            counts.Dispose();
            base.Dispose();
        }
    }

    /// <summary>A column's fault matters only when a cell of it is needed.</summary>
    private sealed class UnreadableColumn(InvalidInputException refusal) : ParquetColumn
    {
        public override ReadOnlySpan<char> Text(long row) => throw refusal;
    }
}
