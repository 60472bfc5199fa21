using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival milestone</c>.</summary>
internal static class MilestoneCommand
{
    public static Command Create(Terminal terminal)
    {
        var method = Options.Choice<MilestoneMethod?>(
            "--method",
            $"The estimator: {string.Join(", ", Enum.GetValues<MilestoneMethod>().Select(each => each.Name()))}, or all that the data allow.",
            [("all", null), .. Enum.GetValues<MilestoneMethod>().Select(each => (each.Name(), (MilestoneMethod?)each))]);
        method.HelpName = "NAME";
        var classes = Options.Flag("--classes", "Print the class probabilities of the distribution-free methods for recalled ages.");
        var quantiles = Options.Numbers("--quantiles", "P,…", "Print these quantiles of the normal models, with Fieller's limits too.");
        var command = new Command("milestone", "The mean age at a milestone, or a median dose, from yes/no answers or recalled ages.") { method, classes, quantiles };
        var (input, confidence, output) = (new SurveyOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            Func<MilestoneComparison, Table> tableOf = (parsed.GetValue(classes), parsed.GetValue(quantiles)) switch
            {
                (true, not null) => throw new InvalidInputException("--classes and --quantiles print different tables; give one of them."),
                (true, _) => ClassTable,
                (_, { } probabilities) => comparison => QuantileTable(comparison, probabilities),
                _ => comparison => comparison.ToTable(),
            };
            var results = input.ReadSurveys(parsed).Map(survey => method.Read(parsed) is { } one
                ? new MilestoneComparison([Milestone.Fit(survey, one, limits)], [])
                : Milestone.Compare(survey, limits));

            var table = input.IsGrouped(parsed) ? results.ToTable(tableOf) : tableOf(results.Groups[0].Value);
            plot.Save(parsed, () => results.ToChart());
            output.Print(parsed, results, table);
        });
        return command;
    }

    private static Table ClassTable(MilestoneComparison comparison) => ByMethod(
        comparison,
        estimate => estimate.Classes?.ToTable(),
        "--classes needs recalled ages and one of the methods uncorrected, corrected, mle and mle-exact.");

    private static Table QuantileTable(MilestoneComparison comparison, ValueList<double> probabilities) => ByMethod(
        comparison,
        estimate => estimate.Normal is not { } model ? null : Table.Of(
            probabilities.Select(probability => (Probability: probability, Plain: model.Quantile(probability), Fieller: model.FiellerQuantile(probability))).ToArray(),
            ["probability", "quantile", "std_err", "lower", "upper", "fieller_lower", "fieller_upper"],
            row => [row.Probability, row.Plain.Value, row.Plain.StandardError, row.Plain.Lower, row.Plain.Upper, row.Fieller.Lower, row.Fieller.Upper]),
        "--quantiles needs an estimate by one of the methods probit, log-probit and normal-recall.");

    private static Table ByMethod(MilestoneComparison comparison, Func<MilestoneEstimate, Table?> tableOf, string ifNone)
    {
        (string, Table)[] parts = [.. from estimate in comparison.Estimates let table = tableOf(estimate) where table is not null select (estimate.Method.Name(), table)];
        return parts.Length > 0 ? Table.Stack("method", parts) : throw new InvalidInputException(ifNone);
    }
}
