using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival predict</c>.</summary>
internal sealed class PredictCommand
{
    private const int MostCurves = 100;

    private readonly Argument<string> model = new("MODEL.json") { Description = "A model that --save wrote." };
    private readonly Option<ValueList<double>?> at = Options.Numbers("--at", "T,…", "The times at which to predict.");
    private readonly Option<string?> given = Options.Text(
        "--given",
        "COLUMN|T",
        "The time that each row has already lasted without the event.");
    private readonly Option<ValueList<double>?> ahead = Options.Numbers(
        "--ahead",
        "H,…",
        "In place of --at: predict this far past the given time.");
    private readonly Option<double?> tau = Options.Number(
        "--tau",
        "T",
        "The limit of the mean in --show summary. Default: the end of the fitted data.");
    private readonly Option<string?> weight = Options.Text(
        "--weight",
        "COLUMN",
        "For --show total: how many subjects each row stands for.");
    private readonly Option<bool> values =
        Options.Flag("--with-values", "Also print each row's values, as is always done for a database, whose rows have no order.");

    private readonly Option<bool> within = Options.Flag(
        "--within-cluster",
        "For a frailty model: predict for each row's own cluster, and not for the population.");

    private readonly Choice<Printed> show = Options.Choice(
        "--show",
        "What to print: each row's probabilities; its risk score, median and mean; or the events expected among all rows.",
        ("curves", Printed.Curves),
        ("summary", Printed.Summary),
        ("total", Printed.Total));

    private readonly Terminal terminal;
    private readonly SourceOptions source;
    private readonly ConfidenceOptions confidence;
    private readonly OutputOptions output;
    private readonly PlotOptions plot;

    private PredictCommand(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(model);
        Array.ForEach<Option>([at, given, ahead, show, tau, weight, within, values], command.Add);
        source = new(command, terminal);
        confidence = new(command);
        output = new(command, terminal);
        plot = new(command);
    }

    private enum Printed
    {
        Curves,
        Summary,
        Total,
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "predict",
            "Each row's survival or incidence under a saved model. Its limits are as saved, unless --level or --ci is given.");
        command.SetAction(new PredictCommand(command, terminal).Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var printed = Chosen(parsed);
        var saved = SavedModels.Read(parsed.GetRequiredValue(model));
        var predictor = (parsed.GetValue(within) ? saved.WithinClusters() : saved).WithConfidence(confidence.Over(parsed, saved.Confidence));
        var columns = new PredictionColumns { Given = parsed.GetValue(given), Weight = parsed.GetValue(weight) };
        var path = source.Paths(parsed)[0];
        if (printed == Printed.Total)
        {
            output.Print(
                parsed,
                source.Read(
                    parsed,
                    Shape.Predictions(
                        predictor,
                        columns,
                        rows => predictor.ExpectedEvents(Drawn(parsed, predictor, rows), parsed.GetValue(ahead)!))));
            return;
        }

        var table = parsed.GetValue(at) is { } times ? PredictionTable.At(times)
            : parsed.GetValue(ahead) is { } distances ? PredictionTable.Ahead(distances)
            : parsed.GetValue(tau) is { } limit ? PredictionTable.SummaryUpTo(limit)
            : PredictionTable.Summary;
        Predictor Print(IEnumerable<PredictionRow> rows)
        {
            terminal.Report(columns.Given is null ? [] : predictor.NoticesGivenSurvival);
            var all = Drawn(parsed, predictor, rows);
            var shown = parsed.GetValue(values) || PostgresAddress.Is(path) ? predictor.Columns : [];
            output.PrintInParts(parsed, predictor, predictor.PredictInParts(all, table.WithValues(shown)));
            return predictor;
        }

        var reading = source.Read(parsed, path, Shape.Predictions(predictor, columns, Print));
        terminal.Report(
            reading.DroppedRows > 0
                ? [new("rows-renumbered", "The column row counts only the rows that were kept; line says which each is.")]
                : []);
    }

    // Passes the rows on, and draws their distinct curves when all have been read.
    private IEnumerable<PredictionRow> Drawn(ParseResult parsed, Predictor predictor, IEnumerable<PredictionRow> rows)
    {
        var distinct = new OrderedDictionary<(Subject Subject, double? Given), bool>();
        var isDrawn = plot.IsAsked(parsed);
        foreach (var row in rows)
        {
            if (isDrawn && distinct.TryAdd((row.Subject, row.Given), true) && distinct.Count > MostCurves)
            {
                throw Refusal.Of(
                    $"--plot draws a curve for each distinct row, and there are more than the limit of {MostCurves}; choose some with --where.");
            }

            yield return row;
        }

        Chart ChartOf((Subject Subject, double? Given) row) => row.Given is { } time
            ? predictor.Predict(row.Subject).Given(time).ToChart().WithName(Invariant($"{row.Subject}, from {time}").TrimStart(',', ' '))
            : predictor.Predict(row.Subject).ToChart().WithName(row.Subject.ToString());
        plot.Save(parsed, () => Chart.Overlay(distinct.Keys.Select(ChartOf)));
    }

    private Printed Chosen(ParseResult parsed)
    {
        var printed = show.Read(parsed);
        ModelOptions.RequireShown(parsed, printed == Printed.Summary, "summary", tau);
        ModelOptions.RequireShown(parsed, printed == Printed.Total, "total", weight);
        ModelOptions.RequireShown(parsed, printed == Printed.Curves, "curves", at);
        ModelOptions.RequireShown(parsed, printed != Printed.Summary, "curves or total", ahead);
        ModelOptions.RequireShown(parsed, printed != Printed.Total, "curves or summary", values);
        parsed.RefuseBeside(ahead.Name, parsed.GetValue(ahead) is null ? [] : [at]);
        if (parsed.GetValue(ahead) is not null && parsed.GetValue(given) is null)
        {
            throw Refusal.Of($"{ahead.Name} needs {given.Name}, the time that each row has lasted so far; for new subjects that is 0.");
        }

        return printed == Printed.Summary || (parsed.GetValue(at) ?? parsed.GetValue(ahead)) is not null ? printed
            : printed == Printed.Total
                ? throw Refusal.Of($"Say how far to look with {given.Name} and {ahead.Name}, as {given.Name} time {ahead.Name} 90.")
            : throw Refusal.Of($"Give the times to predict at with {at.Name}, as {at.Name} 90,365.");
    }
}
