namespace Survival.Functional.Oracle;

/// <summary>A table that the suite gives for each sample that suits it.</summary>
/// <param name="Name">The name of its file.</param>
/// <param name="Kind">Its kind.</param>
/// <param name="Keys">The columns that say what a row is about.</param>
/// <param name="Columns">The columns of figures.</param>
internal sealed record SuiteTable(string Name, TableKind Kind, ValueList<string> Keys, ValueList<string> Columns)
{
    private static readonly ValueList<string> Coefficients = ["estimate", "std_err", "ratio", "lower", "upper", "z", "p_value"];

    private static readonly ValueList<string> Fit = ["log_likelihood", "null_log_likelihood", "aic", "bic", "likelihood_ratio", "wald", "score"];

    public static ValueList<SuiteTable> All { get; } =
    [
        new("km", TableKind.Curve, ["time"], CurveKey.Columns) { IsByGroup = true },
        new("summary", TableKind.Summary, [], ["n", "events", "median", "median_lower", "median_upper", "rmst", "rmst_std_err"])
        {
            IsByGroup = true,
            Settings = new() { Time = 4 },
            Options = ["--tau", "4"],
        },
        new("lifetable", TableKind.LifeTable, ["start"], ["end", "at_risk", "events", "censored", "survival", "std_err", "hazard"])
        {
            IsByGroup = true,
            Settings = new() { Breaks = Breaks.Every(2) },
            Options = ["--width", "2"],
        },
        new("log-rank", TableKind.Comparison, [], GrayKey.Columns),
        new("log-rank-counts", TableKind.Comparison, ["group"], ["observed", "expected", "variance"])
        {
            Settings = new() { Comparison = ComparisonTable.Counts },
            Options = ["--counts"],
        },
        new("incidence", TableKind.Incidence, ["cause", "time"], ["incidence", "std_err"]) { IsByGroup = true },
        new("cox-efron", TableKind.Cox, ["term"], Coefficients),
        new("cox-breslow", TableKind.Cox, ["term"], Coefficients) { Settings = new() { Ties = TieRule.Breslow }, Options = ["--ties", "breslow"] },
        new("cox-fit", TableKind.Cox, [], Fit) { Options = ["--covariates", "x1,x2"] },
        new("weibull", TableKind.Parametric, ["term"], Coefficients),
        new("fine-gray", TableKind.FineGray, ["term"], Coefficients) { Options = ["--cause", "1"] },
    ];

    public VerifySettings Settings { get; init; } = new();

    /// <summary>The options of <c>survival verify</c> that say the same as the settings.</summary>
    public ValueList<string> Options { get; init; } = [];

    /// <summary>Whether each group has rows of its own.</summary>
    public bool IsByGroup { get; init; }
}
