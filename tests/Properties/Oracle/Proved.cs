using System.Globalization;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>Holds a whole table of ours to the oracle, on its hard samples. SURVIVAL_LONG_RUN multiplies their number.</summary>
internal static class Proved
{
    public const SampleFeatures Unusual = SampleFeatures.ExtremeTimes | SampleFeatures.NeverAtRisk;

    public static void Passes(TableKind kind, VerifySettings asked, Func<SampleRow[], Table> ours, SampleFeatures excluded = Unusual, int samples = 60, string[]? unproved = null)
    {
        var factor = int.TryParse(Environment.GetEnvironmentVariable("SURVIVAL_LONG_RUN"), CultureInfo.InvariantCulture, out var given) ? given : 1;

        // The oracle passes over a column that it does not know, so a misnamed one would escape it.
        ClaimedTable Claimed(Table table) => table.Columns.Except([.. kind.Labels, .. kind.Numbers]).ToArray() is var others && others.SequenceEqual(unproved ?? [])
            ? ClaimedTable.From(table)
            : throw new InvalidOperationException($"The columns that are not proved are {string.Join(", ", others)}.");
        var outcome = Checker.CheckTable(kind, rows => Claimed(ours(rows)), asked, new() { Excluded = excluded, Samples = samples * factor });
        Assert.True(outcome.Passed && outcome.Samples > samples * factor / 4, outcome.ToString());
    }
}
