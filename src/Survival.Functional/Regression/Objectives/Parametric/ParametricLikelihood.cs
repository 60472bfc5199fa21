using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The likelihood of ln T = xβ + σW, in θ = (−β/σ, 1/σ).</summary>
/// <remarks>Each standard score is then z = (1, x, ln t)·θ, and the log-likelihood is concave unless rows enter late.</remarks>
internal sealed class ParametricLikelihood : ILikelihood
{
    private const int InCache = 512;

    private readonly RegressionSample sample;
    private readonly LocationScaleFamily family;
    private readonly LogTimes times;
    private readonly TermColumn[] columns;
    private readonly int[] rows;
    private readonly Workers workers;
    private Design? design;
    private Evaluation? atStart;

    public ParametricLikelihood(RegressionSample sample, LocationScaleFamily family, LogTimes times, TermColumn[] terms, Workers workers)
    {
        this.sample = sample;
        this.family = family;
        this.times = times;
        this.workers = workers;
        rows = times.Rows;
        columns = [new("(intercept)", []), .. terms, times.Column];
        Centre = [0, .. columns.Skip(1).Select(column => column.CentreOf(rows, new(0, rows.Length)))];
        Ranges = Array.ConvertAll(columns, column => column.Range > 0 ? column.Range : 1);
        Weight = sample.Outcomes.EventWeight;
        Start = Guess();
    }

    private ParametricLikelihood(ParametricLikelihood whole, int[] rows)
    {
        sample = whole.sample;
        family = whole.family;
        times = whole.times;
        workers = whole.workers;
        columns = whole.columns;
        Centre = whole.Centre;
        Ranges = whole.Ranges;
        Weight = whole.Weight;
        Start = whole.Start;
        this.rows = rows;
    }

    /// <summary>What each of (1, x, ln t) is measured from.</summary>
    public double[] Centre { get; }

    public double[] Start { get; }

    public double[] Ranges { get; }

    public double Weight { get; }

    public TermColumn[] Terms => columns[1..Alpha];

    /// <summary>The place of α = 1/σ, whose column is ln t.</summary>
    private int Alpha => columns.Length - 1;

    private Design Design => design ??= Design.Of(columns, Centre, rows, sample.Count, workers);

    public ILikelihood Anew() => new ParametricLikelihood(this, rows);

    public ILikelihood Over(TermColumn[] terms) => new ParametricLikelihood(sample, family, times, terms, workers);

    public Evaluation At(double[] point) => point.AsSpan().SequenceEqual(Start) ? atStart ??= Evaluate(point) : Evaluate(point);

    public Cholesky Structure(bool[] free)
    {
        // The scale repeats no term, even if the times are a linear function of the terms.
        var squares = Design.SumOfSquares(rows.Length, _ => 1);
        squares[Alpha] = Vectors.Unit(free.Length, Alpha);
        return new(squares, squares.Diagonal(), [.. free[..Alpha], free[Alpha] && family.HasScale]);
    }

    // Far along the direction, a censored row whose score runs the right way has the likelihood 1, and drops out.
    public IObjective? LimitAlong(double[] direction)
    {
        var moves = Design.Times(direction);
        var leaving = Enumerable.Range(0, rows.Length).ToLookup(place => Math.Abs(moves[place]) > Separation.LeastGap);
        return Math.Abs(direction[Alpha]) * Ranges[Alpha] < Separation.LeastGap && leaving.Count == 2
            && leaving[true].All(place => times.SightingOf(rows[place]) == (moves[place] < 0 ? Sighting.Later : Sighting.Earlier))
            ? new ParametricLikelihood(this, rows.Pick([.. leaving[false]]))
            : null;
    }

    public double[][] ScoreVariance(double[] point)
    {
        var scores = Design.Of(columns, Centre, rows, sample.Count, workers);
        var z = scores.Times(point);
        for (var place = 0; place < rows.Length; place++)
        {
            var own = times.At(family, rows[place], z[place], point[Alpha], 0);
            var weight = sample.Outcomes.WeightOf(rows[place]);
            foreach (ref var cell in scores[place])
            {
                cell *= weight * own.Z;
            }

            scores[place][Alpha] += weight * own.A;
        }

        return new Units(sample).SumOfSquares(scores, rows);
    }

    private Evaluation Evaluate(double[] point)
    {
        if (!(point[Alpha] > 0))
        {
            return Evaluation.Impossible;
        }

        return LikelihoodSums.Total(Design, Design.Blocks.Map(block => Sum(point, block)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LikelihoodSums Sum(double[] point, Segment block)
    {
        var cells = Design;
        var alpha = point[Alpha];
        var logAlpha = Math.Log(alpha);
        var sums = new LikelihoodSums(point.Length);
        Span<double> z = stackalloc double[InCache];
        for (var start = block.Start; start < block.End; start += InCache)
        {
            var some = z[..Math.Min(InCache, block.End - start)];
            cells.Times(point, start, some);
            for (var place = start; place < start + some.Length; place++)
            {
                var own = times.At(family, rows[place], some[place - start], alpha, logAlpha);
                sums.Add(own, sample.Outcomes.WeightOf(rows[place]), ref cells.Start(place));
            }
        }

        return sums;
    }

    // The Weibull scale from the spread of ln t, kept wide enough for the last time, and the intercept that is best for that scale.
    private double[] Guess()
    {
        var logs = times.Column.Numbers!;
        var outcomes = sample.Outcomes;
        var total = 0.0;
        var sum = 0.0;
        var squares = 0.0;
        var top = double.NegativeInfinity;
        foreach (var row in rows)
        {
            var weight = outcomes.Events[row] ? outcomes.WeightOf(row) : 0;
            var y = logs[row] - Centre[Alpha];
            (total, sum, squares, top) = (total + weight, sum + (weight * y), squares + (weight * y * y), Math.Max(top, y));
        }

        var deviation = Math.Max(Math.Sqrt(Math.Max(0, (squares / total) - Math.Pow(sum / total, 2))), (top - (sum / total)) / 4);
        var alpha = family.HasScale && deviation > 1e-12 ? 1.28 / deviation : family.FixedShape;
        var exposure = rows.Sum(row => outcomes.WeightOf(row) * Math.Exp(alpha * (logs[row] - Centre[Alpha] - top)));
        return [Math.Log(total / exposure) - (alpha * top), .. new double[columns.Length - 2], alpha];
    }
}
