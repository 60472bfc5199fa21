using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival fine-gray</c>.</summary>
internal static class FineGrayCommand
{
    private enum Shown
    {
        Coefficients,
        Fit,
        Terms,
        Baseline,
    }

    public static Command Create(Terminal terminal)
    {
        var show = Options.Choice(
            "--show", "What to print. The chart is the baseline's, or else the forest plot.", ("coefficients", Shown.Coefficients), ("fit", Shown.Fit), ("terms", Shown.Terms), ("baseline", Shown.Baseline));
        var command = new Command("fine-gray", "Subdistribution hazard ratios for one of several causes. Any --group is the first covariate.");
        var options = new ModelOptions(command, terminal);
        command.Add(show);
        command.Declines("a Fine–Gray model has none; make the column a covariate, or use survival cox --cause", "--strata");
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var (shown, columns) = (show.Read(parsed), options.Columns(parsed));
            ModelOptions.RequireShown(parsed, shown == Shown.Terms, "terms", options.Test);
            var sample = columns.Cause is null ? throw Refusal.Of($"Name the cause to model with --cause, as --cause 1.") : options.ReadWithCovariates(parsed, columns);
            var model = options.Fit(parsed, isRobust: true, chosen => FineGray.Fit(sample, chosen));
            SurvivalResult result = shown switch { Shown.Terms => options.Terms(parsed, model), Shown.Baseline => model.Baseline(), _ => model };

            options.SaveIfAsked(parsed, model);
            plot.Save(parsed, () => (result as IChartable ?? model).ToChart());
            terminal.Report(model.Notices.Except(result.Notices));
            options.Output.Print(parsed, result, shown == Shown.Fit ? model.ToFitTable() : result.ToTable());
        });
        return command;
    }
}
