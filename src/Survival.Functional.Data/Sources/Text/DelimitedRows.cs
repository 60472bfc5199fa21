using System.Text;
using Microsoft.Win32.SafeHandles;
using nietras.SeparatedValues;

namespace Survival.Functional.Data;

/// <summary>The rows of CSV and its kin.</summary>
/// <remarks>Sep finds the lines and cells, but not the quotes: to Sep, the one in <c>5" disk</c> would swallow the rows that follow.</remarks>
internal sealed class DelimitedRows : RowSource
{
    private readonly DataSource source;
    private readonly DecodedText text;
    private readonly Func<double?> fraction;
    private readonly SafeFileHandle? file;
    private readonly SepReader lines;
    private readonly QuotedCells quoted;
    private readonly Occurrences rowsInQuotes = new();
    private readonly char? separator;
    private readonly bool isAligned;
    private readonly int longestLine;
    private readonly int mostColumns;
    private long linesRead;
    private bool isQuoted;
    private bool startsWithQuote;

    public DelimitedRows(DataSource source, DecodedText text, Func<double?> fraction, SafeFileHandle? file)
    {
        this.file = file;
        (this.source, this.text, this.fraction, HasTypes) = (source, text, fraction, false);
        (longestLine, mostColumns) = (source.Options.Limits.LineLength, source.Options.Limits.Columns);
        RequireText(text.Head);
        var declared = SeparatorSearch.Declared(text.Head);
        separator = source.Options.Separator ?? declared ?? SeparatorSearch.Of(text.Head);
        isAligned = separator is null ? SeparatorSearch.IsAligned(text.Head) : separator == ' ' && SeparatorSearch.StartsPadded(text.Head);
        separator = isAligned ? ' ' : separator;
        if (separator is { } mark && (mark is not ('\t' or (>= ' ' and <= '~')) || mark is '"' or '#' || char.IsAsciiLetterOrDigit(mark)))
        {
            throw source.Refusal($"\"{mark}\" cannot separate cells; set {source.Settings.Separator} to a comma, semicolon, tab, pipe or space");
        }

        quoted = new(separator, isAligned);
        var options = new SepReaderOptions(new Sep(separator ?? ',')) { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = true, DisableFastFloat = true };
        try
        {
            lines = options.From(text.Open(text.Bytes));
        }
        catch (Exception failure) when (failure is NotSupportedException or DecoderFallbackException)
        {
            throw Unreadable(failure);
        }

        if (declared is not null)
        {
            NextLine();
        }
    }

    public override string LineWord => "line";

    public override bool IsAligned => isAligned;

    public override char? Separator => separator;

    public override bool StartsWithQuote => startsWithQuote;

    public override double? Fraction => fraction();

    public override string Advice => text.UsedFallback ? $"; the file is not UTF-8, so if these names look wrong, set {source.Settings.Encoding}" : "";

    public override bool MoveNext()
    {
        if (!NextLine())
        {
            return false;
        }

        var row = lines.Current;
        var line = row.Span;
        Line = linesRead;
        StartsWithDigit = line is [>= '0' and <= '9', ..];
        isQuoted = separator is null || isAligned || line.Contains('"');
        startsWithQuote = isQuoted && line is ['"', ..];
        CellCount = isQuoted ? SplitQuoted(line) : row.ColCount;
        if (line.Length > longestLine || CellCount > mostColumns)
        {
            throw line.Length > longestLine ? TooLong() : Refusal($"it has {CellCount} cells, more than the limit of {mostColumns}");
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) => isQuoted ? quoted[cell] : lines.Current[cell].Span;

    public override List<KeptRow>? CountRest(HashSet<int> cells, int width)
    {
        if (file is null || !text.IsUtf8 || source.Options.Encoding is not null || !BitConverter.IsLittleEndian || isAligned || separator is not { } mark
            || CountedLines.Of(source, file, linesRead, (byte)mark, [.. Enumerable.Range(0, width).Select(cells.Contains)]) is not { } counted)
        {
            return null;
        }

        return counted.ConvertAll(first =>
        {
            var line = text.Decode(first.Bytes);
            quoted.Start(line);
            (Line, CellCount, isQuoted, startsWithQuote) = (first.Line, quoted.Count, true, line is ['"', ..]);
            return quoted.IsOpen && line[0] != '#' ? throw Unclosed() : new KeptRow(this, null).Times(first.Times);
        });
    }

    public override IEnumerable<Notice> Notices()
    {
        if (text.UsedFallback)
        {
            yield return source.Notice("not-utf-8", $"bytes that are not UTF-8 were read as Windows-1252; if labels look wrong, set {source.Settings.Encoding}");
        }

        if (rowsInQuotes.Count > 0)
        {
            yield return source.Notice("rows-inside-quotes", $"in {rowsInQuotes} a quoted cell runs over lines that look like rows; if they are rows, remove the stray quotes");
        }
    }

    public override void Dispose()
    {
        lines.Dispose();
        base.Dispose();
    }

    private void RequireText(string head)
    {
        var start = head.AsSpan(0, Math.Min(head.Length, 2000));
        var controls = 0;
        foreach (var letter in start)
        {
            controls += letter is > '\0' and < '\t' or (> '\r' and < '\x1a') ? 1 : 0;
        }

        if (controls > 1 + (start.Length / 50) || start.StartsWith("\0\0"))
        {
            throw source.Refusal($"it is not text, nor a workbook or Parquet file; save it as CSV");
        }
    }

    private bool NextLine()
    {
        try
        {
            linesRead++;
            return lines.MoveNext();
        }
        catch (Exception failure) when (failure is NotSupportedException or DecoderFallbackException)
        {
            throw Unreadable(failure);
        }
    }

    private int SplitQuoted(ReadOnlySpan<char> line)
    {
        quoted.Start(line);
        if (!quoted.IsOpen || line[0] == '#')
        {
            return quoted.Count;
        }

        var widest = 0;
        while (quoted.IsOpen && quoted.Length <= longestLine && NextLine())
        {
            widest = Math.Max(widest, lines.Current.ColCount);
            quoted.Continue(lines.Current.Span);
        }

        if (quoted.IsOpen || quoted.ClosedBadly)
        {
            throw Unclosed();
        }

        if (widest == quoted.Count && widest > 1 && !quoted[0].Contains('\n'))
        {
            rowsInQuotes.Add(this);
        }

        return quoted.Count;
    }

    // Sep throws NotSupportedException when a line outgrows its buffer.
    private InvalidInputException Unreadable(Exception failure)
    {
        Line = Math.Max(1, linesRead);
        return failure is NotSupportedException
            ? TooLong()
            : source.Refusal($"it is not valid {text.EncodingName} at or after line {Line}; it may be cut short, or {source.Settings.Encoding} may be wrong");
    }

    private InvalidInputException Unclosed() => Refusal($"a quote opens a cell and is not closed; close it, and write a quote inside a cell twice");

    private InvalidInputException TooLong() => Refusal($"it is longer than the limit of {longestLine} characters");

    private InvalidInputException Refusal(FormattableString reason) => new($"{source.Name}, {Place}: {Invariant(reason)}.");
}
