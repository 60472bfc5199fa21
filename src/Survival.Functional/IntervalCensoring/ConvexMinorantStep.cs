using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The iterative convex minorant step, which adds and removes many cells at once.</summary>
/// <remarks>
/// Each boundary of the distribution function takes its own Newton step, and neighbours that would cross are pooled, which empties the
/// cell between them. The work is done on shifts, not on the function's values, so that a tiny step keeps its digits.
/// </remarks>
internal sealed class ConvexMinorantStep(IntervalLikelihood likelihood)
{
    private readonly double[] curvatures = new double[likelihood.Masses.Length + 1];
    private readonly Block[] blocks = new Block[likelihood.Masses.Length + 1];

    /// <summary>Writes the proposed change of each mass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(double[] direction)
    {
        var (masses, slopes, runs) = (likelihood.Masses, likelihood.Slopes, likelihood.Runs);
        Array.Clear(curvatures);
        for (var run = 0; run < runs.Length; run++)
        {
            var curvature = likelihood.Curvature(run);
            curvatures[runs[run].First] += curvature;
            curvatures[runs[run].End] += curvature;
        }

        // The function stays 0 at the first boundary and 1 at the last.
        blocks[0] = new(0, double.PositiveInfinity, 0, 0);
        var top = 0;
        for (var boundary = 1; boundary <= masses.Length; boundary++)
        {
            var block = boundary < masses.Length
                ? new Block(boundary, curvatures[boundary], (slopes[boundary - 1] - slopes[boundary]) / curvatures[boundary], 0)
                : new Block(boundary, double.PositiveInfinity, 0, 0);
            while (top >= 0 && masses[block.First - 1] + block.Shift <= blocks[top].ShiftOfLast)
            {
                block = blocks[top--].PooledWith(block, masses[block.First - 1]);
            }

            blocks[++top] = block;
        }

        for (var cell = 0; cell < masses.Length; cell++)
        {
            direction[cell] = -masses[cell];
        }

        for (; top > 0; top--)
        {
            direction[blocks[top].First - 1] = blocks[top].Shift - blocks[top - 1].ShiftOfLast;
        }
    }

    /// <summary>Boundaries that move to one value: the first by <paramref name="Shift"/>, the others by less as the <paramref name="Mass"/> between them goes.</summary>
    private readonly record struct Block(int First, double Curvature, double Shift, double Mass)
    {
        public double ShiftOfLast => Shift - Mass;

        public Block PooledWith(Block next, double massBetween)
        {
            var wanted = next.Shift + massBetween + Mass;
            var shift = double.IsInfinity(next.Curvature) ? wanted : Shift + ((wanted - Shift) * (next.Curvature / (Curvature + next.Curvature)));
            return new(First, Curvature + next.Curvature, shift, Mass + massBetween + next.Mass);
        }
    }
}
