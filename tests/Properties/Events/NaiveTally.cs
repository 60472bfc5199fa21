namespace Survival.Functional.Tests;

/// <summary>The slow, obvious tally that the kernels are held to.</summary>
internal static class NaiveTally
{
    /// <summary>The rows, in order of time.</summary>
    public static RiskSet[] Of(IEnumerable<Observation> observations)
    {
        // Decimal sums are exact for the test's weights, which are whole numbers or have few binary digits.
        var rows = new SortedDictionary<double, (decimal Events, decimal Censored, decimal Entered)>();
        var atRisk = 0m;
        foreach (var item in observations.Where(item => item.Weight > 0 && (item.Entry < item.Time || item.Time == 0)))
        {
            var (time, weight) = (Math.Abs(item.Time), (decimal)item.Weight);
            var exit = rows.GetValueOrDefault(time);
            rows[time] = item.IsEvent ? exit with { Events = exit.Events + weight } : exit with { Censored = exit.Censored + weight };
            if (item.Entry > 0)
            {
                var entry = rows.GetValueOrDefault(item.Entry);
                rows[item.Entry] = entry with { Entered = entry.Entered + weight };
            }
            else
            {
                atRisk += weight;
            }
        }

        var result = new List<RiskSet>();
        foreach (var (time, (events, censored, entered)) in rows)
        {
            result.Add(new(time, (double)atRisk, (double)events, (double)censored, (double)entered));
            atRisk += entered - events - censored;
        }

        return [.. result];
    }
}
