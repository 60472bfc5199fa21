using System.Text;

namespace Survival.Functional.Data;

/// <summary>How to read a source. By default everything is detected, and what cannot be is refused.</summary>
public sealed record ReadOptions
{
    /// <summary>Detects everything, and refuses missing values.</summary>
    public static ReadOptions Default { get; } = new();

    /// <summary>What to do with a row in which a needed value is missing.</summary>
    public MissingValues Missing { get; init; }

    /// <summary>What to do with a row that ends before its entry or its start.</summary>
    public InvalidRows Invalid { get; init; }

    /// <summary>The texts that mean a missing value, in place of NA, N/A and the like. An empty cell always does.</summary>
    public ValueList<string>? MissingTexts { get; init; }

    /// <summary>The character between the cells of a text file.</summary>
    public char? Separator { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The decimal mark of numbers written as text.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary>The order of the parts of dates such as 01/02/2024.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>The line or spreadsheet row, counted from 1, that holds the columns' names.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>Whether a text file or a sheet has a row of names at all.</summary>
    public HeaderRow Header { get; init; }

    /// <summary>A workbook's sheet or a transport file's data set, by name or by number from 1. The default is the first visible one with data.</summary>
    public string? Sheet { get; init; }

    /// <summary>Told now and then how far a long read has come.</summary>
    public IProgress<ReadProgress>? Progress { get; init; }

    internal ReadLimits Limits { get; init; } = new();
}

/// <summary>How far a read has come.</summary>
/// <param name="Rows">The rows read so far.</param>
/// <param name="Fraction">The part of the source read so far; <c>null</c> if its length is unknown.</param>
public readonly record struct ReadProgress(long Rows, double? Fraction);

/// <summary>What to do with a row in which a needed value is missing.</summary>
public enum MissingValues
{
    /// <summary>Refuse the source, naming the line.</summary>
    Refuse,

    /// <summary>Leave the row out, and count it in a notice.</summary>
    Drop,
}

/// <summary>What to do with a row that ends before its entry or its start.</summary>
public enum InvalidRows
{
    /// <summary>Refuse the source, naming the line.</summary>
    Refuse,

    /// <summary>Leave the row out, and count it in a notice.</summary>
    Drop,
}

/// <summary>Whether a row names the columns.</summary>
public enum HeaderRow
{
    /// <summary>One does, perhaps below titles and comments.</summary>
    Detect,

    /// <summary>None does. The columns are named 1, 2, 3…</summary>
    None,
}

/// <summary>The mark before a number's decimals. The other mark may separate thousands.</summary>
public enum DecimalMark
{
    /// <summary>Each column's values settle it.</summary>
    Detect,

    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>The order of the parts of a date written in numbers. Dates that start with a four-digit year need none.</summary>
public enum DateOrder
{
    /// <summary>The date columns' values settle it.</summary>
    Detect,

    /// <summary>31/12/2024</summary>
    DayFirst,

    /// <summary>12/31/2024</summary>
    MonthFirst,

    /// <summary>24/12/31</summary>
    YearFirst,
}
