namespace Survival.Functional.Data;

/// <summary>Sizes far above real use, past which a source is refused before it exhausts memory or patience.</summary>
internal sealed record ReadLimits
{
    /// <summary>Events that one row of a log may count.</summary>
    public const int EventsInRow = 10_000;

    public int LineLength { get; init; } = 4_000_000;

    public int Columns { get; init; } = 100_000;

    public int Groups { get; init; } = 100_000;

    /// <summary>Rows of a joined table, whose columns in use are held in memory.</summary>
    public int JoinedRows { get; init; } = 20_000_000;

    /// <summary>Rows times columns up to a sheet's last cell. The empty ones take time too.</summary>
    public long SheetCells { get; init; } = 200_000_000;

    /// <summary>Bytes out of a gzip file, which are streamed.</summary>
    public long Unpacked { get; init; } = 16L << 30;

    /// <summary>Bytes of what cannot be streamed: an unpacked workbook, a Parquet column chunk, a saved tally.</summary>
    public long Held { get; init; } = 1L << 30;

    /// <summary>Bytes of rows kept while looking ahead for a value that settles a decimal mark or a date order.</summary>
    public long LookAhead { get; init; } = 128L << 20;

    /// <summary>False to read Parquet as a platform without Arrow's reader does.</summary>
    public bool AllowsNativeCode { get; init; } = true;

    /// <summary>False to read every row by itself, as from a pipe.</summary>
    public bool AllowsCounting { get; init; } = true;
}
