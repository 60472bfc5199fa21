namespace Survival.Functional.Tests;

/// <summary>
/// A random sample with ties, and the infinitesimal jackknife of any figures of it by numerical derivatives in the weights.
/// </summary>
internal sealed class Jackknifed
{
    private readonly CauseObservation[] rows;
    private readonly int[] clusters;
    private readonly double[] x;
    private readonly bool[] flags;

    public Jackknifed(int seed, int count, int causes, bool mayEnterLate = false, int times = 12)
    {
        var random = new Random(seed);
        var isLate = mayEnterLate && random.Next(2) == 0;
        var perCluster = random.Next(1, 4);
        CauseObservation Row(int row)
        {
            var time = row < 4 ? times + 1 : random.Next(1, times + 1);
            var cause = row is >= 4 and < 10 ? 1 : random.Next(4) == 0 || row < 4 ? 0 : random.Next(1, causes + 1);
            return new(
                row is >= 4 and < 10 ? row - 2 : time,
                cause,
                isLate && row >= 10 && random.Next(2) == 0 ? random.Next(time) : 0,
                0.5 + random.NextDouble());
        }

        rows = Vectors.Of(count, Row);
        clusters = Vectors.Of(count, row => row % (count / perCluster));
        x = Vectors.Of(count, _ => random.Next(10) / 10.0);
        flags = Vectors.Of(count, row => row % 2 == 0);
    }

    public int Clusters => clusters.Max() + 1;

    public CauseObservation[] Rows => rows;

    public double[] X => x;

    public RegressionSample Sample => Moved(-1, 0);

    public static CauseObservation Weighted(CauseObservation row, double weight) => new(row.Time, row.Cause, row.Entry, weight);

    /// <summary>Each figure's standard error.</summary>
    public double[] Errors(Func<RegressionSample, double[]> figures)
    {
        const double Step = 1e-4;
        var pulls = Vectors.Of(
            Clusters,
            cluster => figures(Moved(cluster, Step)).Plus(-1, figures(Moved(cluster, -Step))).Times(0.5 / Step));
        return Vectors.Of(pulls[0].Length, figure => Math.Sqrt(pulls.Sum(pull => pull[figure] * pull[figure])));
    }

    private RegressionSample Moved(int cluster, double step) =>
        RegressionSample.FromCauses(
            rows.Index(),
            row => Weighted(row.Item, row.Item.Weight * (clusters[row.Index] == cluster ? 1 + step : 1)))
            .With("x", x)
            .With("flag", flags)
            .With("cluster", clusters)
            .WithClusters("cluster")
            .WithWeighting(Weighting.Sampling)
            .WithCause(1);
}
