using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival milestone</c>.</summary>
internal static class MilestoneCommand
{
    private static readonly (string Name, MilestoneMethod? Method)[] Methods =
    [
        ("probit", MilestoneMethod.Probit), ("log-probit", MilestoneMethod.LogProbit), ("spearman-karber", MilestoneMethod.SpearmanKarber),
        ("log-spearman-karber", MilestoneMethod.LogSpearmanKarber), ("normal-recall", MilestoneMethod.NormalRecall), ("uncorrected", MilestoneMethod.UncorrectedRetrospective),
        ("corrected", MilestoneMethod.CorrectedRetrospective), ("mle", MilestoneMethod.MaximumLikelihood), ("mle-exact", MilestoneMethod.ExactAgeMaximumLikelihood),
    ];

    public static Command Create(Terminal terminal)
    {
        var method = Options.Choice("--method", $"The estimator: {string.Join(", ", Methods.Select(each => each.Name))}, or all that the data allow.", [("all", null), .. Methods]);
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
                (true, _) => comparison => comparison.Estimates.Any(estimate => estimate.Classes is not null)
                    ? comparison.ToClassTable()
                    : throw new InvalidInputException("--classes needs recalled ages and one of the methods uncorrected, corrected, mle and mle-exact."),
                (_, { } probabilities) => comparison => comparison.Estimates.Any(estimate => estimate.Normal is not null)
                    ? comparison.ToQuantileTable(probabilities)
                    : throw new InvalidInputException("--quantiles needs an estimate by one of the methods probit, log-probit and normal-recall."),
                _ => comparison => comparison.ToTable(),
            };
            var results = input.ReadSurveys(parsed).Map(survey => method.Read(parsed) is { } one
                ? MilestoneComparison.From(Milestone.Fit(survey, one, limits))
                : Milestone.Compare(survey, limits));

            var table = input.IsGrouped(parsed) ? results.ToTableBy(tableOf) : tableOf(results.Groups[0].Value);
            plot.Save(parsed, () => results.ToChart());
            output.Print(parsed, results, table);
        });
        return command;
    }
}
