using System.Globalization;

namespace Survival.Functional;

/// <summary>Numbers in sentences for people.</summary>
internal static class Rounded
{
    public const double SmallestP = 1e-300;

    /// <summary>Four significant digits, or more where the whole part needs them.</summary>
    public static string Text(double? value, string undefined = "undefined") => value switch
    {
        null => undefined,
        0 => "0",
        { } number => number.ToString(Format(Math.Abs(number)), CultureInfo.InvariantCulture),
    };

    /// <summary>As "p = 0.03", or "p &lt; 1e-300" where the figure has underflowed.</summary>
    public static string PValue(double? value) => value < SmallestP ? "p " + Probability(value) : "p = " + Text(value);

    /// <summary>A p-value by itself, as "0.03" or "&lt; 1e-300".</summary>
    public static string Probability(double? value) => value < SmallestP ? "< 1e-300" : Text(value);

    /// <summary>A count with its noun, as "1 item" or "2 items".</summary>
    public static string Count(double count, string noun) => $"{Text(count)} {noun}{(count == 1 ? "" : "s")}";

    private static string Format(double size) => size is < 1e-4 or >= 1e15
        ? "0.###e0"
        : "0." + new string('#', Math.Max(1, 3 - (int)Math.Floor(Math.Log10(size))));
}
