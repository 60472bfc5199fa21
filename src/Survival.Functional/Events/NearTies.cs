namespace Survival.Functional;

/// <summary>Times so close that they probably were one time before some arithmetic, as 0.3 and 0.1 + 0.2.</summary>
internal static class NearTies
{
    private const double RelativeGap = 1e-12;

    public static bool Are(double earlier, double later) =>
        later - earlier <= RelativeGap * later && !(double.IsInteger(earlier) && double.IsInteger(later));

    /// <summary>Where each of the increasing times moves to.</summary>
    public static double[] Targets(ReadOnlySpan<double> times)
    {
        var targets = new double[times.Length];
        for (int start = 0, end; start < times.Length; start = end)
        {
            // Measured from the target, not the neighbour, so that a chain of small gaps does not merge real times.
            var target = times[start];
            for (end = start + 1; end < times.Length && Are(target, times[end]); end++)
            {
                target = double.IsInteger(times[end]) ? times[end] : target;
            }

            targets.AsSpan(start..end).Fill(target);
        }

        return targets;
    }
}
