using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival parametric</c>.</summary>
internal sealed class ParametricCommand
{
    private readonly Option<string?> left = Options.Text(
        "--left",
        "COLUMN",
        "For intervals: the last time seen free of the event; empty if never.");
    private readonly Option<string?> right = Options.Text(
        "--right",
        "COLUMN",
        "For intervals: the first time seen with the event; empty or Inf if never.");
    private readonly Option<bool> robust = ModelOptions.RobustOption();
    private readonly Option<ValueList<double>?> quantiles = Options.Numbers(
        "--quantiles",
        "P,…",
        "The quantiles of --show summary; 0.1 is the B10 life. Default: 0.1,0.5.");
    private readonly Option<ValueList<double>?> tau = Options.Numbers("--tau", "T,…", "The limits of restricted means in --show summary.");
    private readonly Option<double?> until = Options.Number(
        "--until",
        "T",
        "Draw the fit over the data up to this time. Default: half as far again as the data.");

    private readonly Option<string?> distribution = Options.Text(
        "--distribution",
        "FAMILY,…",
        "weibull, exponential, log-normal, log-logistic, gompertz, gamma, generalised-gamma or royston-parmar[:KNOTS]. "
        + "Several are ranked by AIC and BIC: all is the first four, and standard the first seven. Default: weibull.");
    private readonly Option<double?> shape = Options.Number(
        "--shape",
        "X",
        "Fix the Weibull shape. With no failure, print one-sided lower limits.");

    private readonly Choice<Shown> show = ModelOptions.ShowOption(
        "What to print. With covariates, summary and curve are where numbers are 0 and categories at their reference.",
        ("hazard-ratios", Shown.HazardRatios),
        ("summary", Shown.Summary),
        ("curve", Shown.Curve));

    private readonly Choice<LimitMethod> limits = Options.Choice(
        "--limits", "The limits of a summary or curve. The likelihood ratio needs a model without covariates.", ("wald", LimitMethod.Wald), ("likelihood-ratio", LimitMethod.LikelihoodRatio));

    private readonly Choice<Plot> kind = Options.Choice(
        "--plot-type", "What the chart shows: the fit over the data, probability paper, or the ratios.", ("survival", Plot.Survival), ("probability", Plot.Probability), ("forest", Plot.Forest));

    private enum Plot
    {
        Survival,
        Probability,
        Forest,
    }

    public static Command Create(Terminal terminal)
    {
        var own = new ParametricCommand();
        var command = new Command(
            "parametric",
            "Weibull and other parametric models, with or without covariates. With --group, a model for each group.") { own.distribution, own.shape };
        var model = new ModelOptions(
            command,
            terminal,
            "Print the curve and its hazard at these times, which may be past the data; or the horizons of a validation.");
        Array.ForEach<Option>([own.robust, own.show, own.quantiles, own.tau, own.limits], command.Add);
        command.AddUnder(Heading.Columns, own.left, own.right);
        command.Declines("a parametric model has none; use --group for a model of each", "--strata");
        var plot = new PlotOptions(command, own.kind, own.until);
        command.SetAction(parsed => own.Run(parsed, model, plot, terminal));
        return command;
    }

    private void Run(ParseResult parsed, ModelOptions options, PlotOptions plot, Terminal terminal)
    {
        var families = Families(parsed);
        var isList = families.Count > 1 || parsed.GetValue(distribution)?.Contains(',', StringComparison.Ordinal) == true;
        var shown = Chosen(parsed, options, isList);
        var covariates = options.Columns(parsed, shown) with { Left = parsed.GetValue(left), Right = parsed.GetValue(right) };
        var columns = options.Input.Columns(parsed, impliedEnd: covariates.Right);
        var hasGroups = columns.Group is not null || columns.GroupColumns.Count > 0;
        parsed.RefuseBeside(
            "groups, which each have a model; make the column a covariate, or choose one with --where",
            hasGroups ? [options.Save] : []);

        var sample = options.Input.Source.Read(parsed, Shape.Covariates(columns, covariates));
        var groups = hasGroups
            ? sample.ByGroup(sample.Covariates[0])
            : Grouped.From([new Group<RegressionSample>(Grouped.Everyone, sample)]);
        void Print<T>(Grouped<T> results, Func<T, Table> table)
            where T : SurvivalResult =>
                options.Output.Print(
                    parsed,
                    results,
                    terminal.While("Computing", () => hasGroups ? results.ToTableBy(table) : table(results.Groups[0].Value)));

        var times = parsed.GetValue(options.Validation.At);
        var shares = parsed.GetValue(quantiles) ?? [0.1, 0.5];
        Table TableOf(ParametricCurve curve) => shown == Shown.Summary
            ? curve.ToSummaryTable(shares, parsed.GetValue(tau) ?? [])
            : times is null ? curve.ToTable() : curve.ToTable(times);
        ParametricCurve CurveOf(ParametricModel model) => model.WithCancellation(terminal.Cancellation).Baseline(limits.Read(parsed));
        Notice[] atZero = shown is Shown.Summary or Shown.Curve && covariates.Covariates.Count > 0
            ? [new(
                "at-zero",
                "These figures are where all numbers are 0 and all categories at their reference; "
                + "for other values use --save and survival predict.")]
            : [];

        if (isList)
        {
            var rankings = options.Fit(
                parsed,
                parsed.GetValue(robust),
                chosen => groups.Map(group => Parametric.Compare(group, families, chosen)));
            plot.Save(
                parsed,
                () => rankings.ToChart(ranking => parsed.GetValue(until) is { } end ? ranking.ToChart(end) : ranking.ToChart()));
            if (shown == Shown.Coefficients && show.ReadIfGiven(parsed) is null)
            {
                Print(rankings, ranking => ranking.ToTable());
                return;
            }

            terminal.Report(atZero);
            var compared = rankings.Map(ranking => ranking.SideBySide(model => shown switch
            {
                Shown.Summary or Shown.Curve => TableOf(CurveOf(model)),
                Shown.HazardRatios => model.HazardRatios().ToTable(),
                _ => options.ViewOf(parsed, model, shown).Table,
            }));
            Print(compared, comparison => comparison.ToTable());
            return;
        }

        if (parsed.GetValue(shape) is { } known && groups.Groups.Any(group => !group.Value.HasEvents))
        {
            var isShown = shown is Shown.Summary or Shown.Curve || show.ReadIfGiven(parsed) is null;
            parsed.RefuseBeside(
                "a sample with no failure, which has only lower limits",
                [tau, limits, kind, until, plot.File, options.Save, .. isShown ? [] : new Option[] { show }]);
            var bounds = options.Fit(
                parsed,
                parsed.GetValue(robust),
                chosen => groups.Map(group => Parametric.WithoutFailures(group, known, chosen)));
            Print(bounds, bound => shown != Shown.Curve
                ? bound.ToSummaryTable(shares)
                : bound.ToTable(times ?? throw Refusal.Of($"With no failure, name the times of the curve with --at.")));
            return;
        }

        var family = families[0];
        var models = options.Fit(parsed, parsed.GetValue(robust), chosen => groups.Map(group => Parametric.Fit(group, family, chosen)));
        var curves = shown is Shown.Summary or Shown.Curve
            ? terminal.While("Finding limits", () => models.Map(CurveOf))
            : null;
        var views = new Dictionary<ParametricModel, View>(ReferenceEqualityComparer.Instance);
        foreach (var group in curves is null && shown != Shown.HazardRatios ? models.Groups : [])
        {
            views[group.Value] = options.ViewOf(parsed, group.Value, shown);
        }

        options.SaveIfAsked(parsed, models.Groups[0].Value);
        plot.Save(parsed, () => models.ToChart(model => kind.Read(parsed) switch
        {
            _ when HasOwnChart(shown) => views[model].Chart(),
            Plot.Probability => model.ToProbabilityChart(),
            Plot.Forest => model.ToForestChart(),
            _ => parsed.GetValue(until) is { } end ? model.ToSurvivalChart(end) : model.ToSurvivalChart(),
        }));
        if (curves is not null)
        {
            terminal.Report(models.Map(model => model.ToPredictor()).Notices);
            terminal.Report(atZero);
            Print(curves, TableOf);
        }
        else if (shown == Shown.HazardRatios)
        {
            Print(models.Map(model => model.HazardRatios()), result => result.ToTable());
        }
        else
        {
            Print(models.Map(model => views[model].Result), result =>
                views.Values.First(view => ReferenceEquals(view.Result, result)).Table);
        }
    }

    private static bool HasOwnChart(Shown shown) => shown == Shown.Effect || CrossValidationOptions.Serve(shown);

    private ValueList<ParametricFamily> Families(ParseResult parsed)
    {
        static ValueList<ParametricFamily> Named(string name) => name.Trim().ToLowerInvariant() switch
        {
            "all" => ParametricFamily.All,
            "standard" => ParametricFamily.Standard,
            _ => [ParametricFamily.Parse(name)],
        };
        ValueList<ParametricFamily> named = [.. (parsed.GetValue(distribution) ?? "weibull").Split(',').SelectMany(name => Named(name))];
        return parsed.GetValue(shape) is not { } known ? named
            : named.Contains(ParametricFamily.Weibull)
                ? [.. named.Select(family => family == ParametricFamily.Weibull ? ParametricFamily.WeibullWithShape(known) : family)]
            : throw Refusal.Of($"{shape.Name} fixes a Weibull shape, so it needs {distribution.Name} weibull.");
    }

    // Options that belong to one table choose it, unless --show says otherwise.
    private Shown Chosen(ParseResult parsed, ModelOptions options, bool isList)
    {
        var at = options.Validation.At;
        parsed.RefuseBeside("several families; choose one", isList ? [kind, options.Save] : []);
        parsed.RefuseBeside("this --show, which has its own chart", HasOwnChart(show.Read(parsed)) ? [kind, until] : []);
        parsed.RefuseBeside("this --plot-type", kind.Read(parsed) == Plot.Survival ? [] : [until]);
        var shown = show.ReadIfGiven(parsed) ?? (parsed.GetValue(at) is not null ? Shown.Curve
            : (parsed.GetValue(quantiles) ?? parsed.GetValue(tau)) is not null || limits.ReadIfGiven(parsed) is not null ? Shown.Summary
            : Shown.Coefficients);
        ModelOptions.RequireShown(parsed, shown == Shown.Curve || CrossValidationOptions.Serve(shown), "curve", at);
        ModelOptions.RequireShown(parsed, shown == Shown.Summary, "summary", quantiles, tau);
        ModelOptions.RequireShown(parsed, shown is Shown.Summary or Shown.Curve, "summary or curve", limits);
        return shown;
    }
}
