using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival report</c>.</summary>
internal sealed class ReportCommand
{
    private readonly OutputPath file = Options.Output("--out", "FILE.html", "Where to save the page. Default: standard output.");
    private readonly Option<double?> tau = Options.Number("--tau", "T", "The limit of the restricted mean. Default: the earliest of the groups' last times.");
    private readonly Option<bool> causes = Options.Flag("--causes", "--event holds a cause, 0 for censored: add each cause's incidence.");
    private readonly Option<string?> subjects = Options.Text("--subjects", "WORD", "What to call those who were followed, such as patients. Default: subjects.");
    private readonly Option<string?> timeUnit = Options.Text("--time-unit", "WORD", "What to call the unit of time, such as months. Default: --unit, for dates and durations.");
    private readonly Terminal terminal;
    private readonly CovariateOptions covariates;
    private readonly ObservationOptions input;
    private readonly ConfidenceOptions confidence;
    private readonly BandOptions band;
    private readonly ChartOptions style;

    private ReportCommand(Command command, Terminal terminal)
    {
        command.AddUnder(Heading.Analysis, tau, causes);
        command.AddUnder(Heading.Output, file, subjects, timeUnit);
        (this.terminal, covariates, input, confidence, band, style) = (terminal, new(command), new(command, terminal), new(command), new(command, terminal), new(command));
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command("report", "One self-contained HTML page with the chart, summary, hazard ratios, tests, notices and methods. With --covariates it adds a Cox model.");
        command.SetAction(new ReportCommand(command, terminal).Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var report = Analyse(parsed, input.Columns(parsed), covariates.Columns(parsed), confidence.Read(parsed));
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
    }

    private Report Analyse(ParseResult parsed, ObservationColumns columns, CovariateColumns chosen, Confidence limits)
    {
        var (hasModel, hasCauses) = (chosen != new CovariateColumns(), parsed.GetValue(causes) || chosen.Cause is not null);
        if (hasModel && (input.Source.Paths(parsed)[0] == "-" || (hasCauses && chosen.Cause is null)))
        {
            throw new InvalidInputException(hasCauses && chosen.Cause is null
                ? "With causes, a model needs the one to explain; name it with --cause."
                : "A report with a model reads the data twice, which standard input does not allow; save them in a file.");
        }

        var byCause = hasCauses ? input.Source.Read(parsed, Shape.Causes(columns)) : null;
        var curves = KaplanMeier.Fit(byCause?.Map(table => table.AnyCause) ?? input.ReadTables(parsed), limits);
        var report = curves.Groups.Count <= Report.MostGroups
            ? Report.From(curves)
            : throw Refusal.Of($"There are {curves.Groups.Count} groups, and a report shows at most {Report.MostGroups}; check --group, or use survival summary.");
        report = band.Read(parsed, curves) is { } bands ? report.WithBands(bands) : report;
        report = SummaryCommand.Limit(parsed, tau) is { } limit ? report.WithLimit(limit) : report;
        report = byCause is null ? report : report.WithIncidences(AalenJohansen.Fit(byCause, limits));
        report = hasModel ? report.WithModel(Cox.Fit(input.Source.Read(parsed, Shape.Covariates(columns, chosen)), RegressionOptions.Default.WithConfidence(limits))) : report;
        report = parsed.GetValue(subjects) is { } plural ? report.WithSubjects(plural) : report;
        return (parsed.GetValue(timeUnit) ?? (columns.Dates?.Unit ?? columns.Unit)?.ToString().ToLowerInvariant()) is { } unit ? report.WithUnit(unit) : report;
    }
}
