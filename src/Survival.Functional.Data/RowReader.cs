namespace Survival.Functional.Data;

/// <summary>Reads a source's rows in order. Every refusal names the source, line, column and value.</summary>
/// <remarks>Look up columns before reading rows: the first name that is found tells the header from the titles above it.</remarks>
internal sealed partial class RowReader : IDisposable
{
    private readonly RowSource rows;
    private readonly RowCursor cursor;
    private readonly HeaderSearch? search;
    private readonly Occurrences dropped = new();
    private readonly Occurrences shortRows = new();
    private readonly Occurrences comments = new();
    private Header? header;
    private int offset;
    private int width;
    private long rowsRead;
    private bool isTotal;
    private bool isFirstColumnUsed;
    private bool finished;

    /// <summary>Takes over the rows, and disposes of them.</summary>
    public RowReader(DataSource source, RowSource rows)
    {
        ArgumentNullException.ThrowIfNull(source.Options, "options");
        Require.Defined(source.Options.Missing);
        Require.Defined(source.Options.DecimalMark);
        Source = source;
        this.rows = rows;
        cursor = new(source, rows);
        missingTexts = source.Options.MissingTexts is { } texts ? [.. texts.Select(text => text.Trim())] : CellText.UsualMissing;
        if (rows.Names is { } names)
        {
            Adopt(new([.. names.Select(CellText.Label)]));
        }
        else
        {
            search = new(source, cursor);
        }
    }

    public DataSource Source { get; }

    public IReadOnlyList<string> ColumnNames => Settled().Names;

    /// <summary>What the reader has to say. Counts of rows join it when the last row has been read.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>The current row's line, counted from 1.</summary>
    public long Line => Row.Line;

    public long DroppedRows => dropped.Count;

    /// <summary>Whether all has been read, and there was no row of data.</summary>
    public bool WasEmpty => finished && rowsRead == 0;

    public RowSource Row => cursor.Current;

    public static RowReader Open(DataSource source)
    {
        var content = Content.Open(source);
        try
        {
            return new(source, content.Rows());
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    /// <summary>Moves to the next row with data.</summary>
    public bool Read()
    {
        Settled();
        while (cursor.MoveNext())
        {
            if (Row.CellCount == width || IsDataOfOtherWidth())
            {
                isTotal = !Row.StartsWithDigit && search is not null && IsTotal(Row.Text(0));
                rowsRead++;
                return true;
            }
        }

        Finish();
        return false;
    }

    public int? OptionalColumn(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (header is null && search!.Holding(name) is { } found)
        {
            Adopt(found);
        }

        return header?.Find(name) switch
        {
            null or [] => null,
            [var column] => Want(column),
            var several => throw Source.Refusal($"columns {several[0] + 1} and {several[1] + 1} are both named \"{name}\"; rename one"),
        };
    }

    public int Column(string name) => Column(name, "");

    /// <summary>The column with this name. If there is none, the advice ends the refusal.</summary>
    public int Column(string name, string advice) => OptionalColumn(name) ?? throw NoColumn(name, advice);

    public InvalidInputException NoColumn(string name, string advice)
    {
        var names = Settled().Names.Where(text => text.Length > 0).ToArray();
        var layout = search is null ? ""
            : names.All(CellText.LooksLikeValue) ? "; the first line seems to be data, so add a line of column names above it"
            : names.Length == 1 ? $"; if these are several, or a title, set {Source.Settings.Separator} or {Source.Settings.HeaderLine}"
            : "";
        return Source.Refusal($"there is no column \"{name}\"; the columns are {CellText.Listed(names, 60)}{(layout.Length > 0 ? layout : advice)}{rows.Advice}");
    }

    /// <summary>The refusal of a cell in the current row. The reason continues the sentence that starts with the value.</summary>
    public InvalidInputException Refusal(int column, string reason) =>
        new($"{Where()}, column \"{CellText.Shortened(ColumnNames[column])}\": \"{CellText.Shortened(Text(column))}\" {reason}{RowAdvice()}.");

    /// <summary>The texts in these columns of the rows to come, as far as the limit on looking ahead allows. It does not move the reader.</summary>
    public IEnumerable<string> Upcoming(params int[] columns)
    {
        Settled();
        foreach (var row in cursor.Ahead())
        {
            foreach (var column in columns)
            {
                if (column + offset < row.CellCount)
                {
                    yield return CellText.Trimmed(row.Text(column + offset)).ToString();
                }
            }
        }
    }

    /// <summary>What a search of <see cref="Upcoming"/> that found nothing has covered.</summary>
    public string Searched() => cursor.HasSeenAll ? "no other value" : Invariant($"no value in the first {cursor.RowsSeen} rows");

    public void Dispose() => rows.Dispose();

    private static bool IsTotal(ReadOnlySpan<char> text) =>
        text.Length >= 5 && (text.TrimEnd(":sS ").EndsWith("total", StringComparison.OrdinalIgnoreCase) || text.Equals("Summe", StringComparison.OrdinalIgnoreCase));

    private string RowAdvice() =>
        isTotal ? "; if this row is a total, delete it"
        : rowsRead == 1 && search is not null && ColumnNames.Count > 1 && Enumerable.Range(0, ColumnNames.Count).All(column => !CellText.LooksLikeValue(Text(column)))
            ? "; if this row holds units or notes, delete it"
            : "";

    private int Want(int column)
    {
        isFirstColumnUsed |= column == 0;
        if (search is null)
        {
            (cursor.Wanted ??= []).Add(column);
        }

        return column;
    }

    private string Where() => Row.Place is { } place ? $"{Source.Name}, {place}" : Source.Name;

    private Header Settled() => header ?? Adopt(search!.Likeliest());

    private Header Adopt(Header found)
    {
        offset = found.HasRowNames ? 1 : 0;
        width = found.Names.Length + offset;
        numbers = new NumberColumn?[found.Names.Length];
        Notices.AddRange(search?.MovePast(found) ?? []);
        return header = found;
    }

    private bool IsDataOfOtherWidth()
    {
        if (Row.IsComment)
        {
            comments.Add(Row);
            return false;
        }

        if (Row.CellCount < width)
        {
            shortRows.Add(Row);
        }
        else if (!Row.IsBlankFrom(width))
        {
            var advice = rows.Separator is { } mark ? $"; put quotes around a value with \"{(mark == '\t' ? "tab" : mark)}\" in it, or set {Source.Settings.Separator}" : "";
            throw Require.Refusal($"{Where()}: the row has {Row.CellCount} cells but the header has {width}{advice}.");
        }

        return true;
    }

    private void Finish()
    {
        if (finished)
        {
            return;
        }

        finished = true;
        Notices.AddRange(rows.Notices());
        if (isTotal && !isFirstColumnUsed)
        {
            Notices.Add(Source.Notice("total-row", $"the last row starts with the word for a total; if it sums the others, delete it"));
        }

        Note(comments, "comment-lines", $"skipped {comments} of comments among the data");
        Note(shortRows, "short-rows", $"{shortRows} had fewer cells than the header; the last cells were taken as empty");
        Note(dropped, "dropped-missing", $"dropped {dropped} with a missing value");
    }

    /// <summary>Adds the notice if there were any such rows.</summary>
    public void Note(Occurrences occurrences, string code, FormattableString message)
    {
        if (occurrences.Count > 0)
        {
            Notices.Add(Source.Notice(code, message));
        }
    }
}
