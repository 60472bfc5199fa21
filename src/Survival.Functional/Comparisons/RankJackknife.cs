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
            var terms = EventStream.Of(stratum).Fold(new Terms(groups, weights, ItemWeight(stratum)));
            var scores = Array.ConvertAll(
                terms.Jumps, jump => LinearStatistic.Of(jump.Count, row => (jump[row], 0, jump[row] * terms.Hazards[row])));
            double[] rows = [.. terms.Times];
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

    /// <summary>The fold that lists each event time with its pooled hazard, and −W p for each group.</summary>
    private sealed class Terms(int groups, RankWeights weights, double item) : IStreamFold<Terms>
    {
        private double survival = 1;

        public List<double> Times { get; } = [];

        public List<double> Hazards { get; } = [];

        public List<double>[] Jumps { get; } = [.. Enumerable.Range(0, groups).Select(_ => new List<double>())];

        public Terms Step(Moment at)
        {
            var all = at.Pooled;
            if (all.Events > 0)
            {
                var weight = weights.Next(all.AtRisk, all.Events, item, ref survival);
                Times.Add(at.Time);
                Hazards.Add(all.Events / all.AtRisk);
                for (var group = 0; group < groups; group++)
                {
                    Jumps[group].Add(-weight * (at[group].AtRisk / all.AtRisk));
                }
            }

            return this;
        }
    }
}
