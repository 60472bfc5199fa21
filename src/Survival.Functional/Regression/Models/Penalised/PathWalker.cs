namespace Survival.Functional;

/// <summary>Fits one sample at falling values of λ, each from the last.</summary>
internal sealed class PathWalker
{
    /// <summary>Of a step's gain in ℓ/n. One more step is taken after it, so the optimality conditions hold to about 1e-5.</summary>
    public const double Usual = 1e-7;

    public const double Tight = 1e-20;

    private const int Steps = 100;

    private readonly CoordinateDescent descent;
    private readonly ElasticNet penalty;
    private readonly RegressionOptions options;
    private readonly double size;
    private readonly bool[] isSpared;
    private int iterations;

    public PathWalker(RegressionSample sample, Coding coding, ElasticNet penalty, RegressionOptions options, Workers workers)
    {
        this.penalty = penalty;
        this.options = options;
        var outcomes = sample.Outcomes;
        var columns = coding.ColumnsOf(sample);
        var weights = Vectors.Of(sample.Count, row => outcomes.IsUsed(row) ? outcomes.WeightOf(row) : 0);
        size = weights.Sum();
        Deviations = workers.For(sample.Count * columns.Length).Map(columns.Length, term => DeviationOf(columns[term], weights));
        isSpared = [.. coding.Terms.Select(term =>
            penalty.Unpenalised.Contains(term.Covariate) || penalty.Unpenalised.Contains(term.Name))];
        Ordered = new(sample, columns, RiskSets.Of(outcomes, sample.Strata, options.Ties, workers), workers);
        descent = new(new PartialSlopes(Ordered), columns.Length);
        if (!MoveTo(double.PositiveInfinity, Tight))
        {
            throw new InvalidInputException(
                "The unpenalised terms have no finite estimate, as when a level has no events; penalise them too.");
        }

        // Ridge drops no term at any λ, so its path starts where that of a thousandth of the lasso would.
        var pulls = Enumerable.Range(0, columns.Length).Where(term => !isSpared[term] && Deviations[term] > 0)
            .Select(term => Math.Abs(descent.Gradient[term]) / Deviations[term]);
        var first = pulls.DefaultIfEmpty().Max() * (1 + 1e-9) / size / Math.Max(penalty.Alpha, 1e-3);
        var last = columns.Length < size ? 1e-4 : 1e-2;
        Lambdas = first > 0 ? Vectors.Of(Steps, step => first * Math.Pow(last, step / (Steps - 1.0))) : [0];
    }

    public OrderedSample Ordered { get; }

    public double[] Deviations { get; }

    /// <summary>The usual values, from the least at which every penalised term is out.</summary>
    public double[] Lambdas { get; }

    public double[] Coefficients => descent.Point.Copy();

    public double LogLikelihood => descent.Value;

    public bool MoveTo(double lambda, double tolerance)
    {
        var isHeld = double.IsInfinity(lambda);
        double Absolute(int term) =>
            Deviations[term] == 0 ? double.PositiveInfinity
            : isSpared[term] ? 0
            : isHeld ? lambda
            : size * lambda * penalty.Alpha * Deviations[term];
        double Squared(int term) =>
            isSpared[term] || isHeld ? 0 : size * lambda * (1 - penalty.Alpha) * Deviations[term] * Deviations[term];
        return descent.Maximise(
            Vectors.Of(Deviations.Length, Absolute),
            Vectors.Of(Deviations.Length, Squared),
            tolerance * size,
            () => options.Watch(iterations++, () => descent.Value));
    }

    // With the divisor n.
    private static double DeviationOf(TermColumn column, double[] weights)
    {
        var values = column.Numbers is { } numbers ? numbers : column.Read(0, new double[weights.Length]);
        var origin = values[Array.FindIndex(weights, weight => weight > 0)];
        var total = 0.0;
        var sum = 0.0;
        for (var row = 0; row < weights.Length; row++)
        {
            total += weights[row];
            sum += weights[row] * (values[row] - origin);
        }

        var mean = sum / total;
        var squares = 0.0;
        for (var row = 0; row < weights.Length; row++)
        {
            var gap = values[row] - origin - mean;
            squares += weights[row] * gap * gap;
        }

        return Math.Sqrt(squares / total);
    }
}
