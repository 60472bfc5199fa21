using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival km</c>.</summary>
internal sealed class KmCommand
{
    private readonly Option<ValueList<double>?> at = Options.Numbers("--at", "T,…", "Print the curve at these times only.");
    private readonly Option<double?> given = Options.Number("--given", "T", "Condition on survival beyond this time.");
    private readonly Option<bool> pValue = Options.Flag("--p-value", "Put the log-rank test's p-value on the chart.");
    private readonly Option<bool> hazardRatio = Options.Flag("--hazard-ratio", "Put each group's hazard ratio against the first on the chart, with its limits.");
    private readonly Option<string?> panel = Options.Text("--panel", "COLUMN,…", "Fit the curves within each level of this column, and draw a panel for each.");

    private readonly Choice<Plot> kind = Options.Choice(
        "--plot-type", "What the chart shows.", ("survival", Plot.Survival), ("failure", Plot.Failure), ("hazard", Plot.Hazard), ("log-log", Plot.LogLog));

    private readonly Terminal terminal;
    private readonly ObservationOptions input;
    private readonly ConfidenceOptions confidence;
    private readonly OutputOptions output;
    private readonly BandOptions band;
    private readonly PlotOptions plot;

    private KmCommand(Command command, Terminal terminal)
    {
        command.AddUnder(Heading.Analysis, at, given);
        (this.terminal, input, confidence, output) = (terminal, new(command, terminal), new(command), new(command, terminal));
        (band, plot) = (new(command, terminal), new(command, kind, pValue, hazardRatio, panel));
    }

    private enum Plot
    {
        Survival,
        Failure,
        Hazard,
        LogLog,
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command("km", "Kaplan–Meier curves with standard errors, limits and medians.");
        command.SetAction(new KmCommand(command, terminal).Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var limits = confidence.Read(parsed);
        Grouped<SurvivalCurve> Fit(Grouped<EventTable> tables) =>
            KaplanMeier.Fit(tables, limits) is var all && parsed.GetValue(given) is { } landmark ? all.Map(curve => curve.GivenSurvivalTo(landmark)) : all;

        if (parsed.GetValue(panel) is { } levels)
        {
            var panels = input.Source.Read(parsed, Shape.Strata(input.Columns(parsed), levels)).Map(Fit);
            var tables = panels.MapValues(curves => band.ToTable(parsed, curves, parsed.GetValue(at)));
            plot.Save(parsed, () => panels.ToPanels(curves => Draw(parsed, curves)));
            output.Print(parsed, panels, Table.From([.. tables[0].Value.Columns, "panel"], tables.SelectMany(part => part.Value.Rows.Select(row => row.Append(part.Name)))));
            return;
        }

        var fitted = Fit(input.ReadTables(parsed));
        var table = band.ToTable(parsed, fitted, parsed.GetValue(at));
        plot.Save(parsed, () => Draw(parsed, fitted));
        output.Print(parsed, fitted, table);
    }

    private Chart Draw(ParseResult parsed, Grouped<SurvivalCurve> curves)
    {
        var bands = band.Read(parsed, curves);
        var chart = kind.Read(parsed) switch
        {
            Plot.Survival => bands?.ToChart() ?? curves.ToChart(),
            _ when bands is not null => throw new InvalidInputException("A band is drawn only with --plot-type survival."),
            Plot.Failure => curves.ToChart(curve => curve.ToFailureChart()),
            Plot.Hazard => curves.ToChart(curve => NelsonAalen.Fit(curve.EventTable, curve.Confidence).ToChart()),
            _ => curves.ToChart(curve => curve.ToLogLogChart()),
        };
        if (curves.Groups is [{ Name: not Grouped.Everyone }] && parsed.GetValue(panel) is not null)
        {
            return chart; // This panel has only one of the groups.
        }

        T Noted<T>(T result)
            where T : SurvivalResult
        {
            terminal.Report(result.Notices.Except(curves.Notices));
            return result;
        }

        var tables = curves.Map(curve => curve.EventTable);
        chart = parsed.GetValue(pValue) ? chart.WithPValue(Noted(LogRank.Test(tables))) : chart;
        return parsed.GetValue(hazardRatio) ? chart.WithHazardRatio(Noted(Cox.Fit(tables, RegressionOptions.Default.WithConfidence(confidence.Read(parsed))))) : chart;
    }
}
