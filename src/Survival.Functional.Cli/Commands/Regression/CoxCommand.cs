using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival cox</c>.</summary>
internal sealed class CoxCommand
{
    private readonly Option<string?> strata = Options.Text(
        "--strata",
        "COLUMN,…",
        "The columns whose strata each have a baseline hazard of their own.");
    private readonly Choice<TieRule> ties = Options.Choice(
        "--ties",
        "The rule for events at one time.",
        ("efron", TieRule.Efron),
        ("breslow", TieRule.Breslow),
        ("exact", TieRule.Exact));
    private readonly Option<bool> firth = Options.Flag(
        "--firth",
        "Use Firth's penalty, which keeps estimates finite, with profile limits.");
    private readonly Option<string?> fromState = Options.Text(
        "--from-state",
        "STATE",
        "Model one transition, from this state to the --cause. Subjects begin in (start).");
    private readonly Option<string?> from = ObservationOptions.FromOption();
    private readonly Option<bool> robust = ModelOptions.RobustOption();
    private readonly Option<ValueList<double>?> split = Options.Numbers(
        "--split-at",
        "T,…",
        "Cut rows at these times, so that a product such as age:period has an effect in each period.");
    private readonly Option<string?> adjust = Options.Text(
        "--adjust",
        "COLUMN",
        "The category of --show adjusted. Default: the first covariate.");

    private readonly Choice<Shown> show = ModelOptions.ShowOption(
        "What to print. The chart follows it: a Schoenfeld plot, curves, the effect, or else the forest plot.",
        ("proportionality", Shown.Proportionality),
        ("baseline", Shown.Baseline),
        ("residuals", Shown.Residuals),
        ("adjusted", Shown.Adjusted),
        ("path", Shown.Path),
        ("frailties", Shown.Frailties));

    private readonly Choice<TimeScale> scale = Options.Choice(
        "--time-scale", "The scale of time in --show proportionality.", ("km", TimeScale.KaplanMeier), ("time", TimeScale.Time), ("rank", TimeScale.Rank), ("log", TimeScale.Log));

    public static Command Create(Terminal terminal)
    {
        var own = new CoxCommand();
        var command = new Command("cox", "Hazard ratios from the Cox model. Any --group is the first covariate.");
        var model = new ModelOptions(command, terminal);
        command.AddUnder(Heading.Analysis, own.fromState, own.from);
        Array.ForEach<Option>([own.strata, own.ties, own.firth, own.robust, own.split, own.show, own.scale, own.adjust], command.Add);
        var penalties = new PenaltyOptions(command);
        var plot = new PlotOptions(command);
        command.SetAction(parsed => own.Run(parsed, model, penalties, plot, terminal));
        return command;
    }

    private void Run(ParseResult parsed, ModelOptions options, PenaltyOptions penalties, PlotOptions plot, Terminal terminal)
    {
        var shown = show.Read(parsed);
        ModelOptions.RequireShown(parsed, shown == Shown.Proportionality, "proportionality", scale);
        ModelOptions.RequireShown(parsed, shown == Shown.Adjusted, "adjusted", adjust);
        var net = penalties.Read(parsed, shown, options.Validation.Folds(parsed));
        var columns = options.Columns(parsed, shown, penalties.DrawsFolds(parsed)) with
        {
            Strata = parsed.GetValue(strata),
            SplitAt = parsed.GetValue(split) ?? [],
            FromState = parsed.GetValue(fromState),
            From = parsed.GetValue(from),
        };
        if (shown == Shown.Proportionality)
        {
            plot.Require(parsed, options.Term);
        }

        var sample = options.ReadWithCovariates(parsed, columns, penalties.Frailty(parsed));
        var penalty = parsed.GetValue(firth) ? Penalty.Firth : Penalty.None;
        T Fit<T>(Func<RegressionOptions, T> fit) =>
            options.Fit(parsed, parsed.GetValue(robust), chosen => fit(chosen.WithTies(ties.Read(parsed)).WithPenalty(penalty)));
        View Judged(IPredictingModel fitted) => terminal.While("Cross-validating", () => options.Validation.ViewOf(parsed, fitted, shown));

        if (net is not null)
        {
            var shrunk = Fit(chosen => PenalisedCox.Fit(sample, penalties.Sparing(parsed, net, sample), chosen));
            Chart Usual() => penalties.DrawsFolds(parsed) ? shrunk.Path.ToDevianceChart() : shrunk.Path.ToChart();
            var own = shown == Shown.Path ? terminal.While("Following the path", () => View.Of(shrunk.Path))
                : CrossValidationOptions.Serve(shown) ? Judged(shrunk)
                : new(shrunk, shown == Shown.Fit ? shrunk.ToFitTable() : shrunk.ToTable(), Usual);
            options.Finish(parsed, shrunk, own, plot);
            return;
        }

        if (penalties.Frailty(parsed) is { } column)
        {
            var frail = Fit(chosen => FrailtyCox.Fit(sample, sample.Clusters ?? column, chosen));
            var table = shown == Shown.Fit ? frail.ToFitTable() : shown == Shown.Frailties ? frail.ToFrailtyTable() : frail.ToTable();
            options.Finish(parsed, frail, CrossValidationOptions.Serve(shown) ? Judged(frail) : new(frail, table, frail.ToChart), plot);
            return;
        }

        var model = Fit(chosen => Cox.Fit(sample, chosen));

        View Curves(Func<CoxModel, Grouped<PredictedCurve>> find) => terminal.While("Computing the curves", () =>
        {
            var curves = find(model.WithCancellation(terminal.Cancellation));
            return new View(curves, curves.ToTable(), () => curves.ToChart()) { Remarks = model.ToPredictor().Notices };
        });

        var view = shown switch
        {
            Shown.Proportionality when model.TestProportionality(scale.Read(parsed)) is var test =>
                new(test, test.ToTable(), () => parsed.GetValue(options.Term) is { } name ? test.ToChart(name) : test.ToChart()),
            Shown.Baseline => Curves(fit => fit.Baseline()),
            Shown.Residuals when model.Residuals() is var residuals => new(residuals, residuals.ToTable(), model.ToChart),
            Shown.Adjusted => Curves(fit => fit.Adjusted(parsed.GetValue(adjust) ?? sample.Covariates[0])),
            _ => options.ViewOf(parsed, model, shown),
        };
        options.Finish(parsed, model, view, plot);
    }
}
