using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The options that all regression commands have: the data, the covariates, the variance, the tests and the saved model.</summary>
internal sealed class ModelOptions
{
    private readonly Terminal terminal;
    private readonly CovariateOptions covariates;
    private readonly OutputPath save = Options.Output("--save", "MODEL.json", "Also save the model, for survival predict.");
    private readonly ConfidenceOptions confidence;

    private readonly Choice<TestMethod> test = Options.Choice(
        "--test",
        "The test of --show terms. With a robust variance it starts as wald.",
        ("likelihood-ratio", TestMethod.LikelihoodRatio),
        ("wald", TestMethod.Wald),
        ("score", TestMethod.Score),
        ("robust-score", TestMethod.RobustScore));

    public ModelOptions(Command command, Terminal terminal)
    {
        (this.terminal, covariates) = (terminal, new(command));
        command.AddUnder(Heading.Analysis, test);
        command.AddUnder(Heading.Output, save);
        (Input, confidence, Output) = (new(command, terminal), new(command), new(command, terminal));
    }

    public ObservationOptions Input { get; }

    public OutputOptions Output { get; }

    public Option Test => test;

    public Option Save => save;

    public static Option<bool> RobustOption() => Options.Flag("--robust", "Use the sandwich variance, as clusters and sampling weights always do.");

    /// <summary>Refuses options that only another choice of <c>--show</c> would use.</summary>
    public static void RequireShown(ParseResult parsed, bool isShown, string name, params Option[] options)
    {
        if (!isShown && Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw Refusal.Of($"{idle.Name} needs --show {name}.");
        }
    }

    public CovariateColumns Columns(ParseResult parsed) => covariates.Columns(parsed);

    /// <summary>Reads the sample of a model that would say nothing without covariates.</summary>
    public RegressionSample ReadWithCovariates(ParseResult parsed, CovariateColumns chosen) =>
        Input.Columns(parsed) is var columns && chosen.Covariates.Count + columns.GroupColumns.Count == 0 && columns.Group is null
            ? throw new InvalidInputException("Name the covariates with --covariates, as --covariates arm,age.")
            : Input.Source.Read(parsed, Shape.Covariates(columns, chosen));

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

    public CovariateTests Terms(ParseResult parsed, RegressionModel model) => test.ReadIfGiven(parsed) is { } method ? model.TestCovariates(method) : model.TestCovariates();

    public void SaveIfAsked(ParseResult parsed, RegressionModel model)
    {
        if (parsed.GetValue(save) is { } path)
        {
            OutputFile.Write(path, model.ToPredictor().ToJson());
        }
    }
}
