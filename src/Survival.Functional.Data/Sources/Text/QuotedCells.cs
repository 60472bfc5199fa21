namespace Survival.Functional.Data;

/// <summary>Splits a row that has quotes, line by line. As in spreadsheets, a quote is special only at the start of a cell.</summary>
internal sealed class QuotedCells(char? separator, bool isAligned = false)
{
    private readonly List<int> ends = [];
    private char[] letters = new char[256];
    private bool escapesByBackslash;
    private bool hasStrayQuote;

    /// <summary>Whether a quoted cell is still open at the end of the last line.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Whether a cell that ran over lines closed in the middle of a cell: the sign of a quote that was never meant to open one.</summary>
    public bool ClosedBadly { get; private set; }

    public int Count => ends.Count;

    public int Length { get; private set; }

    public ReadOnlySpan<char> this[int cell] => letters.AsSpan((cell == 0 ? 0 : ends[cell - 1])..ends[cell]);

    /// <summary>Splits a row's first line. Spark's \" is taken for a quote only where the standard reading fails, since a path may end so.</summary>
    public void Start(ReadOnlySpan<char> line)
    {
        Start(line, byBackslash: false);
        if ((hasStrayQuote || IsOpen) && line.Contains("\\\"", StringComparison.Ordinal))
        {
            var wasOnlyOpen = !hasStrayQuote;
            Start(line, byBackslash: true);
            if (hasStrayQuote || (IsOpen && wasOnlyOpen))
            {
                Start(line, byBackslash: false);
            }
        }
    }

    /// <summary>Adds the next line to an open cell.</summary>
    public void Continue(ReadOnlySpan<char> line)
    {
        ends.RemoveAt(ends.Count - 1);
        Append("\n");
        Split(line);
    }

    private void Start(ReadOnlySpan<char> line, bool byBackslash)
    {
        ends.Clear();
        (Length, IsOpen, ClosedBadly) = (0, false, false);
        (escapesByBackslash, hasStrayQuote) = (byBackslash, false);
        Split(line);
    }

    private void Split(ReadOnlySpan<char> line)
    {
        for (var isContinued = IsOpen; ; isContinued = false)
        {
            line = isAligned && !IsOpen ? line.Trim(' ') : line;
            if (!IsOpen && (separator == ' ' ? line : line.TrimStart(' ')) is ['"', .. var inside])
            {
                IsOpen = true;
                line = inside;
            }

            var isQuoted = IsOpen;
            line = !IsOpen ? line : escapesByBackslash ? AfterEscapedQuotes(line) : AfterQuotes(line);
            var end = separator is { } mark ? line.IndexOf(mark) : -1;
            var unquoted = end < 0 ? line : line[..end];
            ClosedBadly |= isContinued && !unquoted.IsWhiteSpace();
            hasStrayQuote |= isQuoted ? !unquoted.IsWhiteSpace() : unquoted is [.., '"'];
            Append(unquoted);
            ends.Add(Length);
            if (end < 0 || (isAligned && line[end..].IsWhiteSpace()))
            {
                return;
            }

            line = line[(end + 1)..];
        }
    }

    private ReadOnlySpan<char> AfterQuotes(ReadOnlySpan<char> line)
    {
        for (int quote; (quote = line.IndexOf('"')) >= 0; line = line[(quote + 2)..])
        {
            IsOpen = line[(quote + 1)..] is ['"', ..];
            Append(line[..(IsOpen ? quote + 1 : quote)]);
            if (!IsOpen)
            {
                return line[(quote + 1)..];
            }
        }

        Append(line);
        return default;
    }

    private ReadOnlySpan<char> AfterEscapedQuotes(ReadOnlySpan<char> line)
    {
        for (int mark; (mark = line.IndexOfAny('"', '\\')) >= 0;)
        {
            Append(line[..mark]);
            if (line[mark] == '"')
            {
                IsOpen = false;
                return line[(mark + 1)..];
            }

            var kept = line[(mark + 1)..] is ['"' or '\\', ..] ? mark + 1 : mark;
            Append(line.Slice(kept, 1));
            line = line[(kept + 1)..];
        }

        Append(line);
        return default;
    }

    private void Append(ReadOnlySpan<char> text)
    {
        if (Length + text.Length > letters.Length)
        {
            Array.Resize(ref letters, 2 * (Length + text.Length));
        }

        text.CopyTo(letters.AsSpan(Length));
        Length += text.Length;
    }
}
