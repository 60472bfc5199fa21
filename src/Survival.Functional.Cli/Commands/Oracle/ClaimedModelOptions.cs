using System.CommandLine;
using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>The options that say which regression a claimed table is of.</summary>
internal sealed class ClaimedModelOptions
{
    private readonly Option<string[]> covariates = Options.Repeated("--covariates", "TERM,…", "Models: the covariates. Default: those of the table's terms.");
    private readonly Option<string[]> categorical = Options.Repeated("--categorical", "COLUMN,…", "Models: the covariates whose numbers are levels.");
    private readonly Option<string?> cause = Options.Text("--cause", "K", "Models: the cause that is modelled.");
    private readonly Option<ValueList<double>?> split = Options.Numbers("--split-at", "T,…", "cox: the times at which rows are cut.");
    private readonly Option<string?> adjust = Options.Text("--adjust", "COLUMN", "cox: the category of --show adjusted. Default: the first covariate.");
    private readonly Option<string?> left = Options.Text("--left", "COLUMN", "parametric: the left ends of intervals.");
    private readonly Option<string?> right = Options.Text("--right", "COLUMN", "parametric: their right ends.");

    private readonly InputPath subjects = new("--subjects")
    {
        HelpName = "FILE",
        Description = "Models: the rows that a prediction's column row counts. Default: the data.",
    };

    private readonly Choice<TieRule> ties = Options.Choice(
        "--ties", "cox: the rule for ties.", ("efron", TieRule.Efron), ("breslow", TieRule.Breslow), ("exact", TieRule.Exact));

    private readonly Choice<ParametricFamily?> distribution = Options.Choice<ParametricFamily?>(
        "--distribution",
        "parametric: the family, or all for their ranking.",
        [
            .. ParametricFamily.All.OrderBy(family => family != ParametricFamily.Weibull)
                .Select(family => (family.Name, (ParametricFamily?)family)),
            ("all", null),
        ]);

    private readonly Choice<ModelTable> show = Options.Choice(
        "--show",
        "Models: which table it is, unless its columns tell.",
        ("coefficients", ModelTable.Coefficients),
        ("fit", ModelTable.Fit),
        ("terms", ModelTable.Terms),
        ("baseline", ModelTable.Curves),
        ("curve", ModelTable.Curves),
        ("adjusted", ModelTable.Adjusted),
        ("hazard-ratios", ModelTable.HazardRatios),
        ("summary", ModelTable.Summary));

    private readonly Terminal terminal;
    private readonly Option<ValueList<double>?> at;
    private readonly Option<string?> test;
    private readonly Option<string?> strata;
    private readonly Option<string[]> reference;

    public ClaimedModelOptions(
        Command command, Terminal terminal, Option<ValueList<double>?> at, Option<string?> test, Option<string?> strata, Option<string[]> reference)
    {
        this.terminal = terminal;
        this.at = at;
        this.test = test;
        this.strata = strata;
        this.reference = reference;
        Array.ForEach(Own, command.Add);
    }

    public Option[] Own => [covariates, categorical, cause, split, ties, adjust, distribution, left, right, show, subjects];

    public string? Right(ParseResult parsed) => parsed.GetValue(right);

    public string? Subjects(ParseResult parsed) => parsed.GetValue(subjects);

    public Option[] UsedBy(TableKind kind)
    {
        Option[] special = kind == TableKind.Cox ? [strata, split, ties, adjust] : kind == TableKind.Parametric ? [distribution, left, right] : [];
        return [at, test, reference, covariates, categorical, cause, show, subjects, .. special];
    }

    public VerifySettings Settings(ParseResult parsed, VerifySettings usual) => usual with
    {
        Ties = ties.Read(parsed),
        Family = distribution.Read(parsed) ?? usual.Family,
        ModelTable = distribution.Read(parsed) is null ? ModelTable.Ranking : show.ReadIfGiven(parsed),
        Adjusted = parsed.GetValue(adjust),
        Times = parsed.GetValue(at),
        Subjects = Subjects(parsed) is { } path ? ClaimedTableReader.Subjects(terminal.Source(path)) : null,
        Test = parsed.GetValue(test) switch
        {
            null => null,
            "likelihood-ratio" => TestMethod.LikelihoodRatio,
            "wald" => TestMethod.Wald,
            "score" => TestMethod.Score,
            "robust-score" => TestMethod.RobustScore,
            var other => throw Refusal.Of($"{test.Name} is \"{other}\"; use likelihood-ratio, wald, score or robust-score."),
        },
    };

    /// <summary>The model's columns. Cases are read as strata, which the oracle then takes apart.</summary>
    /// <param name="parsed">The options.</param>
    /// <param name="kind">The kind of model.</param>
    /// <param name="claimed">The table.</param>
    /// <param name="ofTerms">The covariates that the table's terms name, for when none are given.</param>
    public CovariateColumns Columns(ParseResult parsed, TableKind kind, ClaimedTable claimed, Func<NamedCovariates> ofTerms)
    {
        var hasCases = claimed.Columns.Contains("case");
        var named = parsed.GetValue(covariates) is { Length: > 0 } listed ? new([.. listed], []) : ofTerms();
        return new()
        {
            Covariates = named.Covariates,
            Categorical = [.. (parsed.GetValue(categorical) ?? []).Union(named.Categories)],
            References = CovariateOptions.References(parsed, reference),
            Cause = parsed.GetValue(cause) ?? (kind != TableKind.FineGray ? null
                : hasCases ? "1"
                : throw Refusal.Of($"Name the cause to model with {cause.Name}, as {cause.Name} 1.")),
            SplitAt = parsed.GetValue(split) ?? [],
            Left = parsed.GetValue(left),
            Right = parsed.GetValue(right),
            Strata = !hasCases ? parsed.GetValue(strata) : parsed.GetValue(strata) is { } others ? "case," + others : "case",
        };
    }
}
