using System.Globalization;
using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>Numbers as people write them, given the decimal mark.</summary>
internal static class NumberText
{
    // A double holds so many digits exactly, and a long so many.
    private const int ExactDigits = 15;
    private const int LongDigits = 18;
    private const int Longest = 400;

    /// <summary>Reads a text of nothing but digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryDigits(ReadOnlySpan<char> text, out double number)
    {
        var whole = 0L;
        foreach (var letter in text)
        {
            var digit = (uint)(letter - '0');
            if (digit > 9)
            {
                number = 0;
                return false;
            }

            whole = (whole * 10) + digit;
        }

        number = whole;
        return text.Length is > 0 and <= ExactDigits;
    }

    /// <summary>The finite number that the text is with this decimal mark, if it is one. Thousands must be grouped properly.</summary>
    public static double? Parse(ReadOnlySpan<char> text, char mark)
    {
        if (text.Length <= LongDigits + 1 && TryPlain(text, mark, out var plain))
        {
            return plain;
        }

        return text.Length <= Longest ? ParseInFull(text, mark) : null;
    }

    /// <summary>The infinity that the text is a word for, if it is.</summary>
    public static double? Infinity(ReadOnlySpan<char> text) =>
        (text is ['+' or '-', .. var unsigned] ? unsigned : text) is var word && (word is "∞" || word.Equals("inf", StringComparison.OrdinalIgnoreCase) || word.Equals("infinity", StringComparison.OrdinalIgnoreCase))
            ? text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity
            : null;

    /// <summary>Reads digits around one mark to the nearest double, unless it is too close to call which that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryPlain(ReadOnlySpan<char> text, char mark, out double number)
    {
        (var digits, var scale, var at, number) = (0L, 1.0, text.IndexOf(mark), 0);
        for (var index = 0; index < text.Length; index++)
        {
            if (index != at)
            {
                if (at <= 0 || !char.IsAsciiDigit(text[index]))
                {
                    return false;
                }

                (digits, scale) = ((digits * 10) + (text[index] - '0'), index > at ? scale * 10 : scale);
            }
        }

        // The power of ten is exact, and so is the fused remainder of the first quotient.
        var first = digits / scale;
        var rest = (Math.FusedMultiplyAdd(-first, scale, digits) + (digits - (long)(double)digits)) / scale;
        number = first + (rest * (1 - 1e-9));
        return at > 0 && number == first + (rest * (1 + 1e-9));
    }

    private static double? ParseInFull(ReadOnlySpan<char> text, char mark)
    {
        Span<char> plain = stackalloc char[text.Length];
        var (length, groups, digits, isWholePart, grouping) = (0, 0, 0, true, '\0');
        foreach (var written in text)
        {
            var letter = written switch { >= '０' and <= '９' => (char)(written - '０' + '0'), '．' => '.', '−' => '-', _ => written };
            if (letter != mark && letter is '.' or ',' or '\'' or '’' or ' ' or '\u00a0' or '\u202f' or '\u2009')
            {
                // The first group has one to three digits and no leading zero; later ones three, or two as in India.
                var isProper = groups == 0 ? digits is >= 1 and <= 3 && plain[length - digits] != '0' : digits is 2 or 3 && letter == grouping;
                if (!isWholePart || !isProper)
                {
                    return null;
                }

                (groups, digits, grouping) = (groups + 1, 0, letter);
                continue;
            }

            isWholePart &= char.IsAsciiDigit(letter) || length == 0 && letter != mark;
            digits += isWholePart && char.IsAsciiDigit(letter) ? 1 : 0;
            plain[length++] = letter == mark ? '.' : letter;
        }

        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var hasThousands = groups > 0;
        return (!hasThousands || (digits == 3 && !plain[..length].ContainsAny('e', 'E')))
            && double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
    }
}
