using System.Globalization;

namespace Survival.Functional.Oracle;

/// <summary>The most decimals, and the most significant digits, that any number in a column has.</summary>
internal readonly record struct PrintedPrecision(int Decimals, int Digits)
{
    public static PrintedPrecision Of(IEnumerable<double> column) => column.Where(number => number != 0).Aggregate(default(PrintedPrecision), (most, number) =>
    {
        var digits = number.ToString("R", CultureInfo.InvariantCulture).Split('E')[0].Replace(".", "", StringComparison.Ordinal).Trim('-', '0').Length;
        return new(Math.Max(most.Decimals, digits - 1 - Magnitude(number)), Math.Max(most.Digits, digits));
    });

    /// <summary>How far rounding, by decimals or by digits, may have moved a number. A column of whole numbers is not taken as rounded.</summary>
    public double ErrorIn(double? number) => Decimals == 0 || number is not { } value
        ? 0
        : 0.5 * Math.Pow(10, value == 0 ? -Decimals : Math.Max(-Decimals, Magnitude(value) + 1 - Digits));

    private static int Magnitude(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)));
}
