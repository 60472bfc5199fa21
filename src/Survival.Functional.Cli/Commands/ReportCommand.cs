using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival report</c>.</summary>
internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Options.Output("--out", "FILE.html", "Where to save the page. Default: standard output.");
        var tau = Options.Number("--tau", "T", "The limit of the restricted mean. Default: the earliest of the groups' last times.");
        var causes = Options.Flag("--causes", "--event holds a cause, 0 for censored: add each cause's incidence.");
        var subjects = Options.Text("--subjects", "WORD", "What to call those who were followed, such as patients. Default: subjects.");
        var timeUnit = Options.Text("--time-unit", "WORD", "What to call the unit of time, such as months. Default: --unit, for dates and durations.");
        var command = new Command("report", "One self-contained HTML page with the chart, summary, hazard ratios, tests, notices and methods.") { tau, causes };
        command.AddUnder(Heading.Output, file, subjects, timeUnit);
        var (input, confidence) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command));
        var (band, style) = (new BandOptions(command, terminal), new ChartOptions(command));

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            var columns = input.Columns(parsed);
            var byCause = parsed.GetValue(causes) ? input.Source.Read(parsed, Shape.Causes(columns)) : null;
            var curves = KaplanMeier.Fit(byCause?.Map(table => table.AnyCause) ?? input.ReadTables(parsed), limits);
            var report = curves.Groups.Count <= Report.MostGroups
                ? Report.From(curves)
                : throw Refusal.Of($"There are {curves.Groups.Count} groups, and a report shows at most {Report.MostGroups}; check --group, or use survival summary.");
            report = band.Read(parsed, curves) is { } bands ? report.WithBands(bands) : report;
            report = SummaryCommand.Limit(parsed, tau) is { } limit ? report.WithLimit(limit) : report;
            report = byCause is null ? report : report.WithIncidences(AalenJohansen.Fit(byCause, limits));
            report = parsed.GetValue(subjects) is { } plural ? report.WithSubjects(plural) : report;
            report = (parsed.GetValue(timeUnit) ?? (columns.Dates?.Unit ?? columns.Unit)?.ToString().ToLowerInvariant()) is { } unit ? report.WithUnit(unit) : report;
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
