using System.Buffers;

namespace Survival.Functional.Data;

/// <summary>Tells from a text's first lines which character separates its cells.</summary>
internal static class SeparatorSearch
{
    private const int LinesSearched = 120;

    // In a tie the earlier wins: commas are the likeliest to be inside values.
    private const string Candidates = "\t;|,";

    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.,+-eE");

    /// <summary>The separator that a first line such as <c>sep=;</c> declares for Excel.</summary>
    public static char? Declared(string head)
    {
        var line = head.AsSpan(0, head.AsSpan().IndexOfAny('\r', '\n') is >= 0 and var end ? end : head.Length).Trim('"');
        return line.Length >= 5 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && !line[5..].ContainsAnyExcept(Candidates) ? line[4] : null;
    }

    /// <summary>The separator; <c>null</c> if there is only one column.</summary>
    public static char? Of(string head)
    {
        var lines = Lines(head);
        var (best, bestScore) = ((char?)null, 0);
        foreach (var candidate in Candidates)
        {
            if (head.Contains(candidate) && Score(lines, candidate) is var score && score > bestScore)
            {
                (best, bestScore) = (candidate, score);
            }
        }

        // R's write.table separates by spaces, and quotes the names.
        return lines.Count == 0 ? ',' : best ?? (lines[0].Contains("\" \"", StringComparison.Ordinal) ? ' ' : null);
    }

    /// <summary>Whether the first line, which has no empty cell, is padded with spaces.</summary>
    public static bool StartsPadded(string head) => Lines(head) is [var line, ..] && !line.Contains('"') && (line[0] == ' ' || line.TrimEnd().Contains("  ", StringComparison.Ordinal));

    /// <summary>Whether runs of spaces part the columns: they lay numbers bare in most lines, and split a line of words too, if there is one.</summary>
    public static bool IsAligned(string head)
    {
        var cells = new QuotedCells(' ', isAligned: true);
        var (withNumbers, splitsWords, hasWords) = (0, false, false);
        var lines = Lines(head);
        foreach (var line in lines)
        {
            cells.Start(line);
            var numbers = Enumerable.Range(0, cells.Count).Count(cell => CellText.LooksLikeValue(cells[cell].ToString()));
            withNumbers += cells.Count > 1 && numbers > 0 ? 1 : 0;
            (hasWords, splitsWords) = (hasWords || numbers == 0, splitsWords || (numbers == 0 && cells.Count > 1));
        }

        return 2 * withNumbers >= lines.Count && withNumbers > 0 && (splitsWords || !hasWords);
    }

    private static List<string> Lines(string head)
    {
        var lines = new List<string>();
        using var reader = new StringReader(head);
        while (lines.Count < LinesSearched && reader.ReadLine() is { } line)
        {
            if (!string.IsNullOrWhiteSpace(line) && !line.StartsWith('#'))
            {
                lines.Add(line);
            }
        }

        return lines;
    }

    /// <summary>A point for each line that the separator splits and each number that this lays bare.</summary>
    private static int Score(List<string> lines, char separator)
    {
        var cells = new QuotedCells(separator);
        var (score, splitsWords, hasWholeWords) = (0, false, false);
        foreach (var line in lines)
        {
            cells.Start(line);
            var hasWords = line.Any(char.IsLetter);
            splitsWords |= hasWords && cells.Count > 1;
            hasWholeWords |= hasWords && cells.Count == 1;
            for (var cell = 0; cell < cells.Count && cells.Count > 1; cell++)
            {
                var text = cells[cell].Trim();
                score += (cell == 0 ? 1 : 0) + (!text.IsEmpty && !char.IsLetter(text[0]) && !text.ContainsAnyExcept(NumberCharacters) ? 1 : 0);
            }
        }

        // One name above 1,5 and 2,5 is one column with decimal commas.
        return hasWholeWords && !splitsWords ? 0 : score;
    }
}
