using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival cox</c>.</summary>
internal sealed class CoxCommand
{
    private readonly Option<string?> strata = Options.Text("--strata", "COLUMN,…", "The columns whose strata each have a baseline hazard of their own.");
    private readonly Choice<TieRule> ties = Options.Choice("--ties", "The rule for events at one time.", ("efron", TieRule.Efron), ("breslow", TieRule.Breslow), ("exact", TieRule.Exact));
    private readonly Option<bool> firth = Options.Flag("--firth", "Use Firth's penalty, which keeps estimates finite, with profile limits.");
    private readonly Option<bool> robust = ModelOptions.RobustOption();
    private readonly Option<ValueList<double>?> split = Options.Numbers("--split-at", "T,…", "Cut rows at these times, so that a product such as age:period has an effect in each period.");
    private readonly Option<string?> adjust = Options.Text("--adjust", "COLUMN", "The category of --show adjusted. Default: the first covariate.");
    private readonly Option<string?> term = Options.Text("--term", "TERM", "The term of the Schoenfeld plot. Default: that with the smallest p-value.");

    private readonly Choice<Shown> show = Options.Choice(
        "--show",
        "What to print. The chart follows it: a Schoenfeld plot, curves, or else the forest plot.",
        ("coefficients", Shown.Coefficients),
        ("fit", Shown.Fit),
        ("terms", Shown.Terms),
        ("proportionality", Shown.Proportionality),
        ("baseline", Shown.Baseline),
        ("residuals", Shown.Residuals),
        ("adjusted", Shown.Adjusted));

    private readonly Choice<TimeScale> scale = Options.Choice(
        "--time-scale", "The scale of time in --show proportionality.", ("km", TimeScale.KaplanMeier), ("time", TimeScale.Time), ("rank", TimeScale.Rank), ("log", TimeScale.Log));

    private enum Shown
    {
        Coefficients,
        Fit,
        Terms,
        Proportionality,
        Baseline,
        Residuals,
        Adjusted,
    }

    public static Command Create(Terminal terminal)
    {
        var (own, command) = (new CoxCommand(), new Command("cox", "Hazard ratios from the Cox model. Any --group is the first covariate."));
        var model = new ModelOptions(command, terminal);
        Array.ForEach<Option>([own.strata, own.ties, own.firth, own.robust, own.split, own.show, own.scale, own.adjust], command.Add);
        var plot = new PlotOptions(command, own.term);
        command.SetAction(parsed => own.Run(parsed, model, plot, terminal));
        return command;
    }

    private void Run(ParseResult parsed, ModelOptions options, PlotOptions plot, Terminal terminal)
    {
        var shown = show.Read(parsed);
        ModelOptions.RequireShown(parsed, shown == Shown.Terms, "terms", options.Test);
        ModelOptions.RequireShown(parsed, shown == Shown.Proportionality, "proportionality", scale, term);
        ModelOptions.RequireShown(parsed, shown == Shown.Adjusted, "adjusted", adjust);

        var sample = options.ReadWithCovariates(parsed, options.Columns(parsed) with { Strata = parsed.GetValue(strata), SplitAt = parsed.GetValue(split) ?? [] });
        var model = options.Fit(parsed, parsed.GetValue(robust), chosen => Cox.Fit(sample, chosen.WithTies(ties.Read(parsed)).WithPenalty(parsed.GetValue(firth) ? Penalty.Firth : Penalty.None)));
        SurvivalResult result = shown switch
        {
            Shown.Terms => options.Terms(parsed, model),
            Shown.Proportionality => model.TestProportionality(scale.Read(parsed)),
            Shown.Baseline => model.Baseline(),
            Shown.Residuals => model.Residuals(),
            Shown.Adjusted => model.Adjusted(parsed.GetValue(adjust) ?? sample.Covariates[0]),
            _ => model,
        };

        options.SaveIfAsked(parsed, model);
        plot.Save(parsed, () => result switch
        {
            ProportionalityTest test => parsed.GetValue(term) is { } name ? test.ToChart(name) : test.ToChart(),
            Grouped<PredictedCurve> curves => curves.ToChart(),
            _ => model.ToChart(),
        });
        terminal.Report((result is Grouped<PredictedCurve> ? model.ToPredictor().Notices : model.Notices).Except(result.Notices));
        options.Output.Print(parsed, result, shown == Shown.Fit ? model.ToFitTable() : result.ToTable());
    }
}
