namespace Survival.Functional.Data;

/// <summary>Rows of cells from one kind of source, one row at a time.</summary>
internal abstract class RowSource : IDisposable
{
    public int CellCount { get; protected set; }

    /// <summary>The current row's line or number, counted from 1.</summary>
    public long Line { get; protected set; }

    /// <summary>The columns' names, if the source keeps them apart from its rows.</summary>
    public virtual IReadOnlyList<string>? Names => null;

    /// <summary>Whether <see cref="Names"/> only numbers columns that have none.</summary>
    public virtual bool HasNumbersForNames => false;

    /// <summary>Where the current row is, for a message; <c>null</c> if rows have no order.</summary>
    public string? Place => LineWord is null ? null : Invariant($"{LineWord} {Line}");

    public virtual string? LineWord => "row";

    /// <summary>The word by which a line's number alone finds a row again; <c>null</c> in a folder or a database.</summary>
    public string? NumberedBy => LineWord is { } word && !word.Contains(',') ? word : null;

    /// <summary>How many of the user's rows the current one stands for.</summary>
    public virtual long Repeats => 1;

    /// <summary>The sums of those rows' weights, if a database has added them up.</summary>
    public virtual WeightSums? Weights => null;

    /// <summary>Whether the rows are a database's counts, which have no order.</summary>
    public bool IsCounted => LineWord is null;

    /// <summary>Whether cells may be stored as numbers or dates, not text.</summary>
    public bool HasTypes { get; protected init; } = true;

    /// <summary>Whether cells are parted by any number of spaces, so that an empty one cannot be seen.</summary>
    public virtual bool IsAligned => false;

    /// <summary>The character between cells in delimited text.</summary>
    public virtual char? Separator => null;

    public virtual bool StartsWithQuote => false;

    /// <summary>The part of the source read so far, if its length is known.</summary>
    public virtual double? Fraction => null;

    /// <summary>What else to try when a column is not found, as the end of a sentence.</summary>
    public virtual string Advice => "";

    /// <summary>Set where it is cheap to know, to spare such a row the tests for blanks and totals.</summary>
    public bool StartsWithDigit { get; protected set; }

    /// <summary>Whether the row is a Markdown fence or starts with #, and not as a spreadsheet's #N/A or an identifier such as #12 does.</summary>
    public bool IsComment => CellCount > 0 && !StartsWithQuote && FirstText is var first
        && (first.StartsWith("```") || (first is ['#', .. var rest] && !CellText.IsError(first) && !(rest.Length > 0 && char.IsAsciiDigit(rest[0]))));

    /// <summary>The first cell, by which comments and totals are told. It is empty if it cannot be read, since its column may not be in use.</summary>
    public virtual ReadOnlySpan<char> FirstText => Text(0);

    /// <summary>What to dispose of with the rows.</summary>
    public IDisposable? Owned { get; set; }

    public abstract bool MoveNext();

    /// <summary>The cell as text, valid until the next row. Stored numbers and dates are written in the invariant culture.</summary>
    public abstract ReadOnlySpan<char> Text(int cell);

    /// <summary>The cell's finite number, if it is stored as one.</summary>
    public virtual double? Number(int cell) => null;

    /// <summary>The cell's <see cref="DateOnly"/>, <see cref="DateTime"/>, <see cref="DateTimeOffset"/> or <see cref="TimeSpan"/>, if it is stored as one, or <see cref="MergedAway"/>.</summary>
    public virtual object? Stored(int cell) => null;

    /// <summary>The rest of the rows, with those that agree in these cells counted together, in order of first sight; <c>null</c> if that cannot be done, or would not pay.</summary>
    /// <remarks>If it is null the source has not moved. Otherwise it is not read again.</remarks>
    public virtual List<KeptRow>? CountRest(HashSet<int> cells, int width) => null;

    /// <summary>False if the column's type rules out text.</summary>
    public virtual bool MayHoldText(int cell) => true;

    /// <summary>How many rows the filters took out before these were counted, given what became of those that were seen.</summary>
    public virtual long LeftOutEarlier(long kept, long leftOut) => 0;

    /// <summary>What there is to say once all rows are read.</summary>
    public virtual IEnumerable<Notice> Notices() => [];

    /// <summary>Whether the cell holds nothing, not even something unreadable.</summary>
    public virtual bool IsBlank(int cell) => CellText.Trimmed(Text(cell)).IsEmpty;

    public bool IsBlankFrom(int first)
    {
        for (var cell = first; cell < CellCount; cell++)
        {
            if (!IsBlank(cell))
            {
                return false;
            }
        }

        return true;
    }

    public virtual void Dispose() => Owned?.Dispose();
}

/// <summary>The sum of some rows' weights, and of their squares.</summary>
internal readonly record struct WeightSums(double Sum, double Squares);

/// <summary>What a workbook's cell holds when it is merged with the one to its left: nothing, though it may not be meant as empty.</summary>
internal sealed record MergedAway;
