using MathNet.Numerics.LinearAlgebra;

namespace Survival.Functional.Oracle;

/// <summary>The function Σ wᵢ ln (A p)ᵢ, for a matrix A ≥ 0 and weights that add up to 1.</summary>
internal sealed record Weighted(Matrix<double> A, Vector<double> Weights)
{
    public Vector<double> Slopes(Vector<double> point) => A.TransposeThisAndMultiply(Weights.PointwiseDivide(A * point));

    /// <summary>Minus the second derivatives, for steps that are measured relative to the point.</summary>
    public Matrix<double> Curvature(Vector<double> point)
    {
        var sums = A * point;
        var scaled = A.MapIndexed((row, column, entry) => Math.Sqrt(Weights[row]) * entry * point[column] / sums[row]);
        return scaled.TransposeThisAndMultiply(scaled);
    }
}

/// <summary>Maximises the difference of two such functions, what is seen less what is given, over probability vectors p.</summary>
/// <remarks>Newton's method on that difference plus ln Σ pⱼ − Σ pⱼ + μ Σ ln pⱼ, whose maximum tends to the one sought as the barrier μ falls.</remarks>
internal static class SimplexMaximiser
{
    private const double LastBarrier = 1e-14;
    private const double SmallEnoughGap = 1e-10;
    private const int MostIterations = 500;

    public static Maximum Maximise(Weighted seen, Weighted given)
    {
        var point = Vector<double>.Build.Dense(seen.A.ColumnCount, 1.0 / seen.A.ColumnCount);
        var (barrier, iterations) = (1e-2, 0);
        while (iterations++ < MostIterations)
        {
            var step = RelativeNewtonStep(seen, given, point, barrier);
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

        // The function is concave, in the masses or with entries in the logarithms of their tails, so it is greatest where no slope toward a corner is positive.
        point /= point.Sum();
        var gap = Math.Max(0, (seen.Slopes(point) - given.Slopes(point)).Maximum());
        return new(point, Math.Min(iterations, MostIterations), gap, gap <= SmallEnoughGap);
    }

    // Steps are measured relative to p, which keeps the system well scaled as masses vanish.
    private static Vector<double> RelativeNewtonStep(Weighted seen, Weighted given, Vector<double> point, double barrier)
    {
        var total = point.Sum();
        var gradient = point.PointwiseMultiply(seen.Slopes(point) - given.Slopes(point) + (1 / total) - 1) + barrier;
        var concave = seen.Curvature(point) + (barrier * Matrix<double>.Build.DenseIdentity(point.Count));
        if (given.A.RowCount == 1)
        {
            return concave.LU().Solve(gradient);
        }

        // Where the entries' part spoils concavity it is replaced by its tangent, which lies below it.
        concave += point.OuterProduct(point) / (total * total);
        var whole = concave - given.Curvature(point);
        return (whole.Evd(Symmetricity.Symmetric).EigenValues.All(value => value.Real > 0) ? whole : concave).LU().Solve(gradient);
    }

    /// <summary>The point reached, and a bound on how far its value is under the maximum.</summary>
    internal sealed record Maximum(Vector<double> Point, int Iterations, double Gap, bool Converged);
}
