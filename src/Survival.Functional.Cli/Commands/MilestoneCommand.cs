using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival milestone</c>.</summary>
internal static class MilestoneCommand
{
    public static readonly (string Name, MilestoneMethod? Method)[] Methods =
    [
        ("probit", MilestoneMethod.Probit), ("log-probit", MilestoneMethod.LogProbit), ("spearman-karber", MilestoneMethod.SpearmanKarber),
        ("log-spearman-karber", MilestoneMethod.LogSpearmanKarber), ("normal-recall", MilestoneMethod.NormalRecall), ("uncorrected", MilestoneMethod.UncorrectedRetrospective),
        ("corrected", MilestoneMethod.CorrectedRetrospective), ("mle", MilestoneMethod.MaximumLikelihood), ("mle-exact", MilestoneMethod.ExactAgeMaximumLikelihood),
    ];

    public static Command Create(Terminal terminal)
    {
        string[] names = [.. Methods.Select(each => each.Name), "logit", "log-logit"];
        var method = Options.Choice("--method", $"The estimator: {string.Join(", ", names)}; or all but the logits that the data allow.", [("all", "all"), .. names.Select(name => (name, name))]);
        var natural = Options.Flag("--natural-response", "Estimate the share that responds without a dose, as when controls die. The default method is then log-probit.");
        method.HelpName = "NAME";
        var classes = Options.Flag("--classes", "Print the class probabilities of the distribution-free methods for recalled ages.");
        var quantiles = Options.Numbers("--quantiles", "P,…", "Print these quantiles of the probit, logit and normal models, with Fieller's limits too.");
        var command = new Command("milestone", "The mean age at a milestone, or a median dose, from yes/no answers or recalled ages.") { method, natural, classes, quantiles };
        var (input, confidence, output) = (new SurveyOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));
        var plot = new PlotOptions(command);
        command.Declines("people are asked once, whatever their answer, so there is no risk set to enter", "--entry");

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            void Print<T>(Grouped<T> results, Func<T, Table> tableOf)
                where T : SurvivalResult, IChartable
            {
                var table = input.IsGrouped(parsed) ? results.ToTableBy(tableOf) : tableOf(results.Groups[0].Value);
                plot.Save(parsed, () => results.ToChart());
                output.Print(parsed, results, table);
            }

            if (AssayModelOf(method.Read(parsed), parsed.GetValue(natural)) is { } model)
            {
                parsed.RefuseBeside("a logit or a natural response", classes);
                Print(input.ReadSurveys(parsed).Map(survey => Assay.Fit(survey, model, limits)), fit => parsed.GetValue(quantiles) is { } shares ? fit.ToQuantileTable(shares) : fit.ToTable());
                return;
            }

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
            var chosen = Array.Find(Methods, each => each.Name == method.Read(parsed)).Method;
            Print(input.ReadSurveys(parsed).Map(survey => chosen is { } one ? MilestoneComparison.From(Milestone.Fit(survey, one, limits)) : Milestone.Compare(survey, limits)), tableOf);
        });
        return command;
    }

    /// <summary>The assay that was asked for; <c>null</c> for the estimators of a milestone.</summary>
    private static AssayModel? AssayModelOf(string method, bool isNatural) =>
        method is "logit" or "log-logit" || (isNatural && method is "probit" or "log-probit" or "all")
            ? new()
            {
                Link = method is "logit" or "log-logit" ? Link.Logit : Link.Probit,
                Scale = method is "logit" or "probit" ? DoseScale.Linear : DoseScale.Log,
                NaturalResponse = isNatural ? NaturalResponse.Estimated : NaturalResponse.None,
            }
        : isNatural ? throw Refusal.Of($"Only a fitted curve can tell a natural response from an early one, and {method} has none for it; use log-probit, probit, log-logit or logit.")
        : null;
}
