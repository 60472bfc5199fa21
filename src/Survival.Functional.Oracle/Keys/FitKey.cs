namespace Survival.Functional.Oracle;

/// <summary>The answers for a model's one row of figures about its fit.</summary>
internal sealed class FitKey(ModelStudy study) : ModelKey(study)
{
    private const string Tail = "_p_value";

    public static ValueList<string> Columns { get; } =
    [
        "n", "events", "log_likelihood", "null_log_likelihood", "aic", "likelihood_ratio", "wald", "score", "df", "concordance",
        "concordance_std_err", "likelihood_ratio_p_value", "wald_p_value", "score_p_value", "robust_score", "robust_score_p_value", "bic",
    ];

    public override IEnumerable<Place> Required => [default];

    public override Place PlaceOf(int row) => default;

    /// <summary>Akaike's criterion or, for the column <c>bic</c>, Schwarz's.</summary>
    public static Real Criterion(ProvedModel model, string column) =>
        (model.Best!.Parameters.Length * (column.StartsWith("bic", StringComparison.Ordinal) ? model.Informative.Log() : 2)) - (2 * model.Best.Log);

    // With an unbounded term the likelihood has only an upper bound, and the tests at 0 are of another model than its limit.
    protected override Figures Answers(int row, ProvedModel model, ConventionSet conventions)
    {
        var best = model.Best!;
        var concordance = new Lazy<Estimated?>(model.Concordance);
        return column => column switch
        {
            "n" => model.Size,
            "events" => model.Events,
            "log_likelihood" => best.Log,
            _ when best.Unbounded.Length > 0 => Real.Unknown,
            "df" => best.Terms.Length,
            "aic" or "bic" => Criterion(model, column),
            "null_log_likelihood" => model.Maximum([])?.Log ?? Real.Unknown,
            "concordance" => new Answer(concordance.Value?.Value),
            "concordance_std_err" => new Answer(concordance.Value?.Error),
            _ => Test(model, column),
        };
    }

    private static Answer Test(ProvedModel model, string column)
    {
        var terms = model.Best!.Terms;
        var method = column.Replace(Tail, "", StringComparison.Ordinal) switch
        {
            "likelihood_ratio" => TestMethod.LikelihoodRatio,
            "wald" => TestMethod.Wald,
            "score" => TestMethod.Score,
            _ => TestMethod.RobustScore,
        };
        return terms.Length == 0 || (method == TestMethod.RobustScore && !model.IsRobust)
            ? default
            : Arms.Figure((model.Test(terms, method), terms.Length), column.EndsWith(Tail, StringComparison.Ordinal) ? "p_value" : "statistic");
    }
}
