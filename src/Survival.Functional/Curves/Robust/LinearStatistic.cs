using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>How a statistic depends on an item: the item adds a jump in the row of its event, and takes off a drift in each row in which it is at risk.</summary>
/// <param name="Jumps">The jump of an event in each row.</param>
/// <param name="RivalJumps">The jump of another cause's event, where that differs.</param>
/// <param name="Drift">Element j is the drift of all rows before j.</param>
internal sealed record LinearStatistic(double[] Jumps, double[] RivalJumps, double[] Drift)
{
    /// <summary>The jump of −ln S in a row.</summary>
    public static double LogSurvivalJump(RiskSet at) => at.Events > 0 && at.Survivors > 0 ? 1 / at.Survivors : 0;

    /// <summary>The statistic Σ b (dN − Y d/n), from its jump b in each row with events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LinearStatistic Of(OutcomeRows rows, Func<int, RiskSet, double> jump)
    {
        var (jumps, drift) = (LargeArray.Of<double>(rows.Count), LargeArray.Of<double>(rows.Count + 1));
        drift[0] = 0;
        for (var row = 0; row < jumps.Length; row++)
        {
            var at = rows[row];
            jumps[row] = at.Events > 0 ? jump(row, at) : 0;
            drift[row + 1] = drift[row] + (at.Events > 0 ? jumps[row] * (at.Events / at.AtRisk) : 0);
        }

        return new(jumps, jumps, drift);
    }

    /// <summary>The statistic −ln S.</summary>
    public static LinearStatistic MinusLogSurvival(OutcomeRows rows) => Of(rows, (_, at) => LogSurvivalJump(at));

    /// <summary>The statistic with the given terms in each row.</summary>
    public static LinearStatistic Of(int rows, Func<int, (double Jump, double RivalJump, double Drift)> terms)
    {
        var statistic = new LinearStatistic(new double[rows], new double[rows], new double[rows + 1]);
        for (var row = 0; row < rows; row++)
        {
            (statistic.Jumps[row], statistic.RivalJumps[row], var drift) = terms(row);
            statistic.Drift[row + 1] = statistic.Drift[row] + drift;
        }

        return statistic;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Jump(in Exposure item) => item.Exit == ExitKind.None ? 0 : (item.Exit == ExitKind.Event ? Jumps : RivalJumps)[item.End - 1];

    /// <summary>The derivative of the whole sum by the item's weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Influence(in Exposure item) => Jump(item) - (Drift[item.End] - Drift[item.From]);
}
