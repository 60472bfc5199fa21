using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>Reads the rows of a source that pass its filters, in order. Every refusal names the source, line, column and value.</summary>
/// <remarks>Look up columns before reading rows: the first name that is found tells the header from the titles above it.</remarks>
internal sealed partial class RowReader : IDisposable
{
    private const int RowsBeforeCounting = 1 << 12;

    private readonly RowSource rows;
    private readonly RowCursor cursor;
    private readonly HeaderSearch? search;
    private readonly Occurrences shortRows = new();
    private readonly Occurrences comments = new();
    private readonly Occurrences headers = new();
    private long rowsUntilCounting = RowsBeforeCounting;
    private Header? header;
    private string[] ownNames = [];
    private int offset;
    private int width;
    private long rowsRead;
    private bool isTotal;
    private bool finished;

    /// <summary>Takes over the rows, and disposes of them.</summary>
    public RowReader(DataSource source, RowSource rows)
    {
        Require.Defined(source.Options.Missing);
        Require.Defined(source.Options.Invalid);
        Require.Defined(source.Options.DecimalMark);
        (Source, this.rows, cursor, Dropped, missing) = (source, rows, new(source, rows), new(this), new(source.Options.MissingTexts));
        if (Require.Defined(source.Options.Header) == HeaderRow.None && ((rows.Names is not null && !rows.HasNumbersForNames) || source.Options.HeaderLine is not null))
        {
            throw source.Refusal($"its columns have names{(rows.Names is null ? $" at {source.Settings.HeaderLine}" : "")}, so {source.Settings.NoHeader} does not apply");
        }

        if (rows.Names is { } names)
        {
            Adopt(new([.. names.Select(CellText.Label)]));
        }
        else
        {
            search = new(source, cursor);
        }

        // A joined column's name is not in this source, so it cannot tell the header from the titles above it.
        if (source.Joined.Count > 0)
        {
            subjectColumn = Find(source.Subject!) ?? throw NoColumn(source.Subject!, $"; check {source.Settings.Subject}");
        }
    }

    public DataSource Source { get; }

    /// <summary>What the reader has to say. Counts of rows join it when the last row has been read.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>The current row's line, counted from 1.</summary>
    public long Line => Row.Line;

    public DroppedRows Dropped { get; }

    /// <summary>The source's filters, if it has any, once <see cref="Select"/> has bound them.</summary>
    public RowSelection? Selection { get; private set; }

    /// <summary>The search for repeated subjects, if there is a column of them.</summary>
    public Subjects? Subjects { get; private set; }

    /// <summary>Whether all has been read, and no row of data was left.</summary>
    public bool WasEmpty => finished && rowsRead == Dropped.Additions;

    /// <summary>Says whether the shape would now take a file's equal rows together, each with its <see cref="RowSource.Repeats"/>.</summary>
    public Func<bool>? MayCount { get; set; }

    /// <summary>Whether the rest of a file has been counted, so that a row may stand for several.</summary>
    public bool HasCounted { get; private set; }

    public RowSource Row => cursor.Current;

    public char? Separator => rows.Separator;

    /// <summary>Binds the source's filters and subject, after the shape has looked up its own columns.</summary>
    public void Select(bool watchesSubjects)
    {
        Subjects = Source.Subject is { } name ? new NamedSubjects(this, AsLabel(Column(name, $"; check {Source.Settings.Subject}")))
            : watchesSubjects && !HoldsCounts ? SubjectWatch.For(this)
            : null;
        Selection = Source.Filters.Count > 0 ? new(this) : null;
        RequireSpellsForMeasurements();
    }

    /// <summary>Moves to the next row with data that passes the filters.</summary>
    public bool Read()
    {
        Settled();
        while ((--rowsUntilCounting > 0 || OfferToCount()) && cursor.MoveNext())
        {
            if ((Row.CellCount == width || IsDataOfOtherWidth()) && (Row.StartsWithDigit || search is null || !IsHeaderAgain())
                && (namesakes.Count == 0 || NamesakesAgree()) && IsChosen())
            {
                isTotal = !Row.StartsWithDigit && search is not null && IsTotal(Row.FirstText);
                rowsRead++;
                return true;
            }
        }

        Finish();
        return false;
    }

    /// <summary>Whether the current row, at risk on (from, to], counts. Ask once for each row that is complete: it may repeat a subject's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(double from, double to, string group) => Subjects?.Admits(from, to, group) != false;

    /// <summary>The refusal of a cell in the current row. The reason continues the sentence that starts with the value.</summary>
    public InvalidInputException Refusal(int column, string reason)
    {
        var where = IsJoined(column) ? Joined!.Where(column) : Where();
        var value = where is null ? Joined!.Absence(column) + ", so this" : $"\"{CellText.Shortened(Text(column))}\"";
        return new($"{where ?? Where()}, column \"{CellText.Shortened(ColumnNames[column])}\": {value} {reason}{RowAdvice()}.");
    }

    /// <summary>The source and the current row's place in it, for a message.</summary>
    public string Where() => Row.Place is { } place ? $"{Source.Name}, {place}" : Source.Name;

    /// <summary>The texts in these columns of the rows to come, as far as the limit on looking ahead allows. It does not move the reader.</summary>
    public IEnumerable<string> Upcoming(params int[] columns)
    {
        Settled();
        foreach (var text in columns.Where(IsJoined).SelectMany(column => Joined!.AllTexts(column)))
        {
            yield return text;
        }

        foreach (var row in columns.All(IsJoined) ? [] : cursor.Ahead())
        {
            var isChosen = Selection is null or { IsTesting: true } || cursor.Visit(row, MayBeChosen);
            foreach (var column in columns)
            {
                if (isChosen && !IsJoined(column) && column + offset < row.CellCount)
                {
                    yield return row.Cells[column + offset];
                }
            }
        }
    }

    /// <summary>What a search of <see cref="Upcoming"/> that found nothing has covered.</summary>
    public string Searched() => cursor.HasSeenAll ? "no other value" : Invariant($"no value in the first {cursor.RowsSeen} rows");

    /// <summary>Adds the notice if there were any such rows.</summary>
    public void Note(Occurrences occurrences, string code, FormattableString message)
    {
        if (occurrences.Count > 0)
        {
            Notices.Add(Source.Notice(code, message));
        }
    }

    public void Dispose() => rows.Dispose();

    private static bool IsTotal(ReadOnlySpan<char> text) =>
        text.Length >= 5 && (text.TrimEnd(":sS ").EndsWith("total", StringComparison.OrdinalIgnoreCase) || text.Equals("Summe", StringComparison.OrdinalIgnoreCase));

    // Once nothing needs the rows one by one, a long file's are counted on all cores, and each distinct one is read once.
    private bool OfferToCount()
    {
        var isReady = MayCount?.Invoke() == true && Subjects?.IsActive != true && cursor.IsCaughtUp;
        rowsUntilCounting = isReady || MayCount is null ? long.MaxValue : RowsBeforeCounting;
        var cells = UsedColumns.Concat(Selection?.Tests.Select(test => test.Column) ?? []).Concat(namesakes.SelectMany(columns => columns));
        if (isReady && rows.CountRest([.. cells.Select(column => column + offset)], width) is { } rest)
        {
            cursor.ContinueWith(rest);
            HasCounted = true;
        }

        return true;
    }

    private string RowAdvice() =>
        isTotal ? "; if this row is a total, delete it"
        : rowsRead == 1 && search is not null && ColumnNames.Count > 1 && Enumerable.Range(0, ColumnNames.Count).All(column => !CellText.LooksLikeValue(TextIfReadable(column) ?? ""))
            ? Source.Options.Header == HeaderRow.None ? $"; if this row names the columns, leave out {Source.Settings.NoHeader}" : "; if this row holds units or notes, delete it"
            : "";

    // Files that were joined end to end.
    private bool IsHeaderAgain()
    {
        if (offset > 0 || Source.Options.Header == HeaderRow.None || !HasNames(ownNames))
        {
            return false;
        }

        headers.Add(Row);
        return true;
    }

    private bool HasNames(string[] names)
    {
        var hasName = false;
        for (var column = 0; column < names.Length; column++)
        {
            if (Header.IsUnnamed(names[column]))
            {
                continue;
            }

            // A byte-order mark hides the first cell's quotes.
            var text = column == 0 ? CellText.Trimmed(Row.FirstText).Trim('"') : TextIfReadable(column);
            if (!text.Equals(names[column], StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }

            hasName = true;
        }

        return hasName;
    }

    private bool IsDataOfOtherWidth()
    {
        if (Row.IsComment)
        {
            comments.Add(Row);
            return false;
        }

        if (Row.CellCount < width && !rows.IsAligned)
        {
            shortRows.Add(Row);
        }
        else if (rows.IsAligned || !Row.IsBlankFrom(width))
        {
            var advice = rows.IsAligned ? "; between spaces, write an empty cell as NA and put quotes around a value with a space in it"
                : rows.Separator is { } mark ? $"; put quotes around a value with \"{(mark == '\t' ? "tab" : mark)}\" in it, or set {Source.Settings.Separator}"
                : "";
            throw Require.Refusal($"{Where()}: the row has {Row.CellCount} cells but the {(Source.Options.Header == HeaderRow.None ? "first rows have" : "header has")} {width}{advice}.");
        }

        return true;
    }

    private void Finish()
    {
        if (finished)
        {
            return;
        }

        Notices.AddRange(rows.Notices());
        if (isTotal && !UsedColumns.Contains(0))
        {
            Notices.Add(Source.Notice("total-row", $"the last row starts with the word for a total; if it sums the others, delete it"));
        }

        Note(comments, "comment-lines", $"skipped {comments} of comments among the data");
        Note(headers, "repeated-header", $"skipped {headers} that repeated the header");
        Note(shortRows, "short-rows", $"{shortRows} had fewer cells than the header; the last cells were taken as empty");
        Notices.AddRange(Joined?.Notices(Source, KeptColumns) ?? []);
        Selection?.Finish(rows);
        finished = true;
        Subjects?.Finish();
        Dropped.Finish();
    }
}
