using System.Globalization;

namespace Survival.Functional.Oracle;

/// <summary>A cell of a column of numbers, as a program prints it.</summary>
/// <param name="Value">The number; NaN if it is undefined.</param>
/// <param name="Side">−1 if the figure is said to be below the value, 1 if above, and otherwise 0.</param>
internal readonly record struct PrintedNumber(double Value, int Side)
{
    private static readonly string[] Undefined = ["", "NA", "N/A", "NR", "NE", "NaN", "null", "None", "missing", "not reached", ".", "-", "—", "∞"];

    /// <summary>The cell; <c>null</c> if it is some other text.</summary>
    public static PrintedNumber? Parse(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
        {
            return new(double.IsFinite(plain) ? plain : double.NaN, 0);
        }

        var word = text.Trim();
        if (Undefined.Contains(word, StringComparer.OrdinalIgnoreCase) || word.TrimStart('+', '-').Equals("Inf", StringComparison.OrdinalIgnoreCase))
        {
            return new(double.NaN, 0);
        }

        var side = word[0] switch { '<' or '≤' => -1, '>' or '≥' => 1, _ => 0 };
        return double.TryParse(Figure(word), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? new(value, side)
            : null;
    }

    /// <summary>The power of ten of a number's last digit; <c>null</c> if it is written as a bare whole number.</summary>
    public static int? LastPlace(string text)
    {
        var parts = Figure(text).Split('e', 'E');
        var point = parts[0].IndexOf('.', StringComparison.Ordinal);
        var decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        return parts is [_, var power] && int.TryParse(power, CultureInfo.InvariantCulture, out var exponent) ? exponent - decimals
            : point < 0 ? null
            : -decimals;
    }

    // Without the sign of a bound before it, or the stars of significance after it.
    private static string Figure(string text) => text.Trim().TrimStart('<', '>', '≤', '≥', '=', ' ').TrimEnd('*', ' ').Replace('−', '-');
}
