namespace Survival.Functional;

/// <summary>
/// The pairs (μ, ln σ) whose log-likelihood is within z²/2 of the maximum. A figure's limits are its extremes on the edge.
/// </summary>
internal sealed class LikelihoodRegion
{
    private const int Directions = 32;
    private const int Refinements = 28;

    private readonly Maximum maximum;
    private readonly double z;
    private readonly CancellationToken cancellation;
    private readonly double logCentre;
    private readonly ILikelihood likelihood;
    private readonly double[][] axes;
    private readonly (double Mu, double LogSigma)?[] edge;

    public LikelihoodRegion(ILikelihood likelihood, Maximum maximum, double z, double logCentre, CancellationToken cancellation)
    {
        this.likelihood = likelihood;
        this.maximum = maximum;
        this.z = z;
        this.cancellation = cancellation;
        this.logCentre = logCentre;
        axes = [.. maximum.Factor.InverseRoots()];
        edge = axes.Length == 1
            ? [EdgeAt(0), EdgeAt(Math.PI)]
            : Vectors.Of(Directions, direction => EdgeAt(direction * Math.Tau / Directions));
    }

    /// <summary>
    /// The least (−1) or the greatest (1) value of a figure; <c>null</c> if the region is open, or the figure infinite, on that side.
    /// </summary>
    public double? Extreme(Func<double, double, double> figure, int side)
    {
        double Height((double Mu, double LogSigma)? point) =>
            point is var (mu, logSigma)
                ? side * (figure(mu, logSigma) is var value && double.IsNaN(value) ? double.PositiveInfinity : value)
                : double.NaN;
        var heights = Array.ConvertAll(edge, Height);
        var best = Array.IndexOf(heights, heights.Max());
        var step = Math.Tau / edge.Length;
        if (axes.Length == 1)
        {
            return Limits.Finite(side * Math.Max(heights[0], heights[1]));
        }

        // Golden-section search between the neighbours of the best direction. An open direction there makes the result NaN.
        var low = (best - 1) * step;
        var middle = best * step;
        var high = (best + 1) * step;
        var top = Math.Max(heights[best], Math.Max(heights[(best + 1) % Directions], heights[(best + Directions - 1) % Directions]));
        for (var refinement = 0; refinement < Refinements && double.IsFinite(top); refinement++)
        {
            var trial = middle + (0.382 * (high - middle > middle - low ? high - middle : low - middle));
            var height = Height(EdgeAt(trial));
            (low, middle, high) = (height > top, trial > middle) switch
            {
                (true, true) => (middle, trial, high),
                (true, false) => (low, trial, middle),
                (false, true) => (low, middle, trial),
                _ => (trial, middle, high),
            };
            top = Math.Max(top, height);
        }

        return Limits.Finite(side * top);
    }

    private (double Mu, double LogSigma)? EdgeAt(double angle)
    {
        cancellation.ThrowIfCancellationRequested();
        var direction = axes[0].Times(Math.Cos(angle)).Plus(axes.Length > 1 ? Math.Sin(angle) : 0, axes[^1]);
        double Deviate(double distance) =>
            Math.Sqrt(2 * Math.Max(0, maximum.Value - likelihood.At(maximum.Point.Plus(distance, direction)).Value));
        return ProfileLikelihood.Distance(Deviate, z, z) is { } far && maximum.Point.Plus(far, direction) is [var intercept, var alpha]
            ? (logCentre - (intercept / alpha), -Math.Log(alpha))
            : null;
    }
}
