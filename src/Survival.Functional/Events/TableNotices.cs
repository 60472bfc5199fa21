namespace Survival.Functional;

/// <summary>The doubts that an event table raises, whatever is estimated from it.</summary>
internal static class TableNotices
{
    private const int EnoughClusters = 30;

    public static ValueList<Notice> Of(EventTable table) =>
        [.. new[] { NeverAtRisk(table), NearTied(table.Tally), Fractional(table), EmptyRiskSet(table), FewClusters(table.Members?.Select(item => item.Cluster)) }.OfType<Notice>()];

    /// <summary>Robust variances rest on the number of clusters, however many rows these hold.</summary>
    public static Notice? FewClusters(IEnumerable<string?>? clusters) => clusters?.OfType<string>().Distinct().Take(EnoughClusters).Count() switch
    {
        1 => new("few-clusters", "There is only one cluster, so nothing measures the error, and standard errors are undefined."),
        > 1 and < EnoughClusters and var count => new("few-clusters", Invariant($"There are only {count} clusters, so robust standard errors tend to be too small and limits too narrow.")),
        _ => null,
    };

    private static Notice? NeverAtRisk(EventTable table) => table.NeverAtRisk > 0
        ? new("never-at-risk", Invariant($"Left out, never at risk because the entry equals the time: {table.NeverAtRisk}."))
        : null;

    private static Notice? NearTied(Tally tally)
    {
        var (pairs, first) = (0, 0);
        for (var row = 1; row < tally.Count; row++)
        {
            if (NearTies.Are(tally.Times[row - 1], tally.Times[row]) && pairs++ == 0)
            {
                first = row;
            }
        }

        return pairs == 0 ? null : new("near-ties", Invariant(
            $"The times {tally.Times[first - 1]} and {tally.Times[first]} differ by no more than rounding but count as distinct{Others(pairs)}; merge near ties to join them."));
    }

    private static Notice? Fractional(EventTable table) => table.Weighting == Weighting.Frequency && !table.Tally.IsWhole
        ? new("fractional-weights", "Fractional weights were taken as frequencies; if they are sampling weights, choose sampling weighting to get valid standard errors.")
        : null;

    private static Notice? EmptyRiskSet(EventTable table)
    {
        if (!table.HasLateEntry)
        {
            return null;
        }

        var (gaps, from, to) = (0, 0.0, 0.0);
        var rows = table.Walk();
        var row = rows.Next();
        for (var index = 1; index < table.Count; index++)
        {
            var next = rows.Next();
            var allDied = row.Events > 0 && row.Survivors == 0;
            if ((next.AtRisk == 0 || allDied) && gaps++ == 0)
            {
                (from, to) = (row.Time, next.AtRisk == 0 ? next.Time : row.Time);
            }

            row = next;
        }

        return gaps == 0 ? null : new("empty-risk-set", Invariant(
            $"The risk set empties at {from} and the next entry is at {to}{Others(gaps)}; later estimates rest on that gap, so consider the curve given survival to {to}."));
    }

    private static string Others(int count) => count > 1 ? Invariant($" (and {count - 1} more like it)") : "";
}
