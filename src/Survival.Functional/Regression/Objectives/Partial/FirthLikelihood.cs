namespace Survival.Functional;

/// <summary>The partial likelihood plus half the log determinant of its information (Heinze and Schemper 2001).</summary>
internal sealed class FirthLikelihood(PartialLikelihood plain) : IPartialLikelihood
{
    private Cholesky? structure;

    public OrderedSample Ordered => plain.Ordered;

    public double[] Start => plain.Start;

    public TermColumn[] Terms => plain.Terms;

    public double[] Ranges => plain.Ranges;

    public double Weight => plain.Weight;

    public bool MayHaveOtherPeaks => true;

    public ILikelihood Anew() => Over(Terms);

    public ILikelihood Over(TermColumn[] terms) => new FirthLikelihood(new(plain.Ordered.Over(terms)));

    // The penalty does not grow with the rows, so among many it moves the plain maximum only a little.
    public double[] Guess(Maximiser maximiser) =>
        Weight > 100 * Terms.Length && maximiser.Find(plain, Start, Vectors.Of(Terms.Length, _ => true)) is ({ Flats: [] } top, _)
            ? top.Point
            : Start;

    public double ValueAt(double[] point) => Penalised(point)?.At.Value ?? double.NegativeInfinity;

    public Evaluation At(double[] point) => Penalised(point) is var (at, factor)
        ? at with { Score = at.Score.Plus(0.5, Slope(point, factor)), IsRough = true }
        : Evaluation.Impossible;

    public Cholesky Structure(bool[] free) => plain.Structure(free);

    public double[][] ScoreVariance(double[] point) => plain.ScoreVariance(point);

    private (Evaluation At, Cholesky Factor)? Penalised(double[] point)
    {
        structure ??= plain.Structure(Vectors.Of(point.Length, _ => true));
        var at = plain.At(point);
        return at.IsFinite && at.Factor(structure.Kept) is var factor && factor.Rank == structure.Rank
            ? (at with { Value = at.Value + (factor.LogDeterminant / 2) }, factor)
            : null;
    }

    // With I⁻¹ = Σ l lᵀ and z = l·x, the log determinant changes as Σ Var z does over the risk sets,
    // and a row's η moves each Var z by its share of the risk times (z − z̄)² − Var z.
    private double[] Slope(double[] point, Cholesky factor)
    {
        var design = plain.Ordered.Design;
        var risks = plain.Ordered.RisksAt(point);
        var squares = new double[design.Rows];
        var slopes = new double[design.Rows];
        var means = new List<Func<int, Draw, double>>();
        (double[] Z, Func<int, Draw, double> Mean, double[] Exposed) Along(double[] root)
        {
            var z = design.Times(root);
            var mean = risks.Means(z);
            return (z, mean, risks.Exposure(mean));
        }

        // A few roots at a time share the threads, and are added in their own order.
        var workers = design.Blocks.Workers.For(design.Rows * design.Columns);
        var roots = factor.InverseRoots().Chunk(workers.Count);
        foreach (var (z, mean, exposed) in roots.SelectMany(some => workers.Map(some.Length, index => Along(some[index]))))
        {
            means.Add(mean);
            for (var place = 0; place < slopes.Length; place++)
            {
                squares[place] += z[place] * z[place];
                slopes[place] -= 2 * z[place] * exposed[place];
            }
        }

        var meanSquare = risks.Means(squares);
        double Constant(int set, Draw draw)
        {
            var sum = 0.0;
            foreach (var mean in means)
            {
                var own = mean(set, draw);
                sum += own * own;
            }

            return (2 * sum) - meanSquare(set, draw);
        }

        var expected = risks.Exposure(null);
        var constant = risks.Exposure(Constant);
        for (var place = 0; place < slopes.Length; place++)
        {
            slopes[place] += (squares[place] * expected[place]) + constant[place];
        }

        return design.Sum(slopes);
    }
}
