namespace Survival.Functional;

/// <summary>The infinitesimal jackknife: the variance under sampling weights is Σ w² (∂θ/∂w)² over items.</summary>
/// <remarks>
/// Every statistic here moves as Σⱼ bⱼ (dNⱼ − hⱼ Yⱼ): an item adds the jump bⱼ in the row of its event, and takes
/// off the drift bⱼ dⱼ/nⱼ in each row in which it is at risk.
/// </remarks>
internal static class Jackknife
{
    /// <summary>The jump of −ln S in a row.</summary>
    public static double LogSurvivalJump(RiskSet at) => at.Events > 0 && at.Survivors > 0 ? 1 / at.Survivors : 0;

    /// <summary>The variance of the sum up to each row.</summary>
    public static double[] RunningVariance(OutcomeRows rows, Func<int, double> jump)
    {
        var drift = CumulativeDrift(rows, jump);
        var settled = new double[rows.Count + 1];
        var changes = new Moments[rows.Count + 1];
        foreach (var item in Exposures(rows))
        {
            var atEntry = drift[item.From];
            settled[item.End - (item.HasEvent ? 1 : 0)] += item.SquaredWeight * Math.Pow(item.Influence(drift, jump), 2);
            var moments = new Moments(item.SquaredWeight, item.SquaredWeight * atEntry, item.SquaredWeight * atEntry * atEntry);
            changes[item.End - (item.HasEvent ? 1 : 0)] += moments;
            changes[item.From] -= moments;
        }

        // Items still at risk contribute Σ w² (drift − drift at entry)². Going backward, these sums only grow unless items enter late.
        var variances = new double[rows.Count];
        var atRisk = default(Moments);
        for (var row = rows.Count - 1; row >= 0; row--)
        {
            atRisk += changes[row + 1];
            variances[row] = Math.Max(0, atRisk.SquaredDistanceFrom(drift[row + 1]));
        }

        var gone = 0.0;
        for (var row = 0; row < rows.Count; row++)
        {
            variances[row] += gone += settled[row];
        }

        return variances;
    }

    /// <summary>The covariance of two statistics, each given by its jumps.</summary>
    public static double Covariance(OutcomeRows rows, Func<int, double> first, Func<int, double> second)
    {
        var (firstDrift, secondDrift) = (CumulativeDrift(rows, first), CumulativeDrift(rows, second));
        return Exposures(rows).Sum(item => item.SquaredWeight * item.Influence(firstDrift, first) * item.Influence(secondDrift, second));
    }

    // Element j is the drift of the rows before j.
    private static double[] CumulativeDrift(OutcomeRows rows, Func<int, double> jump)
    {
        var drift = new double[rows.Count + 1];
        for (var row = 0; row < rows.Count; row++)
        {
            var at = rows[row];
            drift[row + 1] = drift[row] + (at.Events > 0 ? jump(row) * (at.Events / at.AtRisk) : 0);
        }

        return drift;
    }

    private static IEnumerable<Exposure> Exposures(OutcomeRows rows) => (rows.Table.Spells ?? []).Select(spell =>
    {
        var leavesFirst = rows.Outcome == Outcome.Censorings && spell.IsEvent;
        return new Exposure(
            From: spell.Entry > 0 ? rows.Table.LastRowUpTo(spell.Entry) + 1 : 0,
            End: rows.Table.LastRowUpTo(spell.Time) + (leavesFirst ? 0 : 1),
            HasEvent: spell.IsEvent == (rows.Outcome == Outcome.Events),
            spell.SquaredWeight);
    });

    /// <summary>Items at risk in the rows [From, End), with their event, if any, in the last of them.</summary>
    private readonly record struct Exposure(int From, int End, bool HasEvent, double SquaredWeight)
    {
        public double Influence(double[] drift, Func<int, double> jump) => (HasEvent ? jump(End - 1) : 0) - (drift[End] - drift[From]);
    }

    private readonly record struct Moments(double Zeroth, double First, double Second)
    {
        public static Moments operator +(Moments a, Moments b) => new(a.Zeroth + b.Zeroth, a.First + b.First, a.Second + b.Second);

        public static Moments operator -(Moments a, Moments b) => new(a.Zeroth - b.Zeroth, a.First - b.First, a.Second - b.Second);

        public double SquaredDistanceFrom(double point) => (Zeroth * point * point) - (2 * First * point) + Second;
    }
}
