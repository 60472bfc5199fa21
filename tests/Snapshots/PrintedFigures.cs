using System.Globalization;
using System.Text;

namespace Survival.Functional.Tests;

/// <summary>Sets published figures beside computed ones for a snapshot, and asserts that only the named misprints differ.</summary>
internal sealed class PrintedFigures(string source)
{
    private readonly List<(string What, string Printed, string Computed, string Remark)> lines = [("", "printed", "computed", "")];

    /// <summary>A figure that must agree to half a unit in its last printed digit. "NA" stands for undefined.</summary>
    public PrintedFigures Agrees(string what, string printed, double? computed)
    {
        Assert.True(Matches(printed, computed), $"{source}, {what}: printed {printed}, computed {Show(printed, computed)}.");
        lines.Add((what, printed, Show(printed, computed), ""));
        return this;
    }

    /// <summary>A figure known to be wrong: the computed value must differ from it and agree with the correction.</summary>
    public PrintedFigures Misprint(string what, string printed, string corrected, double? computed)
    {
        Assert.False(Matches(printed, computed), $"{source}, {what}: the printed {printed} is listed as a misprint but agrees.");
        Assert.True(Matches(corrected, computed), $"{source}, {what}: should be {corrected}, computed {Show(corrected, computed)}.");
        lines.Add((what, printed, Show(printed, computed), "misprint"));
        return this;
    }

    public override string ToString()
    {
        var text = new StringBuilder(source + "\n\n");
        var (first, second, third) = (lines.Max(line => line.What.Length), lines.Max(line => line.Printed.Length), lines.Max(line => line.Computed.Length));
        foreach (var line in lines)
        {
            text.Append($"{line.What.PadRight(first)}  {line.Printed.PadLeft(second)}  {line.Computed.PadLeft(third)}  {line.Remark}".TrimEnd()).Append('\n');
        }

        return text.ToString();
    }

    // A value exactly half way may have been rounded in either direction.
    private static bool Matches(string printed, double? computed) => Value(printed) is { } value
        ? Math.Abs(value - (computed ?? double.NaN)) <= (printed.Contains('/') ? 0 : 0.5 * Math.Pow(10, -Decimals(printed))) + 1e-12
        : computed is null;

    private static double? Value(string printed) =>
        printed.Split('/') is [var numerator, var denominator] ? Samples.Number(numerator) / Samples.Number(denominator) : Samples.Optional(printed);

    private static int Decimals(string printed) => printed.Contains('/') ? 4 : printed.Split('.') is [_, var decimals] ? decimals.Length : 0;

    private static string Show(string printed, double? computed) =>
        computed?.ToString(FormattableString.Invariant($"F{Decimals(printed) + 2}"), CultureInfo.InvariantCulture) ?? "undefined";
}
