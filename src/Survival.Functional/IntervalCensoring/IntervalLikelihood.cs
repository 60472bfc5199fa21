using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The masses of the cells while they are being improved, with the likelihood's slopes there. Every operation is linear in the data.</summary>
/// <remarks>The likelihood per item is Σ share × ln P, where P is the mass of a run's cells. Boundary j lies between the cells j − 1 and j.</remarks>
internal sealed class IntervalLikelihood
{
    private const int MostHalvings = 30;
    private const double SufficientGain = 0.1;

    // A sum over a run is a difference of running sums. These carry their rounding errors, or a mass of 1e-6 would keep only ten digits.
    private readonly double[] sums;
    private readonly double[] errors;
    private readonly double[] changes;
    private readonly CompensatedSum[] slopeChanges;

    public IntervalLikelihood(CellRun[] runs, int cells)
    {
        (Runs, Masses, Slopes, Probabilities) = (runs, new double[cells], new double[cells], new double[runs.Length]);
        (sums, errors, changes, slopeChanges) = (new double[cells + 1], new double[cells + 1], new double[runs.Length], new CompensatedSum[cells + 1]);
        Array.Fill(Masses, 1);
        Refresh();
    }

    public CellRun[] Runs { get; }

    public double[] Masses { get; }

    /// <summary>Each run's P.</summary>
    public double[] Probabilities { get; }

    /// <summary>The derivative by each mass. At the maximum it is 1 where there is mass, and at most 1 elsewhere.</summary>
    public double[] Slopes { get; }

    /// <summary>How far the slopes are from those conditions, which are Karush, Kuhn and Tucker's.</summary>
    public double Gap { get; private set; }

    public double LogPerItem()
    {
        var sum = default(CompensatedSum);
        for (var run = 0; run < Runs.Length; run++)
        {
            sum.Add(Runs[run].Share * Math.Log(Probabilities[run]));
        }

        return sum.Value;
    }

    /// <summary>Minus the second derivative by a run's P.</summary>
    public double Curvature(int run) => Runs[run].Share / Probabilities[run] / Probabilities[run];

    /// <summary>Turnbull's self-consistency (EM) step, which is strong on exact times but can neither add nor remove a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SelfConsistencyStep()
    {
        for (var cell = 0; cell < Masses.Length; cell++)
        {
            Masses[cell] *= Slopes[cell];
        }

        Refresh();
    }

    /// <summary>Moves by the largest of 1, ½, ¼, … times the direction that gains enough. A mass that would turn negative stops at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(double[] direction, double[] step)
    {
        for (var (halvings, length) = (0, 1.0); halvings < MostHalvings; halvings++, length /= 2)
        {
            for (var cell = 0; cell < step.Length; cell++)
            {
                step[cell] = Math.Max(-Masses[cell], length * direction[cell]);
            }

            if (GainsEnough(step))
            {
                for (var cell = 0; cell < step.Length; cell++)
                {
                    Masses[cell] += step[cell];
                }

                Refresh();
                return;
            }
        }
    }

    /// <summary>Scales the masses to add up to 1, and brings all that depends on them up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh()
    {
        var total = SumOverRuns(Masses, Probabilities);
        Array.Clear(slopeChanges);
        for (var index = 0; index < Runs.Length; index++)
        {
            var run = Runs[index];
            var pull = run.Share / (Probabilities[index] /= total);
            slopeChanges[run.First].Add(pull);
            slopeChanges[run.End].Add(-pull);
        }

        var (slope, gap) = (default(CompensatedSum), 0.0);
        for (var cell = 0; cell < Masses.Length; cell++)
        {
            slope.Add(slopeChanges[cell].Value);
            (Masses[cell], Slopes[cell]) = (Masses[cell] / total, Math.Max(0, slope.Value));
            gap = Math.Max(gap, Masses[cell] > 0 ? Math.Abs(Slopes[cell] - 1) : Slopes[cell] - 1);
        }

        Gap = gap;
    }

    // Armijo's rule. The gain is summed from relative changes: near the maximum it is far below the rounding of the likelihood itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool GainsEnough(double[] step)
    {
        var total = SumOverRuns(step, changes);
        var (linear, shortfall) = (default(CompensatedSum), -Shortfall(total));
        linear.Add(-total);
        for (var run = 0; run < Runs.Length; run++)
        {
            var relative = changes[run] / Probabilities[run];
            if (relative is not > -0.99)
            {
                return false;
            }

            linear.Add(Runs[run].Share * relative);
            shortfall += Runs[run].Share * Shortfall(relative);
        }

        return linear.Value >= 0 && linear.Value - shortfall >= SufficientGain * linear.Value;
    }

    // x − ln(1 + x)
    private static double Shortfall(double x) => Math.Abs(x) < 1e-3 ? x * x * (0.5 - (x * ((1.0 / 3) - (x / 4)))) : x - Math.Log(1 + x);

    // Returns the sum over all cells.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumOverRuns(double[] perCell, double[] perRun)
    {
        for (var cell = 0; cell < perCell.Length; cell++)
        {
            var next = sums[cell + 1] = sums[cell] + perCell[cell];
            var absorbed = next - sums[cell];
            errors[cell + 1] = errors[cell] + ((sums[cell] - (next - absorbed)) + (perCell[cell] - absorbed));
        }

        for (var index = 0; index < Runs.Length; index++)
        {
            var run = Runs[index];
            perRun[index] = run.End == run.First + 1 ? perCell[run.First] : sums[run.End] - sums[run.First] + (errors[run.End] - errors[run.First]);
        }

        return sums[^1] + errors[^1];
    }
}
