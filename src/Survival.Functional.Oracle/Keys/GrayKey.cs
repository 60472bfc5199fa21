namespace Survival.Functional.Oracle;

/// <summary>The answers for Gray's test of each cause.</summary>
internal sealed class GrayKey(Arms arms, string[] causes, double rho) : AnswerKey
{
    private const string CauseSpecific = "log-rank test of the cause-specific hazards";
    private const string StrataIgnored = "strata ignored";

    private readonly Dictionary<(string, string), (Real, int?)?> tests = [];

    public static ValueList<string> Columns { get; } = ["statistic", "df", "p_value"];

    public override IEnumerable<string> KnownConventions => [CauseSpecific, StrataIgnored];

    public override IEnumerable<Place> Required => arms.Pooled.SelectMany(table => table!.Causes).Distinct().Select(cause => new Place(null, cause));

    public static Form Form(Question question)
    {
        var causes = question.Labels("cause");
        return new(["cause"], Columns, (rows, isSmall, _) => rows.Any(row => row.Observation.Entry > 0)
            ? throw new InvalidInputException("The table cannot be compared: Gray's test is not defined under late entry.")
            : new GrayKey(new(IncidenceKey.WithCauses(rows), isSmall, question.Settings), causes, question.Settings.Rho.GetValueOrDefault()))
        { IsByGroup = false, Labels = ["test"] };
    }

    public override Place PlaceOf(int row) => new(null, causes[row]);

    public override string? LabelInstead(int row, string column, string label) =>
        rho == 0 ? Unless(label, "gray", "gray:0", "Gray's test") : Unless(label, Invariant($"gray:{rho}"));

    public override Figures At(int row, ConventionSet conventions)
    {
        if (!tests.TryGetValue((causes[row], conventions.Name), out var test))
        {
            RiskTable? Alone(RiskTable? table) =>
                table is null ? null : new([.. table.Rows.Select(item => item with { Observation = item.Observation with { IsEvent = item.Cause == causes[row] } })], table.IsSmall);
            var sums = conventions.Has(CauseSpecific)
                ? RankScores.Of(arms.Strata.Select(tables => Array.ConvertAll(tables, Alone)), arms.Names.Length, RankWeights.LogRank.Name, Conventions.None)
                : GrayScores.Of(
                    conventions.Has(StrataIgnored) ? [arms.Pooled] : arms.Strata, arms.Names.Length, causes[row],
                    Real.Of(rho, isSmallSample: true));
            test = tests[(causes[row], conventions.Name)] = Matrices.QuadraticForm(sums.Scores, sums.Covariance);
        }

        return column => Arms.Figure(test, column);
    }
}
