using System.CommandLine;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary><c>survival cases</c>.</summary>
internal static class CasesCommand
{
    private const int MostCases = 100_000;

    public static Command Create(Terminal terminal)
    {
        var of = VerifyCommand.KindOption("The command whose table is to be tested. Some add groups, causes or covariates.");
        var seed = Options.Number("--seed", "N", "The seed; the same seed gives the same cases. Default: 1.");
        var count = Options.Number("--count", "N", "The number of cases. Default: 200.");
        var entry = Options.Flag("--late-entry", "Add the column entry, where 0 means at risk from 0 inclusive.");
        var weights = Options.Flag("--weights", "Add the column weight, with whole, fractional and huge frequencies.");
        var extreme = Options.Flag("--extreme-times", "Include times from 1e-300 to 1e300, and times that differ only in the last digits.");
        var format = Options.Choice<Action<Table, TextWriter>>(
            "--format",
            "The form of the output.",
            ("csv", (table, output) => table.WriteCsv(output)),
            ("table", (table, output) => table.WriteText(output)),
            ("json", (table, output) => table.WriteJson(output)));
        var command = new Command("cases", "Small, hard samples for testing any survival program; see survival verify.") { of, seed, count, entry, weights, extreme, format };

        command.SetAction(parsed =>
        {
            SampleFeatures Unless(Option<bool> wanted, SampleFeatures feature) => parsed.GetValue(wanted) ? SampleFeatures.None : feature;
            var settings = new CheckSettings
            {
                Seed = parsed.Whole(seed, 0, (long)1e15) ?? 1,
                Samples = (int)(parsed.Whole(count, 1, MostCases) ?? 200),

                // Other programs rightly refuse rows that are never at risk, which would end a whole run.
                Excluded = SampleFeatures.NeverAtRisk | Unless(entry, SampleFeatures.LateEntry) | Unless(weights, SampleFeatures.Weights) | Unless(extreme, SampleFeatures.ExtremeTimes),
            };
            format.Read(parsed)(Checker.Cases(of.Read(parsed), settings), terminal.Output);
        });
        return command;
    }
}
