namespace Survival.Functional;

/// <summary>The doubts that an event table raises, whatever is estimated from it.</summary>
internal static class TableNotices
{
    private const int EnoughClusters = 30;

    public static ValueList<Notice> Of(EventTable table)
    {
        Notice?[] notices =
        [
            NeverAtRisk(table.NeverAtRisk),
            NearTied(table.Tally.Times.AsSpan(0, table.Count)),
            Fractional(table.Weighting == Weighting.Frequency && !table.Tally.IsWhole),
            EmptyRiskSet(table),
            FewClusters(table.Members?.Select(item => item.Cluster)),
            Returned(table.Census.Returned),
            CutShort(table.Census.CutShort),
        ];
        return [.. notices.OfType<Notice>()];
    }

    /// <summary>Robust variances rest on the number of clusters, however many rows these hold.</summary>
    public static Notice? FewClusters(IEnumerable<string?>? clusters) => clusters?.OfType<string>().Distinct().Take(EnoughClusters).Count() switch
    {
        1 => new("few-clusters", "There is only one cluster, so nothing measures the error, and standard errors are undefined."),
        > 1 and < EnoughClusters and var count => new("few-clusters", Invariant($"There are only {count} clusters, so robust standard errors tend to be too small and limits too narrow.")),
        _ => null,
    };

    public static Notice? NeverAtRisk(double weight) => weight > 0
        ? new("never-at-risk", Invariant($"Left out, never at risk because the entry equals the time: {weight}."))
        : null;

    public static Notice? NearTied(ReadOnlySpan<double> times)
    {
        var (pairs, first) = (0, 0);
        for (var row = 1; row < times.Length; row++)
        {
            if (NearTies.Are(times[row - 1], times[row]) && pairs++ == 0)
            {
                first = row;
            }
        }

        return pairs == 0 ? null : new("near-ties", Invariant(
            $"The times {times[first - 1]} and {times[first]} differ by no more than rounding but count as distinct{Others(pairs)}; merge near ties to join them."));
    }

    public static Notice? Fractional(bool areFrequencies) => areFrequencies
        ? new("fractional-weights", "Fractional weights were taken as frequencies; if they are sampling weights, choose sampling weighting to get valid standard errors.")
        : null;

    public static Notice? CutShort(long subjects) => subjects == 0 ? null : new(
        "rows-after-event",
        $"Only each subject's first event counts: the later spells of {Rounded.Count(subjects, "subject")} were left out; to follow them on, estimate the states.");

    private static Notice? Returned(long subjects) => subjects == 0 ? null : new(
        "repeated-events",
        $"Follow-up goes on after an event for {Rounded.Count(subjects, "subject")}, so the curve is not a survival, "
            + "and errors and tests without clusters take a subject's events as independent; estimate the mean number of recurrent events.");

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
