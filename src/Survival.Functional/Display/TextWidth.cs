using System.Globalization;
using System.Text;

namespace Survival.Functional;

/// <summary>How much room a text takes, in a terminal and in a chart.</summary>
internal static class TextWidth
{
    /// <summary>The columns that a terminal gives the text: two for East Asian letters and emoji, none for accents.</summary>
    public static int Columns(string text) => Ascii.IsValid(text) ? text.Length : Letters(text).Sum(ColumnsOfLetter);

    /// <summary>A generous estimate of the width in Helvetica or Arial. The viewer picks the font, so it cannot be measured.</summary>
    public static double Pixels(string text, double fontSize) => fontSize * Letters(text).Sum(Ems);

    /// <summary>What people see as single letters, each with its accents or joined emoji.</summary>
    public static IEnumerable<string> Letters(string text)
    {
        for (var letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext();)
        {
            yield return letters.GetTextElement();
        }
    }

    private static int ColumnsOfLetter(string letter)
    {
        const char AsEmoji = '\uFE0F';
        var runes = letter.EnumerateRunes().ToArray();
        return IsWide(runes[0].Value) || (runes.Length > 1 && letter.Contains(AsEmoji)) ? 2 : runes.Count(TakesRoom);
    }

    private static bool TakesRoom(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is not (UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format);

    private static double Ems(string letter) => letter[0] switch
    {
        ' ' or 'i' or 'j' or 'l' or 'f' or 't' or 'I' or '.' or ',' or ':' or ';' or '!' or '|' or '\'' or '/' => 0.3,
        'r' or '-' or '(' or ')' or '[' or ']' or '⁻' or '¹' or '²' or '³' or (>= '⁰' and <= '⁹') => 0.42,
        'm' or 'w' or 'M' or 'W' or '@' or '%' or 'æ' or 'œ' or 'Æ' or 'Œ' or '—' or '…' => 1.02,
        (>= 'A' and <= 'Z') or '&' => 0.78,
        < '\u0080' or '×' or '−' or '–' => 0.59,
        < '\u0370' => char.IsUpper(letter[0]) ? 0.8 : 0.63,
        'ж' or 'ф' or 'ш' or 'щ' or 'ы' or 'ю' or 'ω' => 0.85,
        < '\u0530' => char.IsUpper(letter[0]) ? 1.02 : 0.7,
        < '\u0700' => 0.75,
        >= '\u2E80' and <= '\uD7A3' => 1.02,
        _ => Math.Max(1.3, 0.8 * ColumnsOfLetter(letter)),
    };

    // The blocks that Unicode's East Asian Width property calls wide or full-width, and the emoji.
    private static bool IsWide(int code) => code
        is (>= 0x1100 and <= 0x115F) or 0x231A or 0x231B or 0x2614 or 0x2615 or 0x26A1 or 0x26AA or 0x26AB or 0x2705 or 0x2728 or 0x274C or 0x2B50 or 0x2B55
        or (>= 0x2E80 and <= 0x303E) or (>= 0x3041 and <= 0xA4CF) or (>= 0xA960 and <= 0xA97F) or (>= 0xAC00 and <= 0xD7A3)
        or (>= 0xF900 and <= 0xFAFF) or (>= 0xFE10 and <= 0xFE19) or (>= 0xFE30 and <= 0xFE6F) or (>= 0xFF01 and <= 0xFF60) or (>= 0xFFE0 and <= 0xFFE6)
        or (>= 0x16FE0 and <= 0x1B2FF) or (>= 0x1F1E6 and <= 0x1F64F) or (>= 0x1F680 and <= 0x1F6FF) or (>= 0x1F7E0 and <= 0x1F7F0)
        or (>= 0x1F90C and <= 0x1F9FF) or (>= 0x1FA70 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD);
}
