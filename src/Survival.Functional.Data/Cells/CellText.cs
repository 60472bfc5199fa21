using System.Runtime.CompilerServices;
using System.Text;

namespace Survival.Functional.Data;

/// <summary>The text of a cell: what is noise around it, and how messages show it.</summary>
internal static class CellText
{
    /// <summary>Whether the text is what a spreadsheet shows, and saves as CSV, for a formula that failed.</summary>
    public static bool IsError(ReadOnlySpan<char> text) => text is ['#', .. var name]
        && name is "N/A" or "NULL!" or "REF!" or "VALUE!" or "DIV/0!" or "NAME?" or "NUM!" or "SPILL!" or "CALC!" or "ERROR!" or "GETTING_DATA"
            or "BLOCKED!" or "BUSY!" or "CONNECT!" or "EXTERNAL!" or "FIELD!" or "PYTHON!" or "TIMEOUT!" or "UNKNOWN!";

    /// <summary>Without spaces, control characters and invisible marks at either end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trimmed(ReadOnlySpan<char> text) => text.IsEmpty || (IsPlain(text[0]) && IsPlain(text[^1])) ? text : TrimmedSlowly(text);

    /// <summary>Trimmed, and with accents composed: macOS stores é as two characters.</summary>
    public static string Label(string text)
    {
        var trimmed = Trimmed(text) is var inner && inner.Length == text.Length ? text : inner.ToString();
        try
        {
            return Ascii.IsValid(trimmed) ? trimmed : trimmed.Normalize();
        }
        catch (ArgumentException)
        {
            return trimmed; // Not valid Unicode, so it has no normal form.
        }
    }

    /// <summary>Whether the text starts as numbers and dates do, and as column names rarely do.</summary>
    public static bool LooksLikeValue(string text) => text.AsSpan().TrimStart("+-.") is [>= '0' and <= '9', ..];

    public static string Shortened(string text) => Shortened(text, 60);

    /// <summary>On one line, and cut if longer than the limit.</summary>
    public static string Shortened(string text, int limit) => TextRenderer.Printable(text.Length <= limit ? text : text[..limit] + "…");

    public static string Listed(IReadOnlyCollection<string> texts, int limit) =>
        string.Join(", ", texts.Take(limit).Select(text => Shortened(text))) + (texts.Count > limit ? " and more" : "");

    private static bool IsPlain(char letter) => letter is > ' ' and < '\x7f';

    private static bool IsNoise(char letter) => char.IsWhiteSpace(letter) || letter is '\0' or '\x1a' or '\u200b' or '\u200e' or '\u200f' or '\ufeff';

    private static ReadOnlySpan<char> TrimmedSlowly(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsNoise(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && IsNoise(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }
}
