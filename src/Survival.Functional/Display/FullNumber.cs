using System.Globalization;
using System.Text;

namespace Survival.Functional;

/// <summary>Numbers for programs: the shortest text that reads back as the same double.</summary>
internal static class FullNumber
{
    public static StringBuilder Append(StringBuilder text, double number)
    {
        // Counts are half of a table's cells, and a whole number is written several times as fast.
        Span<char> digits = stackalloc char[32];
        _ = Math.Abs(number) < 1e15 && number == (long)number
            ? ((long)number).TryFormat(digits, out var length, default, CultureInfo.InvariantCulture)
            : number.TryFormat(digits, out length, default, CultureInfo.InvariantCulture);
        return text.Append(digits[..length]);
    }
}
