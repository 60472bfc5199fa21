using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival km</c>.</summary>
internal static class KmCommand
{
    public static Command Create(Terminal terminal)
    {
        var at = Options.Numbers("--at", "T,…", "Print the curve at these times only.");
        var given = Options.Number("--given", "T", "Condition on survival beyond this time.");
        var command = new Command("km", "Kaplan–Meier curves with standard errors, limits and medians.") { at, given };
        var (input, confidence, output) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            var curves = KaplanMeier.Fit(input.ReadTables(parsed), limits);
            if (parsed.GetValue(given) is { } landmark)
            {
                curves = curves.Map(curve => curve.GivenSurvivalTo(landmark));
            }

            var table = parsed.GetValue(at) is { } times ? curves.ToTable(curve => curve.ToTable(times)) : curves.ToTable();
            plot.Save(parsed, curves.ToChart);
            output.Print(parsed, curves, table);
        });
        return command;
    }
}
