using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The options that name a model's covariates.</summary>
internal sealed class CovariateOptions
{
    private readonly Option<string[]> covariates = Options.Repeated(
        "--covariates",
        "TERM,…",
        "The covariates: columns, log(x), age/10, number(x), spline(x,4), cut(x,50|65), a:b, a*b, or . for all other columns.");
    private readonly Option<string[]> categorical = Options.Repeated(
        "--categorical",
        "COLUMN,…",
        "The covariates whose numbers are levels.");
    private readonly Option<string[]> reference = Options.Repeated(
        "--reference",
        "COLUMN=LEVEL",
        "The level that the others are compared with. Default: the first. For --show effect, also a number. May be repeated.");
    private readonly Option<string?> offset = Options.Text("--offset", "COLUMN", "A column to add to the linear predictor as it is.");
    private readonly Option<string?> cause = Options.Text("--cause", "K", "The cause to model. --event then holds causes, 0 for censored.");

    public CovariateOptions(Command command) => command.AddUnder(Heading.Analysis, covariates, categorical, reference, offset, cause);

    public static ValueList<ReferenceLevel> References(ParseResult parsed, Option<string[]> option) => [.. (parsed.GetValue(option) ?? []).Select(text => text.Split('=', 2) is [var column, var level]
        ? new ReferenceLevel(column, level)
        : throw Refusal.Of($"{option.Name} is \"{text}\"; write the column and its level, as arm=placebo."))];

    public ValueList<ReferenceLevel> References(ParseResult parsed) => References(parsed, reference);

    public CovariateColumns Columns(ParseResult parsed) => new()
    {
        Covariates = [.. parsed.GetValue(covariates) ?? []],
        Categorical = [.. parsed.GetValue(categorical) ?? []],
        References = References(parsed, reference),
        Offset = parsed.GetValue(offset),
        Cause = parsed.GetValue(cause),
    };
}
