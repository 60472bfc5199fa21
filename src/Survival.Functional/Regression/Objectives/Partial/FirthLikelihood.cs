namespace Survival.Functional;

/// <summary>The partial likelihood plus half the log determinant of its information (Heinze and Schemper 2001).</summary>
internal sealed class FirthLikelihood(PartialLikelihood plain) : ILikelihood
{
    private Cholesky? structure;

    public double[] Start => plain.Start;

    public double[] Ranges => plain.Ranges;

    public double Weight => plain.Weight;

    public ILikelihood Anew() => new FirthLikelihood(new(plain.Ordered.Anew()));

    public Evaluation At(double[] point)
    {
        structure ??= plain.Structure(Vectors.Of(point.Length, _ => true));
        if (plain.At(point) is not { IsFinite: true } at)
        {
            return Evaluation.Impossible;
        }

        var factor = at.Factor(structure.Kept);
        return factor.Rank == structure.Rank
            ? at with { Value = at.Value + (factor.LogDeterminant / 2), Score = at.Score.Plus(0.5, Slope(point, factor)), IsRough = true }
            : Evaluation.Impossible;
    }

    public Cholesky Structure(bool[] free) => plain.Structure(free);

    public double[][] ScoreVariance(double[] point) => plain.ScoreVariance(point);

    // With I⁻¹ = Σ l lᵀ and z = l·x, the log determinant changes as Σ Var z does over the risk sets,
    // and a row's η moves each Var z by its share of the risk times (z − z̄)² − Var z.
    private double[] Slope(double[] point, Cholesky factor)
    {
        var (design, risks) = (plain.Ordered.Design, plain.Ordered.RisksAt(point));
        var (expected, slopes) = (risks.Exposure(null), new double[design.Rows]);
        foreach (var z in factor.InverseRoots().Select(design.Times))
        {
            var (mean, meanSquare) = (risks.Means(z), risks.Means(Array.ConvertAll(z, value => value * value)));
            var (linear, constant) = (risks.Exposure(mean), risks.Exposure((set, draw) => (2 * mean(set, draw) * mean(set, draw)) - meanSquare(set, draw)));
            for (var place = 0; place < slopes.Length; place++)
            {
                slopes[place] += (z[place] * ((z[place] * expected[place]) - (2 * linear[place]))) + constant[place];
            }
        }

        return design.Sum(slopes);
    }
}
