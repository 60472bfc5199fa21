using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The scores of a k-sample test and their covariance, hypergeometric or robust, summed over event times and strata.</summary>
/// <remarks>
/// The covariance is kept as links: the link of two groups is minus their covariance, and a group's variance is the sum of
/// its links. Links are only ever added to, so a zero is exact, and the rank needs no tolerance.
/// </remarks>
internal sealed class RankSums
{
    private readonly double[] expected;
    private readonly double[] scores;

    // links[i][j] for j < i.
    private readonly double[][] links;
    private readonly double[][]? robust;

    public RankSums(int groups, IEnumerable<EventTable[]> strata, RankWeights weights, bool isRobust)
    {
        (expected, scores) = (new double[groups], new double[groups]);
        links = [.. Enumerable.Range(0, groups).Select(group => new double[group])];
        foreach (var stratum in strata)
        {
            var last = EventStream.Of(stratum).Fold(new StratumSums(this, weights, RankJackknife.ItemWeight(stratum)));
            NearTie ??= last.NearTies.Found;
        }

        robust = isRobust ? RankJackknife.Covariance(groups, strata, weights) : null;
    }

    public IReadOnlyList<double> Expected => expected;

    public IReadOnlyList<double> Scores => scores;

    public Bounds? NearTie { get; private set; }

    /// <summary>The first event time that came after the pooled curve behind the weights had reached 0.</summary>
    public double? EventAfterZero { get; private set; }

    public double Covariance(int first, int second) => robust is not null ? robust[first][second]
        : first == second ? Enumerable.Range(0, scores.Length).Where(other => other != first).Sum(other => -Covariance(first, other))
        : 0 - links[Math.Max(first, second)][Math.Min(first, second)];

    /// <summary>U′V⁻U and the rank of V, by eliminating one group at a time.</summary>
    public ChiSquare Test()
    {
        if (robust is not null)
        {
            return ScoreTest.Of(scores, Covariance) ?? default;
        }

        var (score, link) = (scores.ToArray(), Array.ConvertAll(links, row => row.ToArray()));
        var (sum, rank) = (0.0, 0);
        for (var last = score.Length - 1; last > 0; last--)
        {
            var variance = link[last].Sum();
            if (variance == 0)
            {
                continue;
            }

            (sum, rank) = (sum + (score[last] * (score[last] / variance)), rank + 1);
            for (var group = 0; group < last; group++)
            {
                var share = link[last][group] / variance;
                score[group] += share * score[last];
                for (var other = 0; other < group; other++)
                {
                    link[group][other] += share * link[last][other];
                }
            }
        }

        return new(sum, rank);
    }

    /// <summary>The fold over one stratum, which adds each event time's terms to the sums.</summary>
    private struct StratumSums(RankSums sums, RankWeights weights, double item) : IStreamFold<StratumSums>
    {
        public NearTieWatch NearTies = new();

        private readonly double[] shares = new double[sums.scores.Length];
        private double survival = 1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public StratumSums Step(Moment at)
        {
            NearTies.See(at.Time);
            var (_, atRisk, events, _, _) = at.Pooled;
            if (events == 0)
            {
                return this;
            }

            if (survival == 0 && weights.FollowsSurvival)
            {
                sums.EventAfterZero ??= at.Time;
            }

            // d(n − d)/(n − 1), which for a fraction of an event would exceed d or turn negative.
            var spread = events >= atRisk ? 0 : events <= 1 ? events : events * ((atRisk - events) / (atRisk - 1));
            var weight = weights.Next(atRisk, events, item, ref survival);
            var variance = weight * weight * spread;
            Span<double> shares = this.shares;
            var expected = sums.expected.AsSpan(0, shares.Length);
            var scores = sums.scores.AsSpan(0, shares.Length);
            for (var group = 0; group < shares.Length; group++)
            {
                var own = at[group];
                var share = shares[group] = own.AtRisk / atRisk;
                expected[group] += events * share;
                scores[group] += weight * (own.Events - (events * share));
                sums.links[group].AsSpan().Add(variance * share, shares);
            }

            return this;
        }
    }
}
