namespace Survival.Functional;

/// <summary>The robust covariance of a rank test's scores, with the test's weights held fixed.</summary>
/// <remarks>An item's influence on another group's score is −Σ W p (dN − Y d/n), where p is that group's share of those at risk.</remarks>
internal static class RankJackknife
{
    public static double[][] Covariance(int groups, IEnumerable<EventTable[]> strata, RankWeights weights)
    {
        var sums = new Jackknife(groups);
        foreach (var stratum in strata)
        {
            ScoreTest.RequireRoom(stratum);
            var (walk, survival, item) = (new PooledWalk(stratum), 1.0, ItemWeight(stratum));
            var (times, hazards, jumps) = (new List<double>(), new List<double>(), Array.ConvertAll(stratum, _ => new List<double>()));
            while (walk.MoveNext())
            {
                var weight = weights.Next(walk.AtRisk, walk.Events, item, ref survival);
                times.Add(walk.Time);
                hazards.Add(walk.Events / walk.AtRisk);
                for (var group = 0; group < groups; group++)
                {
                    jumps[group].Add(-weight * (walk.AtRiskIn(group) / walk.AtRisk));
                }
            }

            var scores = Array.ConvertAll(jumps, jump => LinearStatistic.Of(times.Count, row => (jump[row], 0, jump[row] * hazards[row])));
            double[] rows = [.. times];
            for (var group = 0; group < groups; group++)
            {
                Exposures.Of(stratum[group], rows).AddScores(sums, group, scores);
            }
        }

        return sums.Covariance();
    }

    /// <summary>The weight of a typical item among all the tables: 1 for frequencies.</summary>
    public static double ItemWeight(EventTable[] tables) =>
        tables.Any(table => table.Spells is not null) ? tables.Sum(table => table.ItemWeight * table.Size) / tables.Sum(table => table.Size) : 1;
}
