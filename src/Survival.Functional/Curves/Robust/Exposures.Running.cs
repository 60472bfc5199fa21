using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace Survival.Functional;

internal sealed partial record Exposures
{
    /// <summary>The jackknife covariance of two sums up to each row, in linear time.</summary>
    /// <remarks>Between its entries and exits a unit's influence is a level less its weight at risk times the drift, so four moments carry all units.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] RunningCovariance(LinearStatistic x, LinearStatistic y)
    {
        var rows = x.Jumps.Length;
        var (settled, changes) = (new double[rows + 1], new Moments[rows + 1]);
        if (Clusters is null)
        {
            foreach (ref readonly var item in Items.AsSpan())
            {
                AddStretch(changes, item.From, item.Settled, Level.AtEntry(item, x, y));
                settled[item.Settled] += item.Scale * x.Influence(item) * (item.Scale * y.Influence(item));
            }
        }
        else
        {
            AddClusters(x, y, changes, settled);
        }

        for (var row = 1; row < rows; row++)
        {
            settled[row] += settled[row - 1];
        }

        // Going backward, the moments only grow unless items enter late. Before the first event there is nothing but their rounding.
        var atRisk = default(Moments);
        for (var row = rows - 1; row >= 0 && (x.Drift[row + 1] != 0 || y.Drift[row + 1] != 0); row--)
        {
            atRisk += changes[row + 1];
            settled[row] += atRisk.At(x.Drift[row + 1], y.Drift[row + 1]);
        }

        return settled;
    }

    /// <summary>The same variance for −ln S in the usual case, without entries or clusters, in which all who are still at risk have one influence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] LogVariancesFromStart(EventTable table)
    {
        var (spells, times, variances) = (table.Spells!, table.Tally.Times, LargeArray.Of<double>(table.Count));
        var (later, next) = (0.0, spells.Length);
        for (var row = variances.Length - 1; row >= 0; row--)
        {
            for (variances[row] = later; next > 0 && spells[next - 1].Time == times[row];)
            {
                later += spells[--next].SquaredWeight;
            }
        }

        var (rows, drift, settled) = (table.Walk(), 0.0, 0.0);
        for (var row = 0; row < variances.Length; row++)
        {
            var at = rows.Next();
            var jump = at.Survivors > 0 ? 1 / at.Survivors : 0;
            for (drift += jump * (at.Events / at.AtRisk); next < spells.Length && spells[next].Time == at.Time; next++)
            {
                var influence = (jump * Unsafe.BitCast<bool, byte>(spells[next].IsEvent)) - drift;
                settled += spells[next].SquaredWeight * influence * influence;
            }

            variances[row] = settled + (variances[row] * drift * drift);
        }

        return variances;
    }

    /// <summary>A draw of the sum's error up to each row: the units' influences times independent normal numbers (Lin 1997).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] DrawError(LinearStatistic statistic, Random random)
    {
        var rows = statistic.Jumps.Length;
        var (levels, weights, factor) = (new double[rows + 1], new double[rows + 1], 0.0);
        for (var index = 0; index < Items.Length; index++)
        {
            factor = StartsUnit(index) ? Normal.Sample(random, 0, 1) : factor;
            var (item, weight) = (Items[index], factor * Items[index].Scale);
            levels[item.From] += weight * statistic.Drift[item.From];
            levels[item.Settled] += weight * (statistic.Jump(item) - statistic.Drift[item.End]);
            weights[item.From] += weight;
            weights[item.Settled] -= weight;
        }

        var (level, atRisk) = (0.0, 0.0);
        for (var row = 0; row < rows; row++)
        {
            (level, atRisk) = (level + levels[row], atRisk + weights[row]);
            levels[row] = level - (atRisk * statistic.Drift[row + 1]);
        }

        return levels;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddStretch(Moments[] changes, int from, int end, Level level)
    {
        changes[end] += Moments.Of(level);
        changes[from] -= Moments.Of(level);
    }

    private void AddClusters(LinearStatistic x, LinearStatistic y, Moments[] changes, double[] settled)
    {
        var steps = new List<(int Row, Level Change)>();
        for (var index = 0; index < Items.Length; index++)
        {
            var item = Items[index];
            steps.Add((item.From, Level.AtEntry(item, x, y)));
            steps.Add((item.Settled, Level.AtExit(item, x, y)));
            if (index + 1 < Items.Length && !StartsUnit(index + 1))
            {
                continue;
            }

            var (level, from) = (default(Level), 0);
            foreach (var (row, change) in steps.OrderBy(step => step.Row))
            {
                AddStretch(changes, from, row, level);
                (level, from) = (new(level.X + change.X, level.Y + change.Y, level.AtRisk + change.AtRisk), row);
            }

            settled[from] += level.X * level.Y;
            steps.Clear();
        }

        settled[0] += Clusters![0] == Clusters[^1] ? double.NaN : 0;
    }

    private readonly record struct Level(double X, double Y, double AtRisk)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Level AtEntry(in Exposure item, LinearStatistic x, LinearStatistic y) => new(item.Scale * x.Drift[item.From], item.Scale * y.Drift[item.From], item.Scale);

        public static Level AtExit(in Exposure item, LinearStatistic x, LinearStatistic y) =>
            new(item.Scale * (x.Jump(item) - x.Drift[item.End]), item.Scale * (y.Jump(item) - y.Drift[item.End]), -item.Scale);
    }

    private readonly record struct Moments(double XY, double XAtRisk, double YAtRisk, double AtRiskSquared)
    {
        public static Moments Of(Level unit) => new(unit.X * unit.Y, unit.X * unit.AtRisk, unit.Y * unit.AtRisk, unit.AtRisk * unit.AtRisk);

        public static Moments operator +(Moments a, Moments b) => new(a.XY + b.XY, a.XAtRisk + b.XAtRisk, a.YAtRisk + b.YAtRisk, a.AtRiskSquared + b.AtRiskSquared);

        public static Moments operator -(Moments a, Moments b) => new(a.XY - b.XY, a.XAtRisk - b.XAtRisk, a.YAtRisk - b.YAtRisk, a.AtRiskSquared - b.AtRiskSquared);

        public double At(double driftX, double driftY) => XY - (XAtRisk * driftY) - (YAtRisk * driftX) + (AtRiskSquared * driftX * driftY);
    }
}
