using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>
/// The marginal likelihood of shared gamma frailties with the variance θ = 1/ν. It is the partial likelihood with the penalty ν Σ (ω − e^ω)
/// on their logarithms, at its maximum over them, plus a constant (Therneau and Grambsch 2000, section 9.6).
/// </summary>
/// <remarks>The clusters' information is never formed. Conjugate gradients need only its products, each a pass over the rows.</remarks>
internal sealed class FrailtyLikelihood(OrderedSample ordered, int[] clusters, double[] logs, double variance) : IObjective
{
    private const int MostSteps = 100;

    private readonly double precision = 1 / variance;
    private readonly double[] events = Totals(
        clusters,
        logs.Length,
        place => ordered.Sets.IsEvent[place] ? ordered.Sets.WeightOf(place) : 0);

    public double[] Ranges => ordered.Ranges;

    public double Weight => ordered.Sets.EventWeight;

    /// <summary>Each cluster's ω at the last point. The next search starts from them.</summary>
    public double[] Logs { get; private set; } = logs;

    /// <summary>The rows with these frailties in their offsets.</summary>
    public static OrderedSample Offset(OrderedSample ordered, int[] clusters, double[] logs) => ordered.WithAdded(logs.Pick(clusters));

    public Cholesky Structure(bool[] free) => new PartialLikelihood(ordered).Structure(free);

    public Evaluation At(double[] point)
    {
        if (Best(point) is not { } best)
        {
            return Evaluation.Impossible;
        }

        // The frailties follow β, which takes its information down by a Schur complement.
        var at = new PartialLikelihood(Offset(ordered, clusters, Logs)).At(point);
        var mixed = Vectors.Of(point.Length, term => best.Times(ordered.Design.Column(term, new double[clusters.Length])));
        var followed = Workers.All.For(clusters.Length).Map(point.Length, term => best.Solve(mixed[term], 1e-9));
        var information = Vectors.Square(
            point.Length,
            (i, j) => at.Information[i][j] - mixed[Math.Min(i, j)].Dot(followed[Math.Max(i, j)]));
        return at with { Value = best.Value + Constant(), Information = information };
    }

    /// <summary>The slope of the marginal likelihood in ν, at the last point.</summary>
    public double SlopeInPrecision() => events.Zip(Logs, (count, log) =>
        (count > 0
            ? SpecialFunctions.DiGamma(precision + count) - SpecialFunctions.DiGamma(precision) - SpecialFunctions.Log1p(count / precision)
            : 0)
        + log - Precise.ExpMinusOne(log)).Sum();

    private static double[] Totals(int[] clusters, int count, Func<int, double> value)
    {
        var totals = new double[count];
        for (var place = 0; place < clusters.Length; place++)
        {
            totals[clusters[place]] += value(place);
        }

        return totals;
    }

    // With the events added, it tends to the plain partial likelihood as θ tends to 0.
    private double Constant() => events.Where(count => count > 0).Sum(count =>
        SpecialFunctions.GammaLn(precision + count) - SpecialFunctions.GammaLn(precision) - (count * Math.Log(precision))
        - ((precision + count) * SpecialFunctions.Log1p(count / precision)) + count);

    private Local? LocalAt(double[] point, double[] trial)
    {
        var moved = Offset(ordered, clusters, trial);
        return moved.RisksAt(point, moved.Offsets, new double[clusters.Length], new double[ordered.Sets.Count]) is { } risks
            ? new(risks, clusters, trial, precision)
            : null;
    }

    // Newton's method in ω, which is concave there.
    private Local? Best(double[] point)
    {
        var local = LocalAt(point, Logs);
        for (var step = 0; step < MostSteps && local is not null; step++)
        {
            var move = local.Solve(events.Plus(1, local.Pull), 1e-3);
            var size = move.Max(Math.Abs);
            if (size < 1e-10)
            {
                return local;
            }

            var least = local.Value - (1e-12 * (1 + Math.Abs(local.Value)));
            var share = Math.Min(1, 2 / size);
            while ((local = LocalAt(point, Logs.Plus(share, move))) is null || !(local.Value >= least))
            {
                if ((share /= 2) < 1e-9)
                {
                    return null;
                }
            }

            Logs = Logs.Plus(share, move);
        }

        return null;
    }

    /// <summary>The penalised likelihood near some frailties.</summary>
    private sealed class Local
    {
        private readonly Risks risks;
        private readonly int[] clusters;
        private readonly double[] expected;
        private readonly double[] stiffness;
        private readonly double[] diagonal;

        public Local(Risks risks, int[] clusters, double[] logs, double precision)
        {
            this.risks = risks;
            this.clusters = clusters;
            expected = risks.Exposure(null);
            stiffness = Array.ConvertAll(logs, log => precision * Math.Exp(log));
            diagonal = Totals(clusters, logs.Length, place => expected[place]).Plus(1, stiffness);
            Pull = Array.ConvertAll(diagonal, each => precision - each);
            Value = risks.EventPredictors - RiskKernel.LogDenominators(risks)
                + (precision * logs.Sum(log => log - Precise.ExpMinusOne(log)));
        }

        public double Value { get; }

        /// <summary>The score in ω, less the clusters' events.</summary>
        public double[] Pull { get; }

        /// <summary>The information between each cluster and a column: Σ (x − x̄) r dΛ over its rows.</summary>
        public double[] Times(double[] column)
        {
            var exposed = risks.Exposure(risks.Means(column));
            return Totals(clusters, diagonal.Length, place => (column[place] * expected[place]) - exposed[place]);
        }

        /// <summary>Solves the clusters' information by conjugate gradients, scaled by its diagonal.</summary>
        public double[] Solve(double[] right, double tolerance)
        {
            double[] Scaled(double[] vector) => Vectors.Of(vector.Length, index => vector[index] / diagonal[index]);
            var solution = new double[right.Length];
            var rest = right;
            var direction = Scaled(rest);
            var size = rest.Dot(direction);
            var enough = size * tolerance * tolerance;
            for (var step = 0; step < 5 * MostSteps && size > enough; step++)
            {
                var image = Times(direction.Pick(clusters));
                for (var index = 0; index < image.Length; index++)
                {
                    image[index] += stiffness[index] * direction[index];
                }

                var length = size / direction.Dot(image);
                solution.Add(length, direction);
                rest = rest.Plus(-length, image);
                var scaled = Scaled(rest);
                direction = scaled.Plus(rest.Dot(scaled) / size, direction);
                size = rest.Dot(scaled);
            }

            return solution;
        }
    }
}
