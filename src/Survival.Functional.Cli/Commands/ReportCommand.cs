using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival report</c>.</summary>
internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Options.Text("--out", "FILE.html", "Where to save the page. Default: standard output.");
        var tau = Options.Number("--tau", "T", "The limit of the restricted mean. Default: the earliest of the groups' last times.");
        var command = new Command("report", "One self-contained HTML page with the chart, summary, tests, notices and methods.") { file, tau };

        // Whatever the reader tells the user belongs on the page too.
        var transcript = new NoticeTranscript(terminal.Error);
        var recorded = terminal with { Error = transcript };
        var (input, confidence) = (new ObservationOptions(command, recorded), new ConfidenceOptions(command));
        var (band, style) = (new BandOptions(command, recorded), new ChartOptions(command));

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            var curves = KaplanMeier.Fit(input.ReadTables(parsed), limits);
            var analysis = new Analysis(curves, band.Read(parsed, curves), parsed.GetValue(tau));
            var chart = style.Apply(parsed, analysis.ToChart());
            recorded.Report(analysis.Notices);

            var page = ReportPage.Of(analysis, chart, transcript.Messages);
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
