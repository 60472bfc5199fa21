using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival summary</c>.</summary>
internal static class SummaryCommand
{
    public static Command Create(Terminal terminal)
    {
        var tau = Options.Number("--tau", "T", "The limit of the restricted mean. Default: the earliest of the groups' last times.");
        var command = new Command("summary", "Size, events, median and restricted mean of each group.") { tau };
        var (input, confidence, output) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            output.Print(parsed, Summarise(KaplanMeier.Fit(input.ReadTables(parsed), limits), parsed.GetValue(tau)));
        });
        return command;
    }

    /// <summary>Summaries with one limit for all groups, so that their restricted means can be compared.</summary>
    public static Grouped<CurveSummary> Summarise(Grouped<SurvivalCurve> curves, double? tau)
    {
        var limit = Require.NonNegative(tau ?? curves.Groups.Min(group => group.Value.LastTime), "value of --tau");
        return curves.Map(curve => curve.Summary(limit));
    }
}
