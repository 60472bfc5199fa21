using System.Globalization;

namespace Survival.Functional;

/// <summary>Figures as journals print them: those of one kind all have the same decimals.</summary>
internal readonly record struct Published(int Decimals)
{
    private const int MostDecimals = 6;

    public static Published Probability => new(3);

    public static Published Ratio => new(2);

    /// <summary>Three significant digits of the largest of the values.</summary>
    public static Published For(IEnumerable<double?> values) =>
        new(values.Max(value => Math.Abs(value ?? 0)) is > 0 and var largest ? Math.Max(0, 2 - (int)Math.Floor(Math.Log10(largest))) : 0);

    /// <summary>No decimals if all the counts are whole, and otherwise one.</summary>
    public static Published ForCounts(IEnumerable<double> counts) => new(counts.All(double.IsInteger) ? 0 : 1);

    /// <summary>Three decimals, which near 0.05 do not carry a value far across it.</summary>
    public static string P(double? p) => p switch { null => "undefined", < 0.001 => "< 0.001", > 0.999 => "> 0.999", _ => Probability.Text(p) };

    /// <summary>As "p = 0.031" or "p &lt; 0.001".</summary>
    public static string Sentence(double? p) => P(p) is var text && char.IsAsciiDigit(text[0]) ? "p = " + text : "p " + text;

    /// <summary>The value. A ratio that would round to 0, and a figure too long to read, get an exponent.</summary>
    public string Text(double? value, string undefined = "undefined") => value is not { } number ? undefined
        : number != 0 && (Decimals > MostDecimals || Math.Abs(number) >= 1e9 || (this == Ratio && number is > 0 and < 0.005)) ? number.ToString("0.00e0", CultureInfo.InvariantCulture)
        : number.ToString(Invariant($"F{Math.Min(Decimals, MostDecimals)}"), CultureInfo.InvariantCulture) is var text && text.AsSpan().ContainsAnyInRange('1', '9') ? text
        : text.TrimStart('-');

    public string WithLimits(double? value, double? lower, double? upper) => Text(value) + (value is not null && (lower ?? upper) is not null ? $" ({Text(lower)} to {Text(upper)})" : "");

    public string WithLimits(Estimate? estimate) => WithLimits(estimate?.Value, estimate?.Lower, estimate?.Upper);
}
