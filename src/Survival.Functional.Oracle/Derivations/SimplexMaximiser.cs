using MathNet.Numerics.LinearAlgebra;

namespace Survival.Functional.Oracle;

/// <summary>Maximises Σ wᵢ ln (A p)ᵢ over probability vectors p, for any matrix A ≥ 0 and weights that add up to 1.</summary>
/// <remarks>Newton's method on Σ wᵢ ln (A p)ᵢ − Σ pⱼ + μ Σ ln pⱼ, whose maximum tends to the one sought as the barrier μ falls.</remarks>
internal static class SimplexMaximiser
{
    private const double LastBarrier = 1e-14;
    private const double SmallEnoughGap = 1e-10;
    private const int MostIterations = 500;

    public static Maximum Maximise(Matrix<double> a, Vector<double> weights)
    {
        var point = Vector<double>.Build.Dense(a.ColumnCount, 1.0 / a.ColumnCount);
        var (barrier, iterations) = (1e-2, 0);
        while (iterations++ < MostIterations)
        {
            var step = RelativeNewtonStep(a, weights, point, barrier);
            var length = step.AbsoluteMaximum();
            point = point.PointwiseMultiply(1 + (step * Math.Min(1, 0.9 / length)));
            if (barrier > LastBarrier && length < 0.1)
            {
                barrier /= 10;
            }
            else if (length < 1e-6)
            {
                break;
            }
        }

        // The function is concave, so its tangent plane bounds it, and a plane is greatest at a corner of the simplex.
        point /= point.Sum();
        var gap = Math.Max(0, a.TransposeThisAndMultiply(weights.PointwiseDivide(a * point)).Maximum() - 1);
        return new(point, Math.Min(iterations, MostIterations), gap, gap <= SmallEnoughGap);
    }

    // Steps are measured relative to p, which keeps the system well scaled as masses vanish.
    private static Vector<double> RelativeNewtonStep(Matrix<double> a, Vector<double> weights, Vector<double> point, double barrier)
    {
        var (sums, roots) = (a * point, weights.PointwiseSqrt());
        var scaled = a.MapIndexed((row, column, entry) => roots[row] * entry * point[column] / sums[row]);
        var gradient = scaled.TransposeThisAndMultiply(roots) - point + barrier;
        var curvature = scaled.TransposeThisAndMultiply(scaled);
        curvature.SetDiagonal(curvature.Diagonal() + barrier);
        return curvature.LU().Solve(gradient);
    }

    /// <summary>The point reached, and a bound on how far its value is under the maximum.</summary>
    internal sealed record Maximum(Vector<double> Point, int Iterations, double Gap, bool Converged);
}
