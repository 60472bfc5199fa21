using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival validate</c>.</summary>
internal sealed class ValidateCommand
{
    private readonly Option<ValueList<double>?> at = Options.Numbers("--at", "T,…", "The horizons at which to judge the predictions.");
    private readonly Option<string?> risk = Options.Text(
        "--risk",
        "COLUMN,…",
        "In place of a model: the predicted probability of the event, a column for each horizon.");
    private readonly Option<string?> score = Options.Text(
        "--score",
        "COLUMN",
        "In place of a model: a score that only ranks the rows, higher for an earlier event.");
    private readonly Option<string?> cause = Options.Text(
        "--cause",
        "K",
        "The cause that is predicted. --event then holds causes, 0 for censored.");
    private readonly Option<double?> level = ConfidenceOptions.LevelOption();
    private readonly Choice<Shown> show = Options.Choice(
        "--show",
        "What to print. The chart is the ROC curve, or the calibration plot.",
        ("measures", Shown.Validation),
        ("calibration", Shown.Calibration));

    public static Command Create(Terminal terminal)
    {
        var own = new ValidateCommand();
        var command = new Command(
            "validate",
            "Judges a saved model, given before the data as MODEL.json FILE, or a column of anyone's predictions.");
        command.AddUnder(Heading.Analysis, own.at, own.risk, own.score, own.cause, own.show, own.level);
        var input = new ObservationOptions(command, terminal, takesSeveral: true);
        var output = new OutputOptions(command, terminal);
        var plot = new PlotOptions(command);
        command.SetAction(parsed =>
        {
            var results = own.Judge(parsed, input, terminal, out var hasGroups);
            var isCalibration = own.show.Read(parsed) == Shown.Calibration;
            Table TableOf(Validations judged) => isCalibration ? judged.ToCalibrationTable() : judged.ToTable();
            Chart ChartOf(Validations judged) => isCalibration ? judged.ToCalibrationChart() : judged.ToChart();
            var table = terminal.While("Judging", () => hasGroups ? results.ToTableBy(TableOf) : TableOf(results.Groups[0].Value));
            IEnumerable<Group<Chart>> Panels(Group<Validations> group) => isCalibration && group.Value.Horizons.Count > 1
                ? group.Value.Horizons.Select(each =>
                    new Group<Chart>(Invariant($"{group.Name}, at {each.Time}"), each.Calibration().ToChart()))
                : [new(group.Name, ChartOf(group.Value))];
            plot.Save(parsed, () => hasGroups ? Chart.InPanels(results.Groups.SelectMany(Panels)) : ChartOf(results.Groups[0].Value));
            output.Print(parsed, results, table);
        });
        return command;
    }

    private Grouped<Validations> Judge(ParseResult parsed, ObservationOptions input, Terminal terminal, out bool hasGroups)
    {
        var times = parsed.GetValue(at) ?? throw Refusal.Of($"Give the horizons with {at.Name}, as {at.Name} 365.");
        parsed.RefuseBeside(risk.Name, parsed.GetValue(risk) is null ? [] : [score]);
        var named = parsed.GetValue(risk) ?? parsed.GetValue(score);
        var paths = input.Source.Paths(parsed);
        if (paths.Length != (named is null ? 2 : 1))
        {
            throw Refusal.Of($"Give a saved model and then the data, or else only the data with {risk.Name} or {score.Name}.");
        }

        var model = named is null ? SavedModels.Read(paths[0]) : null;
        var columns = input.Columns(parsed);
        var covariates = new CovariateColumns { Model = model, Covariates = named is null ? [] : [named], Cause = parsed.GetValue(cause) };
        var sample = input.Source.Read(parsed, paths[^1], Shape.Covariates(columns, covariates)).Sample;
        hasGroups = columns.Group is not null || columns.GroupColumns.Count > 0;
        var predictions = sample.Covariates.Skip(hasGroups ? 1 : 0).ToArray();
        if (named is not null && predictions.Length != (parsed.GetValue(risk) is null ? 1 : times.Count))
        {
            throw Refusal.Of(
                $"A probability is of the event by one time, so {risk.Name} needs a column for each time in {at.Name}; {score.Name} needs one.");
        }

        Validations Of(RegressionSample rows)
        {
            var judged = model is not null ? ModelValidation.External(model, rows, times)
                : parsed.GetValue(risk) is null ? Validate.ScoresAt(rows, _ => rows.Numbers(predictions[0]), times)
                : Validate.RisksAt(rows, time => rows.Numbers(predictions[times.ToList().IndexOf(time)]), times);
            return parsed.GetValue(level) is { } chosen ? judged.WithConfidence(new(chosen, Confidence.Default.Scale)) : judged;
        }

        var groups = hasGroups
            ? sample.ByGroup(sample.Covariates[0])
            : Grouped.From([new Group<RegressionSample>(Grouped.Everyone, sample)]);
        return terminal.While("Predicting", () => groups.Map(Of));
    }
}
