namespace Survival.Functional;

/// <summary>The scores of Gray's test for one cause and their covariance, summed over strata. Ties are treated as in R's cmprsk.</summary>
/// <remarks>
/// An event moves the scores at once, and again at every later time through its group's curves. One pass totals the later
/// effects; a second takes them off as it goes and adds up the squares of each event's whole effect.
/// </remarks>
internal sealed class GraySums
{
    private const double RankTolerance = 1e-10;

    private readonly double[] scores;
    private readonly double[,] covariance;
    private readonly double[] effect;

    public GraySums(int groups, IEnumerable<CauseTable[]> strata, string cause, double rho)
    {
        (scores, covariance, effect) = (new double[groups], new double[groups, groups], new double[groups]);
        foreach (var stratum in strata)
        {
            var later = new double[groups, groups];
            var walk = new GrayWalk(stratum, cause, rho);
            while (walk.MoveNext())
            {
                AddScores(walk);
                AddLaterEffects(later, walk, 1);
            }

            (NearTie, PooledPassedOne) = (NearTie ?? walk.NearTie, PooledPassedOne || walk.PassedOne);
            for (walk = new(stratum, cause, rho); walk.MoveNext();)
            {
                AddLaterEffects(later, walk, -1);
                AddCovariance(later, walk);
            }
        }
    }

    public Bounds? NearTie { get; }

    public bool PooledPassedOne { get; }

    /// <summary>Whether ties were so heavy that the correction for them made a term of the variance negative.</summary>
    public bool HasNegativeTerm { get; private set; }

    public double Variance(int group) => covariance[group, group];

    /// <summary>U′V⁻U and the rank of V; <c>null</c> if V is not a covariance matrix.</summary>
    public ChiSquare? Test()
    {
        // The scores add up to 0, so one is left out: the largest, whose rounding errors would swamp the others.
        var order = Enumerable.Range(0, scores.Length).OrderBy(Variance).SkipLast(1).ToArray();
        var (score, rest) = (scores.ToArray(), (double[,])covariance.Clone());
        var (sum, rank) = (0.0, 0);
        foreach (var (place, pivot) in order.Index())
        {
            var (variance, noise) = (rest[pivot, pivot], RankTolerance * Math.Abs(Variance(pivot)));
            if (!double.IsFinite(variance) || variance < -noise)
            {
                return null;
            }

            if (variance <= noise)
            {
                continue;
            }

            (sum, rank) = (sum + (score[pivot] * (score[pivot] / variance)), rank + 1);
            foreach (var row in order.AsSpan(place + 1))
            {
                var share = rest[row, pivot] / variance;
                score[row] -= share * score[pivot];
                foreach (var column in order.AsSpan(place + 1))
                {
                    rest[row, column] -= share * rest[pivot, column];
                }
            }
        }

        return new(sum, rank);
    }

    // The finite-population factor for drawing the tied events without replacement.
    private static double TieFactor(double events, double among) => events <= 1 ? 1 : among > 1 ? (among - events) / (among - 1) : 0;

    private static void AddLaterEffects(double[,] later, GrayWalk walk, int sign)
    {
        for (var group = 0; group < walk.Groups.Length && walk.Events > 0; group++)
        {
            for (var source = 0; source < walk.Groups.Length; source++)
            {
                later[group, source] += sign * walk.Leverage(group, source) * walk.Hazard;
            }
        }
    }

    private void AddScores(GrayWalk walk)
    {
        for (var group = 0; group < scores.Length; group++)
        {
            scores[group] += walk.Weight * (walk.Groups[group].Events - (walk.Events * (walk.Groups[group].Exposed / walk.Exposed)));
        }
    }

    private void AddCovariance(double[,] later, GrayWalk walk)
    {
        for (var source = 0; source < scores.Length; source++)
        {
            var group = walk.Groups[source];
            var carried = group.Survival > 0 ? walk.Spared / group.Survival : 0;
            if (walk.Events > 0 && group.AtRisk > 0)
            {
                var ties = TieFactor(walk.Events, group.AtRisk * (walk.Followed / group.Followed));
                HasNegativeTerm |= ties < -RankTolerance;
                AddSquare(source, atOnce: 1, afterward: 1 - carried, ties * (walk.Events / walk.Followed) / group.Followed);
            }

            if (group.Rivals > 0)
            {
                AddSquare(source, atOnce: 0, afterward: carried, TieFactor(group.Rivals, group.AtRisk) * (group.Rivals / group.Followed) / group.Followed);
            }
        }

        void AddSquare(int source, double atOnce, double afterward, double variance)
        {
            for (var group = 0; group < effect.Length; group++)
            {
                effect[group] = (atOnce * walk.Leverage(group, source)) + (afterward * later[group, source]);
            }

            for (var row = 0; row < effect.Length; row++)
            {
                for (var column = 0; column < effect.Length; column++)
                {
                    covariance[row, column] += variance * effect[row] * effect[column];
                }
            }
        }
    }
}
