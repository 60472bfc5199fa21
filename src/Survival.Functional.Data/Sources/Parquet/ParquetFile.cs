namespace Survival.Functional.Data;

/// <summary>A Parquet file, as either library opens it: its flat columns, one row group at a time.</summary>
internal abstract class ParquetFile(DataSource source) : IDisposable
{
    private Dictionary<string, double>? durations;

    public abstract string[] Names { get; }

    public abstract long Rows { get; }

    public abstract int Groups { get; }

    protected DataSource Source => source;

    /// <summary>What the writer saved beside the schema, such as its own types for the columns.</summary>
    protected abstract IReadOnlyDictionary<string, string> Metadata { get; }

    // A damaged file can make a library throw almost anything.
    public static T Guarded<T>(DataSource source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OperationCanceledException))
        {
            source.Cancellation.ThrowIfCancellationRequested();
            throw source.Damaged("Parquet file", failure);
        }
    }

    /// <summary>Moves to a row group, and gives its number of rows.</summary>
    public abstract long MoveTo(int group);

    public abstract ParquetColumn Open(int column);

    /// <summary>What one count is worth, if the column holds durations.</summary>
    public double? TicksPerCount(int column) => (durations ??= DurationTypes.In(Metadata)).TryGetValue(Names[column], out var ticks) ? ticks : null;

    public abstract void Dispose();

    public InvalidInputException Unsupported(int column) => source.Refusal($"column \"{Names[column]}\" holds neither numbers, dates nor text; convert it before saving the file");
}

/// <summary>One column of one row group. Rows are asked for in order.</summary>
internal abstract class ParquetColumn : IDisposable
{
    /// <summary>Whether it holds bare integers, which may count a unit of time.</summary>
    public bool IsCount { get; init; }

    public static bool CanCount<T>() => typeof(T) == typeof(long) || typeof(T) == typeof(int);

    public abstract ReadOnlySpan<char> Text(long row);

    public virtual double? Number(long row) => null;

    public virtual object? Stored(long row) => null;

    /// <summary>Writes a word for each of the next rows, equal only for equal values, and says for how many rows; 0 if the column cannot be coded.</summary>
    /// <remarks>The rows stay readable. Texts are numbered by the given counter.</remarks>
    public virtual int Codes(long row, int most, Span<ulong> codes, int stride, KeyCounts texts) => 0;

    public virtual void Dispose()
    {
    }
}
