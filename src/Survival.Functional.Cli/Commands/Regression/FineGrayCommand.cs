using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival fine-gray</c>.</summary>
internal static class FineGrayCommand
{
    public static Command Create(Terminal terminal)
    {
        var show = ModelOptions.ShowOption(
            "What to print. The chart is the baseline's, the effect's, or else the forest plot.",
            ("baseline", Shown.Baseline));
        var command = new Command(
            "fine-gray",
            "Subdistribution hazard ratios for one of several causes. Any --group is the first covariate.");
        var options = new ModelOptions(command, terminal);
        command.Add(show);
        command.Declines("a Fine–Gray model has none; make the column a covariate, or use survival cox --cause", "--strata");
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var shown = show.Read(parsed);
            var columns = options.Columns(parsed, shown);
            var sample = columns.Cause is null
                ? throw Refusal.Of($"Name the cause to model with --cause, as --cause 1.")
                : options.ReadWithCovariates(parsed, columns);
            var model = options.Fit(parsed, isRobust: true, chosen => FineGray.Fit(sample, chosen));
            options.Finish(parsed, model, shown == Shown.Baseline ? View.Of(model.Baseline()) : options.ViewOf(parsed, model, shown), plot);
        });
        return command;
    }
}
