namespace Survival.Functional;

/// <summary>The first row after which a curve is at or under a level, and whether it is exactly at it.</summary>
/// <param name="Row">The row, or the number of rows if the curve stays above the level.</param>
/// <param name="IsFlat">Whether the curve equals the level there.</param>
internal readonly record struct LevelCrossing(int Row, bool IsFlat)
{
    private const double Epsilon = 1.0 / (1L << 52);

    /// <summary>Finds the crossing of the exact product, so that rounding does not move it.</summary>
    public static LevelCrossing Find(SurvivalCurve curve, double level)
    {
        // Each factor costs two roundings; fractional counts bring a few more. The level carries that of 1 − p.
        var rows = curve.Rows;
        var doubt = (4.0 * rows.Count * Epsilon * Math.Abs(level)) + Epsilon;
        var row = Search.First(rows.Count, index => curve.SurvivalIn(index) <= level + doubt);
        if (row == rows.Count || curve.SurvivalIn(row) < level - doubt)
        {
            return new(row, IsFlat: false);
        }

        return rows.Table.HasExactCounts ? FindPrecisely(rows, level) : FlatUnlessZero(rows, row, curve.SurvivalIn(row));
    }

    // The product again, as a sum of two doubles, whose error of about 1e-32 a step cannot matter.
    private static LevelCrossing FindPrecisely(OutcomeRows rows, double level)
    {
        var (high, low) = (1.0, 0.0);
        for (var row = 0; row < rows.Count; row++)
        {
            if (rows[row] is not { Events: > 0 } at)
            {
                continue;
            }

            var factor = at.Survivors / at.AtRisk;
            var factorLow = Math.FusedMultiplyAdd(-factor, at.AtRisk, at.Survivors) / at.AtRisk;
            var product = high * factor;
            low = Math.FusedMultiplyAdd(high, factor, -product) + (high * factorLow) + (low * factor);
            high = product;

            var excess = high - level + low;
            if (excess <= Epsilon)
            {
                return excess >= -Epsilon ? FlatUnlessZero(rows, row, high) : new(row, IsFlat: false);
            }
        }

        return new(rows.Count, IsFlat: false);
    }

    // A level within rounding of 1 is first passed by an event, and one within rounding of 0 has no stretch.
    private static LevelCrossing FlatUnlessZero(OutcomeRows rows, int row, double survival)
    {
        while (row < rows.Count && rows.Events[row] == 0)
        {
            (row, survival) = (row + 1, 0);
        }

        return new(row, IsFlat: survival > 0);
    }
}
