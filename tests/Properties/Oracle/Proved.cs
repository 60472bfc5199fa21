using System.Globalization;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>Holds a whole table of ours to the oracle, on its hard samples. SURVIVAL_LONG_RUN multiplies their number.</summary>
internal static class Proved
{
    public const SampleFeatures Unusual = SampleFeatures.ExtremeTimes | SampleFeatures.NeverAtRisk;

    public static void Passes(TableKind kind, VerifySettings asked, Func<SampleRow[], Table> ours, SampleFeatures excluded = Unusual, int samples = 60)
    {
        var factor = int.TryParse(Environment.GetEnvironmentVariable("SURVIVAL_LONG_RUN"), CultureInfo.InvariantCulture, out var given) ? given : 1;
        var outcome = Checker.CheckTable(kind, rows => ClaimedTable.From(ours(rows)), asked, new() { Excluded = excluded, Samples = samples * factor });
        Assert.True(outcome.Verdict == Verdict.Passed && outcome.Samples > samples * factor / 4, outcome.ToString());
    }

    /// <summary>Coefficients with the logarithms of their limits. The limits themselves run to millions, and the tolerance is absolute.</summary>
    public static Table OnLogScale(this Table coefficients) => Table.From(
        ["term", "estimate", "std_err", "estimate_lower", "estimate_upper", "z", "p_value"],
        coefficients.Rows.Select(row => new[] { row[0], row[1], row[2], Log(row[4]), Log(row[5]), row[6], row[7] }));

    private static Cell Log(Cell cell) => cell.Number is { } number ? Math.Log(number) : default(Cell);
}
