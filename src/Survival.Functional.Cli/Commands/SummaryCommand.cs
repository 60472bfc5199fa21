using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival summary</c>.</summary>
internal static class SummaryCommand
{
    public static Command Create(Terminal terminal)
    {
        var tau = Options.Number("--tau", "T", "The limit of the restricted mean. Default: the earliest of the groups' last times.");
        var command = new Command("summary", "Size, events, median, restricted mean, median follow-up and event rate of each group.") { tau };
        var (input, confidence, output) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            var curves = KaplanMeier.Fit(input.ReadTables(parsed), limits);
            output.Print(parsed, Limit(parsed, tau) is { } limit ? curves.Summaries(limit) : curves.Summaries());
        });
        return command;
    }

    public static double? Limit(ParseResult parsed, Option<double?> tau) =>
        parsed.GetValue(tau) is < 0 and var limit ? throw Refusal.Of($"The value of --tau is {limit}; it must not be negative.") : parsed.GetValue(tau);
}
