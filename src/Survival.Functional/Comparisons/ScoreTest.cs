namespace Survival.Functional;

/// <summary>The chi-square test of scores that add up to 0, for any estimate of their covariance.</summary>
internal static class ScoreTest
{
    private const double RankTolerance = 1e-10;

    /// <summary>U′V⁻U and the rank of V; <c>null</c> if V is not a covariance matrix.</summary>
    public static ChiSquare? Of(IReadOnlyList<double> scores, Func<int, int, double> covariance)
    {
        // One score is left out: the largest, whose rounding errors would swamp the others.
        int[] order = [.. Enumerable.Range(0, scores.Count).OrderByDescending(group => covariance(group, group)).Skip(1).Reverse()];
        var score = Array.ConvertAll(order, group => scores[group]);
        var lower = Vectors.Of(order.Length, row => Vectors.Of(row + 1, column => covariance(order[column], order[row])));
        var factor = new Cholesky(lower, Array.ConvertAll(lower.Diagonal(), Math.Abs), Vectors.Of(order.Length, _ => true), RankTolerance);
        return factor.IsCovariance ? new(score.Dot(factor.Solve(score)), factor.Rank) : null;
    }

    /// <summary>Whether the variance is to be the jackknife's. Tables that disagree about their weights or clusters are refused.</summary>
    public static bool IsRobust(IEnumerable<EventTable> tables, int groups)
    {
        var kinds = tables.Where(table => table.Count > 0).Select(table => (table.Weighting, table.Members is null)).Distinct().ToArray();
        if (kinds.Length > 1)
        {
            throw new InvalidInputException("Some tables have sampling weights or clusters and others have not; build all the same way.");
        }

        var isRobust = kinds is [(Weighting.Sampling, _)];
        if (isRobust)
        {
            WorkLimits.Check(groups, WorkLimits.GroupsInRobustTest, "groups in a test with sampling weights or clusters");
        }

        return isRobust;
    }

    /// <summary>Refuses a robust test whose terms would not fit in memory.</summary>
    public static void RequireRoom(IReadOnlyList<EventTable> stratum) => WorkLimits.Check(
        stratum.Count * stratum.Sum(table => (long)table.Count), WorkLimits.TermsInRobustTest, "terms (groups × times) in a test with sampling weights or clusters");

    /// <summary>The doubt about the number of clusters in all tables together, since a test needs no one table to have many.</summary>
    public static Notice? FewClusters(IEnumerable<EventTable> tables) =>
        TableNotices.FewClusters(tables.SelectMany(table => table.Members ?? []).Select(item => item.Cluster));
}
