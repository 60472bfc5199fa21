using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival hazard</c>.</summary>
internal static class HazardCommand
{
    public static Command Create(Terminal terminal)
    {
        var bandwidth = Options.Number("--bandwidth", "H", "How far the kernel reaches to either side. Default: a rule of thumb for each group.");
        var at = Options.Numbers("--at", "T,…", "Print the hazard at these times. Default: 101 even times.");
        var level = ConfidenceOptions.LevelOption();
        var command = new Command("hazard", "The hazard rate over time, smoothed by a kernel.") { bandwidth, at, level };
        var (input, output, plot) = (new ObservationOptions(command, terminal), new OutputOptions(command, terminal), new PlotOptions(command));

        command.SetAction(parsed =>
        {
            var limits = new Confidence(parsed.GetValue(level) ?? Confidence.Default.Level);
            var curves = input.ReadTables(parsed).Map(table => parsed.GetValue(bandwidth) is { } reach ? KernelHazard.Fit(table, reach, limits) : KernelHazard.Fit(table, limits));
            var table = parsed.GetValue(at) is { } times ? curves.ToTableBy(curve => curve.ToTable(times)) : curves.ToTable();
            plot.Save(parsed, () => curves.ToChart());
            output.Print(parsed, curves, table);
        });
        return command;
    }
}
