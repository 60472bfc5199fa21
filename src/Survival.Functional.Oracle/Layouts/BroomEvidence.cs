namespace Survival.Functional.Oracle;

/// <summary>broom gives coefficients and ratios the same headings. Only the table's own cells tell which it holds, never the right values.</summary>
internal static class BroomEvidence
{
    /// <summary>How many signs there are that the estimates are ratios, or that they are not.</summary>
    public static int For(ClaimedTable table, bool isRatio)
    {
        double At(string column, int row) => table.Numbers(column)?[row] ?? double.NaN;
        int Nearer(double ifRatio, double ifNot) => (isRatio ? Math.Abs(ifRatio) < Math.Abs(ifNot) : Math.Abs(ifNot) < Math.Abs(ifRatio)) ? 1 : 0;
        return Enumerable.Range(0, table.Count).Sum(row =>
        {
            var estimate = At("estimate", row);
            var lower = At("conf.low", row);
            var upper = At("conf.high", row);
            var tested = At("statistic", row) * At("std.error", row);
            return estimate < 0 || lower < 0
                ? (isRatio ? 0 : 1)
                : Nearer(Math.Log(estimate) - tested, estimate - tested)
                    + Nearer(Math.Sqrt(lower * upper) - estimate, ((lower + upper) / 2) - estimate);
        });
    }
}
