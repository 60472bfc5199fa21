namespace Survival.Functional.Oracle;

/// <summary>The logarithm of a likelihood at a point, with its gradient and minus its Hessian.</summary>
internal sealed record LikelihoodPoint(Real[] Parameters, Real Log, Real[] Score, Real[][] Information);

/// <summary>Enclosures of the maximum of a likelihood.</summary>
/// <param name="Terms">The covariates that have an estimate.</param>
/// <param name="Parameters">A parameter for each of those, and then any that the model always has.</param>
/// <param name="Inverse">The inverse information.</param>
/// <param name="Log">The greatest log-likelihood.</param>
internal sealed record ProvedMaximum(int[] Terms, Real[] Parameters, Real[][] Inverse, Real Log)
{
    /// <summary>The covariates along which the likelihood rises for ever.</summary>
    public int[] Unbounded { get; init; } = [];
}

/// <summary>Newton's method in enclosures. It only finds a point, about which the caller then proves that a maximum is near.</summary>
internal static class NewtonSearch
{
    private const int MostIterations = 60;
    private const int MostHalvings = 30;

    /// <summary>From a point, its inverse information and how short the Newton step must be, to the maximum if that can now be proved.</summary>
    public delegate ProvedMaximum? Proof(LikelihoodPoint point, Real[][] inverse, double closeEnough);

    /// <param name="at">The likelihood.</param>
    /// <param name="start">The first point.</param>
    /// <param name="prove">The proof.</param>
    /// <param name="isConcave">Whether the information is positive definite wherever there is a maximum to find.</param>
    public static ProvedMaximum? Climb(Func<Real[], LikelihoodPoint> at, IEnumerable<double> start, Proof prove, bool isConcave = true)
    {
        var point = at([.. start.Select(value => (Real)(Enclosure)value)]);
        for (var iteration = 0; iteration < MostIterations && point is not null; iteration++)
        {
            var inverse = Matrices.Inverse(point.Information);
            if (inverse is not null && prove(point, inverse, CloseEnough(iteration)) is { } found)
            {
                return found;
            }

            point = (inverse ?? (isConcave ? null : Damped(point.Information))) is { } metric ? Step(at, point, metric) : null;
        }

        return null;
    }

    // An ill-conditioned likelihood cannot get as close, and settles for wider enclosures.
    private static double CloseEnough(int iteration) => iteration switch { < 12 => 1e-21, < 20 => 1e-16, _ => 1e-12 };

    private static LikelihoodPoint? Step(Func<Real[], LikelihoodPoint> at, LikelihoodPoint from, Real[][] metric)
    {
        var step = Matrices.Times(metric, from.Score);
        Real Moved(Real value, Real change, int halvings) => (value.Enclosure + change.Enclosure.TimesPowerOfTwo(-halvings)) with { Radius = 0 };
        return Enumerable.Range(0, MostHalvings)
            .Select(halvings => at([.. from.Parameters.Zip(step, (value, change) => Moved(value, change, halvings))]))
            .FirstOrDefault(next => double.IsFinite(next.Log.Enclosure.Radius) && (next.Log - from.Log).Sign != -1);
    }

    // Levenberg and Marquardt: the diagonal grows until the matrix is positive definite.
    private static Real[][]? Damped(Real[][] information)
    {
        Real[][] Grown(double share) =>
        [
            .. information.Select((row, i) => row.Select((entry, j) => i == j ? entry + (Enclosure)(share * entry.Enclosure.Magnitude) : entry).ToArray()),
        ];
        return Enumerable.Range(-3, 8).Select(power => Matrices.Inverse(Grown(Math.Pow(10, power)))).FirstOrDefault(inverse => inverse is not null);
    }
}
