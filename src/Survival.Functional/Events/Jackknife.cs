namespace Survival.Functional;

/// <summary>The infinitesimal jackknife: the covariance of statistics θ is Σ u uᵀ over independent units, where u = Σ w ∂θ/∂w over a unit's items.</summary>
/// <remarks>A unit is a cluster, or else one item. Every variance under sampling weights or clusters is this sum.</remarks>
/// <param name="size">The number of statistics.</param>
internal sealed class Jackknife(int size)
{
    private readonly double[][] products = [.. Enumerable.Range(0, size).Select(row => new double[row + 1])];
    private readonly OrderedDictionary<string, double[]> clusters = [];

    /// <summary>The covariance of two statistics, from each item's cluster, scale and influences on them.</summary>
    public static double Covariance(IEnumerable<(string? Cluster, double Scale, double First, double Second)> items)
    {
        var sums = new Jackknife(2);
        foreach (var (cluster, scale, first, second) in items)
        {
            sums.Add(cluster, scale, [first, second]);
        }

        return sums.Covariance()[0][1];
    }

    /// <summary>The variance of one statistic.</summary>
    public static double Variance(IEnumerable<(string? Cluster, double Scale, double Influence)> items) =>
        Covariance(items.Select(item => (item.Cluster, item.Scale, item.Influence, item.Influence)));

    /// <summary>Adds items with the derivatives ∂θ/∂w. The scale is that of <see cref="SampledItem.Scale"/>.</summary>
    public void Add(string? cluster, double scale, ReadOnlySpan<double> influences)
    {
        if (cluster is null)
        {
            AddSquare(products, scale, influences);
            return;
        }

        var sums = clusters.TryGetValue(cluster, out var found) ? found : clusters[cluster] = new double[size];
        for (var index = 0; index < sums.Length; index++)
        {
            sums[index] += scale * influences[index];
        }
    }

    /// <summary>The matrix. With a single cluster nothing measures the error, and it is NaN.</summary>
    public double[][] Covariance()
    {
        var lower = Array.ConvertAll(products, row => row.ToArray());
        foreach (var sums in clusters.Values)
        {
            AddSquare(lower, clusters.Count > 1 ? 1 : double.NaN, sums);
        }

        return [.. lower.Select((_, row) => lower.Select((_, column) => lower[Math.Max(row, column)][Math.Min(row, column)]).ToArray())];
    }

    private static void AddSquare(double[][] lower, double scale, ReadOnlySpan<double> vector)
    {
        for (var row = 0; row < lower.Length; row++)
        {
            var (sums, factor) = (lower[row], scale * vector[row]);
            for (var column = 0; column < sums.Length; column++)
            {
                sums[column] += factor * (scale * vector[column]);
            }
        }
    }
}
