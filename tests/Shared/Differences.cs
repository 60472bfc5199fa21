namespace Survival.Functional.Tests;

/// <summary>The infinitesimal jackknife by its definition: refit with each unit's weights a little larger and a little smaller.</summary>
internal static class Differences
{
    private const double Step = 1e-5;

    /// <summary>Each unit's influence on a statistic, which is given the factor on each row's weight.</summary>
    /// <param name="rows">The number of rows.</param>
    /// <param name="clusters">The number of clusters, to which the rows are dealt in turn; 0 if each row is a unit.</param>
    /// <param name="statistic">The statistics.</param>
    public static double[][] Of(int rows, int clusters, Func<Func<int, double>, IEnumerable<double?>> statistic)
    {
        var units = clusters > 0 ? clusters : rows;
        IEnumerable<double?> Scaled(int unit, double factor) => statistic(row => row % units == unit ? factor : 1);
        return [.. Enumerable.Range(0, units).Select(unit => Scaled(unit, 1 + Step).Zip(Scaled(unit, 1 - Step), (up, down) => (up - down) / (2 * Step) ?? 0).ToArray())];
    }

    public static double Covariance(this double[][] influences, int first, int second) => influences.Sum(unit => unit[first] * unit[second]);

    /// <summary>Asserts that every estimate has the variance that its influences give.</summary>
    public static void GiveVariances(int rows, int clusters, Func<Func<int, double>, IEnumerable<Estimate?>> fit, double tolerance = 1e-6)
    {
        var influences = Of(rows, clusters, factor => fit(factor).Select(estimate => estimate?.Value));
        Assert.All(fit(_ => 1), (estimate, index) => Close.To(influences.Covariance(index, index), estimate?.Variance ?? 0, tolerance));
    }

    /// <summary>The rows with unequal weights, each times its factor, and dealt to clusters.</summary>
    public static IEnumerable<Clustered<Observation>> Weighted(IEnumerable<Observation> rows, int clusters, Func<int, double> factor) =>
        rows.Select((item, row) => new Clustered<Observation>($"c{row % Math.Max(1, clusters)}", item with { Weight = Weight(row) * factor(row) }));

    public static double Weight(int row) => 0.5 + Math.Sqrt(row * 7 % 11);

    public static EventTable Table(IEnumerable<Clustered<Observation>> rows, int clusters) =>
        clusters > 0 ? EventTable.FromClusters(rows) : EventTable.From(rows.Select(row => row.Row), Weighting.Sampling);

    public static CauseTable Causes(IEnumerable<Clustered<CauseObservation>> rows, int clusters) =>
        clusters > 0 ? CauseTable.FromClusters(rows) : CauseTable.From(rows.Select(row => row.Row), Weighting.Sampling);
}
