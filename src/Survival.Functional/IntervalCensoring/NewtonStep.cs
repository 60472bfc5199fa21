using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Newton's step among the cells that have mass, which takes the last digits in a few iterations.</summary>
/// <remarks>
/// In terms of the distribution function the Hessian is a network of springs, one per run, with both ends of the function held still.
/// A bounded number of conjugate-gradient rounds solves it. Their preconditioner is its tridiagonal part, which is all of it
/// when the rows are exact, left-censored or right-censored.
/// </remarks>
internal sealed class NewtonStep(IntervalLikelihood likelihood)
{
    private const int MostRounds = 40;
    private const double SquaredReduction = 1e-8;

    // Knot k is the value of the function after k cells with mass. Knots 0 and `last` are held, and stay 0 in every vector.
    private readonly int[] knots = new int[likelihood.Masses.Length + 1];
    private readonly List<(int From, int To, double Stiffness)> longSprings = [];
    private readonly double[] toNext = Vector(likelihood);
    private readonly double[] toOthers = Vector(likelihood);
    private readonly double[] pivots = Vector(likelihood);
    private readonly double[] shifts = Vector(likelihood);
    private readonly double[] residual = Vector(likelihood);
    private readonly double[] search = Vector(likelihood);
    private readonly double[] scratch = Vector(likelihood);
    private int last;

    /// <summary>Writes the proposed change of each mass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(double[] direction)
    {
        var (masses, slopes) = (likelihood.Masses, likelihood.Slopes);
        last = 0;
        for (var cell = 0; cell < masses.Length; cell++)
        {
            if (masses[cell] > 0)
            {
                residual[last] -= slopes[cell];
                residual[++last] = slopes[cell];
            }

            knots[cell + 1] = last;
        }

        residual[0] = residual[last] = 0;
        Assemble();
        Solve();
        for (var cell = 0; cell < masses.Length; cell++)
        {
            direction[cell] = shifts[knots[cell + 1]] - shifts[knots[cell]];
        }
    }

    private static double[] Vector(IntervalLikelihood likelihood) => new double[likelihood.Masses.Length + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assemble()
    {
        Array.Clear(toNext, 0, last + 1);
        Array.Clear(toOthers, 0, last + 1);
        longSprings.Clear();
        var runs = likelihood.Runs;
        for (var run = 0; run < runs.Length; run++)
        {
            var (from, to, stiffness) = (knots[runs[run].First], knots[runs[run].End], likelihood.Curvature(run));
            if (to == from + 1)
            {
                toNext[from] += stiffness;
                continue;
            }

            toOthers[from] += stiffness;
            toOthers[to] += stiffness;
            if (from > 0 && to < last)
            {
                longSprings.Add((from, to, stiffness));
            }
        }

        // Elimination as springs in series, which never subtracts.
        var held = toNext[0];
        for (var knot = 1; knot < last; knot++)
        {
            held += toOthers[knot];
            pivots[knot] = held + toNext[knot];
            held *= toNext[knot] / pivots[knot];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve()
    {
        Array.Clear(shifts, 0, last + 1);
        Array.Clear(search, 0, last + 1);
        var (first, previous) = (0.0, double.PositiveInfinity);
        for (var round = 0; round < MostRounds; round++)
        {
            Precondition();
            var size = Dot(residual, scratch);
            first = round == 0 ? size : first;
            if (!(size > SquaredReduction * first))
            {
                return;
            }

            var kept = size / previous;
            for (var knot = 1; knot < last; knot++)
            {
                search[knot] = scratch[knot] + (kept * search[knot]);
            }

            ApplyHessian();
            var length = size / Dot(search, scratch);
            for (var knot = 1; knot < last; knot++)
            {
                shifts[knot] += length * search[knot];
                residual[knot] -= length * scratch[knot];
            }

            previous = size;
        }
    }

    // scratch = (tridiagonal part)⁻¹ residual
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Precondition()
    {
        scratch[0] = 0;
        for (var knot = 1; knot < last; knot++)
        {
            scratch[knot] = (residual[knot] + (toNext[knot - 1] * scratch[knot - 1])) / pivots[knot];
        }

        for (var knot = last - 2; knot > 0; knot--)
        {
            scratch[knot] += toNext[knot] / pivots[knot] * scratch[knot + 1];
        }
    }

    // scratch = Hessian × search
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyHessian()
    {
        for (var knot = 1; knot < last; knot++)
        {
            scratch[knot] = (toOthers[knot] * search[knot]) + (toNext[knot - 1] * (search[knot] - search[knot - 1])) + (toNext[knot] * (search[knot] - search[knot + 1]));
        }

        foreach (var (from, to, stiffness) in longSprings)
        {
            scratch[from] -= stiffness * search[to];
            scratch[to] -= stiffness * search[from];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Dot(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var knot = 1; knot < last; knot++)
        {
            sum += first[knot] * second[knot];
        }

        return sum;
    }
}
