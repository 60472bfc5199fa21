using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival predict</c>.</summary>
internal static class PredictCommand
{
    // Below the longest string, and far above a model of a million event times.
    private const long LargestModel = 1_000_000_000;

    public static Command Create(Terminal terminal)
    {
        var model = new Argument<string>("MODEL.json") { Description = "A model that --save wrote." };
        var at = Options.Numbers("--at", "T,…", "The times at which to predict.");
        var values = Options.Flag(
            "--with-values",
            "Also print each row's values, as is always done for a database, whose rows have no order.");
        var command = new Command(
            "predict",
            "Each row's survival or incidence under a saved model. Its limits are as saved, "
            + "unless --level or --ci is given.") { model, at, values };
        var source = new SourceOptions(command, terminal);
        var confidence = new ConfidenceOptions(command);
        var output = new OutputOptions(command, terminal);
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var times = parsed.GetValue(at) ?? throw Refusal.Of($"Give the times to predict at with {at.Name}, as {at.Name} 90,365.");
            var saved = Read(parsed.GetRequiredValue(model));
            var asked = confidence.Read(parsed);
            var path = source.Paths(parsed)[0];
            bool IsGiven(string option) => parsed.GetResult(option) is System.CommandLine.Parsing.OptionResult { Implicit: false };
            var predictor = saved.WithConfidence(new(
                (IsGiven("--level") ? asked : saved.Confidence).Level,
                (IsGiven("--ci") ? asked : saved.Confidence).Scale));

            var reading = source.Read(parsed, path, Shape.Subjects(predictor));
            var table = predictor.PredictAt(
                reading.Sample,
                times,
                parsed.GetValue(values) || PostgresAddress.Is(path) ? predictor.Columns : []);
            plot.Save(
                parsed,
                () =>
                    Chart.Overlay(reading.Sample.Distinct()
                        .Select(subject => predictor.Predict(subject).ToChart().WithName(subject.ToString()))));
            terminal.Report(
                reading.DroppedRows > 0
                    ? [new("rows-renumbered", $"The column row counts only the rows that were kept; {values.Name} shows which each is.")]
                    : []);
            output.Print(parsed, predictor, table);
        });
        return command;
    }

    private static Predictor Read(string path)
    {
        try
        {
            return !File.Exists(path) ? throw Refusal.Of($"There is no such file; give the saved model first, and then the data.")
                : new FileInfo(path).Length > LargestModel
                    ? throw Refusal.Of($"The file is larger than the limit of {LargestModel} bytes for a saved model.")
                : Predictor.FromJson(File.ReadAllText(path));
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException($"{path}: {refusal.Message}", refusal);
        }
    }
}
