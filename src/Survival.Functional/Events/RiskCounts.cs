namespace Survival.Functional;

/// <summary>The number at risk in each row. This is the tie rule: events, then censorings, then entries.</summary>
internal static class RiskCounts
{
    // Fractional weights that enter and leave cancel only up to rounding. Sums are compensated, so a few units
    // in the last place of the weight that has left covers it; this allows 256.
    private const double Cancellation = 1.0 / (1L << 44);

    /// <summary>Counts back from the last row, so that where the last items die nobody is left: S is exactly 0.</summary>
    public static double[] Of(EventTable table)
    {
        var tally = table.Tally;
        var tolerance = table.HasExactCounts ? 0 : Cancellation;
        var atRisk = LargeArray.Of<double>(tally.Count);
        var (remaining, left) = (default(CompensatedSum), 0.0);
        for (var row = atRisk.Length - 1; row >= 0; row--)
        {
            if (tally.Entered[row] > 0)
            {
                remaining.Add(-tally.Entered[row]);
                if (remaining.Value <= tolerance * left)
                {
                    (remaining, left) = (default, 0);
                }
            }

            var leaving = tally.Events[row] + tally.Censored[row];
            remaining.Add(leaving);
            left += leaving;
            atRisk[row] = remaining.Value;
        }

        return atRisk;
    }
}
