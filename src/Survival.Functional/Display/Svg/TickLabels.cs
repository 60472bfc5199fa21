using System.Globalization;

namespace Survival.Functional;

/// <summary>The numbers along an axis, all in one notation.</summary>
internal static class TickLabels
{
    private const int LongestPlain = 7;

    public static string[] Of(double[] ticks, bool isLog)
    {
        var decimals = ticks.Select(Decimals).DefaultIfEmpty().Max();
        var plain = Array.ConvertAll(ticks, tick => tick.ToString(Invariant($"F{(isLog ? Decimals(tick) : decimals)}"), CultureInfo.InvariantCulture));
        var scientific = Array.ConvertAll(ticks, Scientific);
        return Array.ConvertAll(Longest(plain) <= Math.Max(LongestPlain, Longest(scientific)) ? plain : scientific, label => label.Replace('-', '−'));
    }

    private static int Longest(string[] labels) => labels.Select(label => label.Length).DefaultIfEmpty().Max();

    private static int Decimals(double tick) =>
        Split(tick) is var (digits, power) ? Math.Max(0, digits.Count(char.IsAsciiDigit) - 1 - power) : 0;

    private static string Scientific(double tick) => Split(tick) is var (digits, power) && power != 0
        ? $"{digits}×10{string.Concat(Invariant($"{power}").Select(sign => sign == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign - '0']))}"
        : digits;

    // The fewest digits that still mean this very number.
    private static (string Digits, int Power) Split(double tick)
    {
        var parts = Enumerable.Range(0, 17)
            .Select(decimals => tick.ToString(Invariant($"e{decimals}"), CultureInfo.InvariantCulture))
            .First(text => double.Parse(text, CultureInfo.InvariantCulture) == tick)
            .Split('e');
        return (parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture));
    }
}
