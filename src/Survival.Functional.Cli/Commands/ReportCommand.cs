using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival report</c>.</summary>
internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Options.Output("--out", "FILE.html", "Where to save the page. Default: standard output.");
        var tau = Options.Number("--tau", "T", "The limit of the restricted mean. Default: the earliest of the groups' last times.");
        var command = new Command("report", "One self-contained HTML page with the chart, summary, tests, notices and methods.") { file, tau };
        var (input, confidence) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command));
        var (band, style) = (new BandOptions(command, terminal), new ChartOptions(command));

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            var curves = KaplanMeier.Fit(input.ReadTables(parsed), limits);
            var report = curves.Groups.Count <= Report.MostGroups
                ? Report.From(curves)
                : throw Refusal.Of($"There are {curves.Groups.Count} groups, and a report shows at most {Report.MostGroups}; check --group, or use survival summary.");
            report = band.Read(parsed, curves) is { } bands ? report.WithBands(bands) : report;
            report = SummaryCommand.Limit(parsed, tau) is { } limit ? report.WithLimit(limit) : report;
            report = report.WithChart(style.Apply(parsed, report.ToChart()));

            // Whatever the reader told the user belongs on the page too.
            Notice[] ofReading = [.. terminal.Reported];
            terminal.Report(report.Notices);
            var page = report.WithNotices(ofReading).ToPage();
            if (parsed.GetValue(file) is { } path and not "-")
            {
                OutputFile.Write(path, page);
            }
            else
            {
                terminal.Output.Write(page);
            }
        });
        return command;
    }
}
