namespace Survival.Functional;

/// <summary>The likelihood of any flexible family, in η at the centre of the terms, their coefficients, and its own parameters.</summary>
internal sealed class FlexibleLikelihood : ILikelihood
{
    // The tails of an interval that is narrower than this share of its start would cancel, so its density is integrated instead.
    private const double Narrow = 1e-4;

    private readonly RegressionSample sample;
    private readonly FlexibleFamily family;
    private readonly LogTimes times;
    private readonly TermColumn[] columns;
    private readonly Workers workers;
    private int[] rows;
    private Design? design;

    public FlexibleLikelihood(RegressionSample sample, FlexibleFamily family, LogTimes times, TermColumn[] terms, Workers workers)
    {
        this.sample = sample;
        this.family = family;
        this.times = times;
        this.workers = workers;
        rows = times.Rows;
        columns = [new("(intercept)", []), .. terms];
        Centre = [0, .. terms.Select(column => column.CentreOf(rows, new(0, rows.Length)))];
        Ranges = [.. columns.Select(column => column.Range > 0 ? column.Range : 1), .. family.Ranges(times.LastTime)];
        Weight = sample.Outcomes.EventWeight;

        var weibull = new ParametricLikelihood(sample, (LocationScaleFamily)ParametricFamily.Weibull, times, [], workers);
        var sigma = 1 / weibull.Start[1];
        var offset = sample.Offsets?.Pick(rows).Average() ?? 0;
        var phi = family.Start(weibull.Centre[1] - (weibull.Start[0] * sigma) + offset, sigma);
        Start = [phi[0] - offset, .. new double[terms.Length], .. phi[1..]];
    }

    /// <summary>What each of (1, x) is measured from.</summary>
    public double[] Centre { get; }

    public double[] Start { get; }

    public double[] Ranges { get; }

    public double Weight { get; }

    public TermColumn[] Terms => columns[1..];

    public Ladder? Ladder => family.Rungs is { } rungs
        ? new(Start.Length - 1, rungs, (point, rung) => [.. point[..FirstOwn], .. family.Moved(point[FirstOwn..], rung)])
        : null;

    private int FirstOwn => columns.Length;

    private Design Design => design ??= Design.Of(columns, Centre, rows, sample.Count, workers);

    public ILikelihood Anew() => Of(rows);

    public ILikelihood Over(TermColumn[] terms) => new FlexibleLikelihood(sample, family, times, terms, workers);

    public Evaluation At(double[] point)
    {
        if (Math.Abs(point[^1]) > family.Rungs?[^1])
        {
            return Evaluation.Impossible;
        }

        var etas = Design.Times(point[..FirstOwn]);
        var parts = Design.Blocks.Map(block => Sum(point, etas, block));
        return new(
            parts.Sum(part => part.Value),
            Vectors.Of(point.Length, index => parts.Sum(part => part.Score[index])),
            Vectors.Square(point.Length, (i, j) => parts.Sum(part => part.Information[Math.Max(i, j)][Math.Min(i, j)])),
            Vectors.Of(point.Length, index => parts.Sum(part => part.Gross[index])));
    }

    // The family's own parameters repeat no term.
    public Cholesky Structure(bool[] free)
    {
        var squares = Design.SumOfSquares(rows.Length, _ => 1);
        var matrix = Vectors.Square(free.Length, (i, j) => Math.Max(i, j) < FirstOwn ? squares[i][j] : i == j ? 1 : 0);
        return new(matrix, matrix.Diagonal(), free);
    }

    // Far along the direction, a censored row whose η runs the right way has the likelihood 1, and drops out.
    public IObjective? LimitAlong(double[] direction)
    {
        var moves = Design.Times(direction[..FirstOwn]);
        var leaving = Enumerable.Range(0, rows.Length).ToLookup(place => Math.Abs(moves[place]) > Separation.LeastGap);
        bool DropsOut(int place) =>
            times.SightingOf(rows[place]) == ((moves[place] > 0) == family.ActsOnTime ? Sighting.Later : Sighting.Earlier);
        var keepsShape = direction.Zip(Ranges).Skip(FirstOwn).All(own => Math.Abs(own.First) * own.Second < Separation.LeastGap);
        return keepsShape && leaving.Count == 2 && leaving[true].All(DropsOut) ? Of(rows.Pick([.. leaving[false]])) : null;
    }

    public double[][] ScoreVariance(double[] point)
    {
        var cells = Design.Of(columns, Centre, rows, sample.Count, workers);
        var etas = cells.Times(point[..FirstOwn]);
        var scores = new Design(rows.Length, point.Length, workers);
        for (var place = 0; place < rows.Length; place++)
        {
            var own = RowAt(rows[place], etas[place], point);
            scores[place].Clear();
            AddSlopes(scores[place], sample.Outcomes.WeightOf(rows[place]), own.Slopes, cells[place]);
        }

        return new Units(sample).SumOfSquares(scores, rows);
    }

    // From slopes in φ to slopes in the parameters.
    private static void AddSlopes(Span<double> sums, double weight, ReadOnlySpan<double> slopes, ReadOnlySpan<double> x)
    {
        sums[..x.Length].Add(weight * slopes[0], x);
        sums[x.Length..].Add(weight, slopes[1..]);
    }

    private FlexibleLikelihood Of(int[] some)
    {
        var copy = (FlexibleLikelihood)MemberwiseClone();
        copy.rows = some;
        copy.design = null;
        return copy;
    }

    private Evaluation Sum(double[] point, double[] etas, Segment block)
    {
        var value = default(CompensatedSum);
        var score = new double[point.Length];
        var gross = new double[point.Length];
        var information = Vectors.Square(point.Length, (_, _) => 0);
        var size = point.Length - FirstOwn + 1;
        for (var place = block.Start; place < block.End; place++)
        {
            var own = RowAt(rows[place], etas[place], point);
            if (!double.IsFinite(own.Value))
            {
                return new(double.NegativeInfinity, score, information, gross);
            }

            var weight = sample.Outcomes.WeightOf(rows[place]);
            var x = Design[place];
            value.Add(weight * own.Value);
            AddSlopes(score, weight, own.Slopes, x);
            for (var index = 0; index < point.Length; index++)
            {
                var local = Math.Max(0, index - FirstOwn + 1);
                var factor = local == 0 ? x[index] : 1;
                AddSlopes(information[index], -weight * factor, own.Curvatures.AsSpan(local * size, size), x);
                gross[index] += weight * factor * factor * Math.Abs(own.Curvatures[(local * size) + local]);
            }
        }

        return new(value.Value, score, information, gross);
    }

    // The row's log-likelihood, given that it survived to its entry.
    private LocalTerms RowAt(int row, double eta, double[] point)
    {
        double[] phi = [eta + (sample.Offsets?[row] ?? 0), .. point.AsSpan(FirstOwn)];
        var outcomes = sample.Outcomes;
        var own = times.SightingOf(row) switch
        {
            Sighting.Exact => family.DensityAt(outcomes.Times[row], phi),
            Sighting.Later => family.SurvivalAt(outcomes.Times[row], phi),
            Sighting.Earlier => LocalTerms.Zero(phi.Length).Joined(-1, family.SurvivalAt(outcomes.Rights![row], phi)),
            _ => Between(outcomes.Times[row], outcomes.Rights![row], phi),
        };
        return outcomes.Entries?[row] is > 0 and var entry ? own - family.SurvivalAt(entry, phi) : own;
    }

    private LocalTerms Between(double left, double right, double[] phi)
    {
        var half = (right - left) / 2;
        if (2 * half > Narrow * left)
        {
            return family.SurvivalAt(left, phi).Joined(-1, family.SurvivalAt(right, phi));
        }

        // Gauss's rule with two nodes.
        var gap = half / Math.Sqrt(3);
        var sum = family.DensityAt(left + half - gap, phi).Joined(1, family.DensityAt(left + half + gap, phi));
        return sum with { Value = sum.Value + Math.Log(half) };
    }
}
