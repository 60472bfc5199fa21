namespace Survival.Functional;

/// <summary>What a level of a category holds, among the fitted rows.</summary>
/// <param name="Covariate">The category.</param>
/// <param name="Level">The level.</param>
/// <param name="Term">The name of the level's coefficient, or what it would be.</param>
/// <param name="IsReference">Whether the others are compared with this level.</param>
/// <param name="Size">The subjects, each counted by its weight.</param>
/// <param name="Events">The events, likewise.</param>
public sealed record LevelCount(string Covariate, string Level, string Term, bool IsReference, double Size, double Events)
{
    /// <summary>The levels of each category that is a covariate by itself.</summary>
    internal static ValueList<LevelCount> Of(RegressionSample sample, Coding coding) =>
    [
        .. coding.Factors
            .Where(factor => factor.Levels is not null && sample.Roles.Covariates.Contains([factor.Name]))
            .SelectMany(factor => Of(sample.Outcomes.Unscaled ?? sample.Outcomes, sample[factor.Name].Categories!, factor)),
    ];

    private static IEnumerable<LevelCount> Of(Outcomes rows, Categories categories, Factor factor)
    {
        var sizes = new CompensatedSum[categories.Levels.Count];
        var events = new CompensatedSum[categories.Levels.Count];
        var counted = new HashSet<(int Subject, int Level)>();
        foreach (var row in Enumerable.Range(0, rows.Count).Where(rows.IsUsed))
        {
            var code = categories.Codes[row];
            sizes[code].Add(rows.Origins is null || counted.Add((rows.Origins[row], code)) ? rows.WeightOf(row) : 0);
            events[code].Add(rows.Events[row] ? rows.WeightOf(row) : 0);
        }

        var stored = new Factor(factor.Name, categories.Levels);
        return factor.Levels!.Select((level, index) =>
        {
            var code = stored.IndexOf(level);
            return new LevelCount(factor.Name, level, factor.NameOf(index), index == 0, sizes[code].Value, events[code].Value);
        });
    }
}
