namespace Survival.Functional;

/// <summary>Puts a test's result on a chart.</summary>
public static class RankTestCharts
{
    /// <summary>The same chart with the test's name and p-value above the plot.</summary>
    public static Chart WithPValue(this Chart chart, RankTest test)
    {
        ArgumentNullException.ThrowIfNull(chart);
        ArgumentNullException.ThrowIfNull(test);
        return chart.WithNote($"{AsPublished(test.PValue)} ({test.Title})");
    }

    // Three decimals near 0.05, so that rounding does not carry a value far across it.
    private static string AsPublished(double? p) => p switch
    {
        null => "p undefined",
        < 0.001 => "p < 0.001",
        < 0.1 => Invariant($"p = {p:0.000}"),
        <= 0.99 => Invariant($"p = {p:0.00}"),
        _ => "p > 0.99",
    };
}
