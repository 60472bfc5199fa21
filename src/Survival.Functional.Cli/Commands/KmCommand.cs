using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival km</c>.</summary>
internal static class KmCommand
{
    public static Command Create(Terminal terminal)
    {
        var at = Options.Numbers("--at", "T,…", "Print the curve at these times only.");
        var given = Options.Number("--given", "T", "Condition on survival beyond this time.");
        var kind = Options.Choice(
            "--plot-type", "What the chart shows.", ("survival", Plot.Survival), ("failure", Plot.Failure), ("hazard", Plot.Hazard), ("log-log", Plot.LogLog));
        var pValue = Options.Flag("--p-value", "Put the log-rank test's p-value on the chart.");
        var command = new Command("km", "Kaplan–Meier curves with standard errors, limits and medians.") { at, given };
        var (input, confidence, output) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));
        var (band, plot) = (new BandOptions(command, terminal), new PlotOptions(command, kind, pValue));

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            var curves = KaplanMeier.Fit(input.ReadTables(parsed), limits);
            if (parsed.GetValue(given) is { } landmark)
            {
                curves = curves.Map(curve => curve.GivenSurvivalTo(landmark));
            }

            var table = band.ToTable(parsed, curves, parsed.GetValue(at));
            plot.Save(parsed, () =>
            {
                var chart = Draw(curves, band.Read(parsed, curves), kind.Read(parsed));
                return parsed.GetValue(pValue) ? chart.WithPValue(Test(curves, terminal)) : chart;
            });
            output.Print(parsed, curves, table);
        });
        return command;
    }

    private static Chart Draw(Grouped<SurvivalCurve> curves, Grouped<ConfidenceBand>? bands, Plot kind) => kind switch
    {
        Plot.Survival => bands?.ToChart() ?? curves.ToChart(),
        _ when bands is not null => throw new InvalidInputException("A band is drawn only with --plot-type survival."),
        Plot.Failure => curves.ToChart(curve => curve.ToFailureChart()),
        Plot.Hazard => curves.ToChart(curve => NelsonAalen.Fit(curve.EventTable, curve.Confidence).ToChart()),
        _ => curves.ToChart(curve => curve.ToLogLogChart()),
    };

    private static RankTest Test(Grouped<SurvivalCurve> curves, Terminal terminal)
    {
        var test = LogRank.Test(curves.Map(curve => curve.EventTable));
        terminal.Report(test.Notices.Except(curves.Notices));
        return test;
    }

    private enum Plot
    {
        Survival,
        Failure,
        Hazard,
        LogLog,
    }
}
