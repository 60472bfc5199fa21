using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival lifetable</c>.</summary>
internal static class LifeTableCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("lifetable", "Life tables from the columns start, end, at_risk, events and censored, or from raw rows with --breaks or --width.");
        var (input, confidence, output) = (new LifeTableOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var tables = input.Fit(parsed, input.Rule(parsed), confidence.Read(parsed));
            plot.Save(parsed, () => tables.ToChart());
            output.Print(parsed, tables, parsed.GetValue(input.Diagnostics) ? tables.ToTableBy(table => table.ToDiagnosticsTable()) : tables.ToTable());
        });
        return command;
    }
}
