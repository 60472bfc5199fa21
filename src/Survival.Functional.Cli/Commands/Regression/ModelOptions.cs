using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The options that all regression commands have: the data, the covariates, the variance, the tests and the saved model.</summary>
internal sealed class ModelOptions
{
    private readonly Terminal terminal;
    private readonly CovariateOptions covariates;
    private readonly OutputPath save = Options.Output("--save", "MODEL.json", "Also save the model, for survival predict.");
    private readonly Option<ValueList<double>?> saveAt = Options.Numbers(
        "--save-at",
        "T,…",
        "Save only what predicts at these times, for a small file.");
    private readonly ConfidenceOptions confidence;

    private readonly Choice<TestMethod> test = Options.Choice(
        "--test",
        "The test of --show terms. With a robust variance it starts as wald.",
        ("likelihood-ratio", TestMethod.LikelihoodRatio),
        ("wald", TestMethod.Wald),
        ("score", TestMethod.Score),
        ("robust-score", TestMethod.RobustScore));

    private readonly Option<ValueList<double>?> values = Options.Numbers(
        "--values",
        "V,…",
        "The values of --show effect. Default: the range of the data.");

    public ModelOptions(Command command, Terminal terminal, string times = "The horizons of --show validation or calibration.")
    {
        this.terminal = terminal;
        covariates = new(command);
        command.AddUnder(Heading.Analysis, test, Term, values);
        Validation = new(command, times);
        command.AddUnder(Heading.Output, save, saveAt);
        Input = new(command, terminal);
        confidence = new(command);
        Output = new(command, terminal);
    }

    public ObservationOptions Input { get; }

    public OutputOptions Output { get; }

    public CrossValidationOptions Validation { get; }

    public Option<string?> Term { get; } =
        Options.Text("--term", "TERM", "The column of --show effect or, in a Cox model, the term of the Schoenfeld plot.");

    public Option Test => test;

    public Option Save => save;

    /// <summary>The option <c>--show</c>, with the choices of every model and then these.</summary>
    public static Choice<Shown> ShowOption(string description, params (string, Shown)[] own) => Options.Choice(
        "--show",
        description,
        [
            ("coefficients", Shown.Coefficients),
            ("fit", Shown.Fit),
            ("terms", Shown.Terms),
            .. own,
            ("effect", Shown.Effect),
            ("covariance", Shown.Covariance),
            ("validation", Shown.Validation),
            ("calibration", Shown.Calibration),
        ]);

    public static Option<bool> RobustOption() =>
        Options.Flag("--robust", "Use the sandwich variance, as clusters and sampling weights always do.");

    /// <summary>Refuses options that only another choice of <c>--show</c> would use.</summary>
    public static void RequireShown(ParseResult parsed, bool isShown, string name, params Option[] options)
    {
        if (!isShown && Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw Refusal.Of($"{idle.Name} needs --show {name}.");
        }
    }

    /// <summary>The columns to read. It also refuses options that belong to another table.</summary>
    public CovariateColumns Columns(ParseResult parsed, Shown shown, bool drawsFolds = false)
    {
        if (parsed.GetValue(saveAt) is not null && parsed.GetValue(save) is null)
        {
            throw Refusal.Of($"{saveAt.Name} needs {save.Name}.");
        }

        Validation.Check(parsed, shown, drawsFolds);
        RequireShown(parsed, shown == Shown.Terms, "terms", test);
        RequireShown(parsed, shown == Shown.Effect, "effect", values);
        RequireShown(parsed, shown is Shown.Effect or Shown.Proportionality, "proportionality or effect", Term);
        if (shown == Shown.Effect && parsed.GetValue(Term) is null)
        {
            throw Refusal.Of($"Name the column of --show effect with {Term.Name}, as {Term.Name} age.");
        }

        // An effect takes its references itself, since they may be numbers.
        var columns = covariates.Columns(parsed);
        return shown == Shown.Effect ? columns with { References = [] } : columns;
    }

    /// <summary>Reads the sample of a model that would say nothing without covariates.</summary>
    public RegressionSample ReadWithCovariates(ParseResult parsed, CovariateColumns chosen, string? frailty = null)
    {
        var columns = Input.Columns(parsed);
        return frailty is not null && columns.Cluster is not null
            ? throw Refusal.Of($"--cluster does not apply beside --frailty, which names the clusters.")
            : frailty is null && chosen.Covariates.Count + columns.GroupColumns.Count == 0 && columns.Group is null
            ? throw new InvalidInputException("Name the covariates with --covariates, as --covariates arm,age.")
            : Input.Source.Read(parsed, Shape.Covariates(columns with { Cluster = frailty ?? columns.Cluster }, chosen));
    }

    /// <summary>Runs a fit with the chosen limits, and with progress shown if it is long.</summary>
    public T Fit<T>(ParseResult parsed, bool isRobust, Func<RegressionOptions, T> fit)
    {
        var options = RegressionOptions.Default.WithConfidence(confidence.Read(parsed)).WithCancellation(terminal.Cancellation)
            .WithVariance(isRobust ? RegressionVariance.Robust : RegressionVariance.Automatic);
        try
        {
            return fit(terminal.Progress is { } bar ? options.WithProgress(bar) : options);
        }
        finally
        {
            terminal.Progress?.Clear();
        }
    }

    /// <summary>One of the tables that every model has.</summary>
    public View ViewOf(ParseResult parsed, RegressionModel model, Shown shown) =>
        terminal.While("Computing", () => Computed(parsed, model.WithCancellation(terminal.Cancellation), shown));

    private View Computed(ParseResult parsed, RegressionModel model, Shown shown) => shown switch
    {
        Shown.Fit => new(model, model.ToFitTable(), model.ToChart),
        Shown.Terms when Terms(parsed, model) is var tests => new(tests, tests.ToTable(), model.ToChart),
        Shown.Effect => View.Of(Effect(parsed, model)),
        Shown.Validation or Shown.Calibration => Validation.ViewOf(parsed, model, shown),
        Shown.Covariance => new(model, model.ToCovarianceTable(), model.ToChart),
        _ => new(model, Filled(Output.IsForPeople(parsed) ? model.ToTableWithLevels() : model.ToTable()), model.ToChart),
    };

    /// <summary>Saves the model and the chart if asked, and prints the view with the model's notices.</summary>
    public void Finish<TModel>(ParseResult parsed, TModel model, View view, PlotOptions plot)
        where TModel : SurvivalResult, IPredictingModel
    {
        SaveIfAsked(parsed, model);
        plot.Save(parsed, view.Chart);
        terminal.Report(model.Notices.Concat(view.Remarks).Except(view.Result.Notices));
        Output.Print(parsed, view.Result, view.Table);
    }

    public void SaveIfAsked(ParseResult parsed, IPredictingModel model)
    {
        if (parsed.GetValue(save) is { } path)
        {
            var predictor = terminal.While("Saving", model.ToPredictor);
            OutputFile.Write(path, (parsed.GetValue(saveAt) is { } times ? predictor.KeepingTimes(times) : predictor).ToJson());
        }
    }

    // Profile limits are computed when they are read, which should be while the progress is shown.
    private static Table Filled(Table table) => Table.From(table.Columns, table.Rows);

    private CovariateTests Terms(ParseResult parsed, RegressionModel model) =>
        test.ReadIfGiven(parsed) is { } method ? model.TestCovariates(method) : model.TestCovariates();

    private Effect Effect(ParseResult parsed, RegressionModel model)
    {
        var column = parsed.GetValue(Term)!;
        var reference = covariates.References(parsed).Aggregate(Subject.Empty, (sofar, each) => sofar.With(each.Column, each.Level));
        return parsed.GetValue(values) is { } given ? model.Effect(column, reference, given) : model.Effect(column, reference);
    }
}
