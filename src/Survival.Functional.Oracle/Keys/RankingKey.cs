namespace Survival.Functional.Oracle;

/// <summary>The answers for the ranking of parametric families.</summary>
internal sealed class RankingKey(ModelStudy study) : ModelKey(study)
{
    private readonly string[] names = study.Question.Labels("distribution");

    public static ValueList<string> Columns { get; } = ["parameters", "log_likelihood", "aic", "bic", "aic_rank", "bic_rank"];

    public override IEnumerable<Place> Required => Models.Keys.Select(name => new Place(null, name));

    private Dictionary<string, ProvedModel> Models => field ??= ParametricFamily.All.ToDictionary(
        family => family.Name,
        family => ProvedParametric.Kind.Create(Input with { Settings = Input.Settings with { Family = family } }, ConventionSet.Ours));

    public override Place PlaceOf(int row) => new(null, names[row]);

    protected override bool IsKnown(int row) => Models.ContainsKey(names[row]);

    protected override Figures Answers(int row, ProvedModel model, ConventionSet conventions)
    {
        var own = Models[names[row]];
        Answer Rank(string column)
        {
            var sides = Models.Values.Where(other => other != own)
                .Select(other => other.Best is null ? null : (FitKey.Criterion(other, column) - FitKey.Criterion(own, column)).Sign)
                .ToArray();
            return sides.Contains(null) ? Real.Unknown : 1 + sides.Count(side => side < 0);
        }

        return column => own.Best is not { } best ? Real.Unknown : column switch
        {
            "parameters" => best.Parameters.Length,
            "log_likelihood" => best.Log,
            "aic" or "bic" => FitKey.Criterion(own, column),
            _ => Rank(column),
        };
    }
}
