using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Survival.Functional.Cli;

/// <summary>The options that make a Cox model a penalised one, or give it a frailty.</summary>
internal sealed partial class PenaltyOptions
{
    private const string Mixture = "elastic-net:";

    private readonly Option<string?> penalty = Options.Text(
        "--penalty",
        "KIND",
        "Shrink the coefficients: ridge, lasso, or elastic-net:ALPHA.");
    private readonly Option<string?> lambda = Options.Text(
        "--lambda",
        "X|cv|cv-1se",
        "The penalty's weight, or how cross-validation chooses it. Default: cv.");
    private readonly Option<string[]> unpenalised = Options.Repeated("--unpenalised", "TERM,…", "The covariates that the penalty spares.");
    private readonly Option<string?> frailty = Options.Text("--frailty", "COLUMN", "Give each level of the column a shared gamma frailty.");

    public PenaltyOptions(Command command) => command.AddUnder(Heading.Analysis, penalty, lambda, unpenalised, frailty);

    public string? Frailty(ParseResult parsed) => parsed.GetValue(frailty);

    /// <summary>The penalty, if there is one. Options and tables that need one, or a frailty, are refused without.</summary>
    public ElasticNet? Read(ParseResult parsed, Shown shown, Folds folds)
    {
        var kind = parsed.GetValue(penalty);
        parsed.RefuseBeside($"a model without {penalty.Name}", kind is null ? [lambda, unpenalised] : []);
        parsed.RefuseBeside(penalty.Name, kind is null ? [] : [frailty]);
        Shown[] common = [Shown.Coefficients, Shown.Fit, Shown.Validation, Shown.Calibration];
        var fits = kind is not null ? common.Contains(shown) || shown == Shown.Path
            : Frailty(parsed) is not null ? common.Contains(shown) || shown == Shown.Frailties
            : shown is not (Shown.Path or Shown.Frailties);
        if (!fits)
        {
            throw Refusal.Of(
                $"--show path needs {penalty.Name}, and --show frailties needs {frailty.Name}. Those models otherwise have coefficients, fit, validation and calibration.");
        }

        var chosen = kind switch
        {
            null => null,
            "ridge" => ElasticNet.Ridge,
            "lasso" => ElasticNet.Lasso,
            _ when kind.StartsWith(Mixture, StringComparison.Ordinal)
                && NumberIn(kind[Mixture.Length..]) is { } alpha => new ElasticNet(alpha),
            _ => throw Refusal.Of($"{penalty.Name} is \"{kind}\"; write ridge, lasso, or a mixture as {Mixture}0.5."),
        };
        return parsed.GetValue(lambda) switch
        {
            null or "cv" => chosen?.WithCrossValidation(LambdaRule.Minimum, folds),
            "cv-1se" => chosen!.WithCrossValidation(LambdaRule.OneStandardError, folds),
            var text => chosen!.WithLambda(
                NumberIn(text) ?? throw Refusal.Of($"{lambda.Name} is \"{text}\"; write a number, cv or cv-1se.")),
        };
    }

    public bool DrawsFolds(ParseResult parsed) =>
        parsed.GetValue(penalty) is not null && parsed.GetValue(lambda) is null or "cv" or "cv-1se";

    /// <summary>The penalty without the spared covariates. A covariate's whole name wins over a list.</summary>
    public ElasticNet Sparing(ParseResult parsed, ElasticNet chosen, RegressionSample sample)
    {
        IEnumerable<string> Names(string entry) => sample.Covariates.Contains(entry) ? [entry] : Commas().Split(entry);
        return chosen.Sparing([.. (parsed.GetValue(unpenalised) ?? []).SelectMany(Names).Select(name => name.Trim())]);
    }

    private static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    // Those outside parentheses.
    [GeneratedRegex(@",(?![^(]*\))")]
    private static partial Regex Commas();
}
