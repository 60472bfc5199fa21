using static Survival.Functional.Oracle.RiskMoments;

namespace Survival.Functional.Oracle;

/// <summary>The likelihood of ln T = xβ + σW on the scale of T. A row's limit, if it has one, is the left end of its interval.</summary>
/// <remarks>The parameters are γ = −β/σ for the terms, a constant, and α = 1/σ unless σ is 1. Then z = xγ + constant + α ln t is linear in them.</remarks>
internal sealed class ProvedLikelihood
{
    private readonly SampleRow[] rows;
    private readonly int[] terms;
    private readonly ErrorLaw law;
    private readonly bool hasScale;
    private readonly CentredTerms centred;

    public ProvedLikelihood(SampleRow[] rows, int[] terms, ErrorLaw law, bool hasScale)
    {
        this.rows = rows;
        this.terms = terms;
        this.law = law;
        this.hasScale = hasScale;
        centred = new(rows, terms);
        LogCentre = (Enclosure)rows.Average(row => Math.Log(row.Observation.Time));
    }

    /// <summary>The logarithm from which those of the times are measured.</summary>
    public Real LogCentre { get; }

    private int Size => terms.Length + (hasScale ? 2 : 1);

    /// <summary>The gradient of z in the parameters, at a time measured as ln t less the centre.</summary>
    public Real[] Direction(IReadOnlyList<double> covariates, Real logTime) =>
        hasScale ? [.. centred.Of(covariates), 1, logTime] : [.. centred.Of(covariates), 1];

    public Real LogOf(double time) => ((Real)(Enclosure)time).Log() - LogCentre;

    /// <summary>The standardised ln t of a row with these covariates, and its gradient.</summary>
    public (Real Z, Real[] Gradient) Standardised(Real[] parameters, IReadOnlyList<double> covariates, double time)
    {
        var log = LogOf(time);
        var gradient = Direction(covariates, log);
        return (Matrices.Dot(parameters, gradient) + (hasScale ? 0 : log), gradient);
    }

    /// <summary>A maximum; <c>null</c> if none can be proved. Without late entry the likelihood is concave, so it has no other.</summary>
    public ProvedMaximum? Maximum()
    {
        var spread = Math.Sqrt(rows.Average(row => Math.Pow(Math.Log(row.Observation.Time) - LogCentre.Nearest, 2)));
        var start = new double[Size];
        start[^1] = hasScale ? 1 / Math.Max(spread, 1e-6) : 0;
        return NewtonSearch.Climb(At, start, Prove, isConcave: rows.All(row => row.Observation.Entry == 0));
    }

    public LikelihoodPoint At(Real[] parameters)
    {
        var sums = new Sums(Size);
        foreach (var row in rows)
        {
            Real weight = (Enclosure)row.Observation.Weight;
            (Real Z, Real[] Gradient) Place(double time) => Standardised(parameters, row.Covariates!, time);
            var end = Place(row.Observation.Time);
            if (row.Limit is { } left)
            {
                AddInterval(sums, weight, left > 0 ? Place(left) : null, end);
            }
            else if (row.Observation.IsEvent)
            {
                sums.Add(weight, law.Density(end.Z), end.Gradient);
                AddJacobian(sums, weight, parameters, row.Observation.Time);
            }
            else
            {
                sums.Add(weight, law.Above(end.Z), end.Gradient);
            }

            if (row.Observation.Entry > 0 && Place(row.Observation.Entry) is var entry)
            {
                sums.Add(-weight, law.Above(entry.Z), entry.Gradient);
            }
        }

        return new(parameters, sums.Log, sums.Score, sums.Information);
    }

    // The density of T is α f(z)/t.
    private void AddJacobian(Sums sums, Real weight, Real[] parameters, double time)
    {
        sums.Log -= weight * (LogOf(time) + LogCentre);
        if (hasScale)
        {
            var alpha = parameters[^1];
            sums.Add(weight, new(alpha.Log(), 1 / alpha, -1 / alpha.Squared()), [.. Matrices.Zeros(Size - 1), 1]);
        }
    }

    // ln P for P = S(left) − S(right) has the gradient P′/P and the Hessian P″/P − P′P′ᵀ/P².
    private void AddInterval(Sums sums, Real weight, (Real Z, Real[] Gradient)? left, (Real Z, Real[] Gradient) right)
    {
        var chance = (left is { } known ? law.Above(known.Z).Value.Exp() : 1) - law.Above(right.Z).Value.Exp();
        var slope = Matrices.Zeros(Size);
        foreach (var (end, sign) in left is { } start ? [(start, -1), (right, 1)] : new[] { (right, 1) })
        {
            var density = law.Density(end.Z);
            var share = sign * density.Value.Exp() / chance;
            slope = Added(slope, share, end.Gradient);
            sums.Add(weight, new(0, share, share * density.Slope), end.Gradient);
        }

        sums.Add(weight, new(chance.Log(), 0, -1), slope);
    }

    // Krawczyk: if θ + C U(θ) + (1 − C I(X))(X − θ) lies inside the box X about θ, then the score is 0 at just one point of X.
    // The information is positive definite in all of X, so that point is a maximum.
    private ProvedMaximum? Prove(LikelihoodPoint point, Real[][] inverse, double closeEnough)
    {
        var lambda = Matrices.Along(inverse, point.Score).Sqrt().Enclosure.Magnitude;
        if (!(lambda <= closeEnough))
        {
            return null;
        }

        var radii = inverse.Select((row, index) => 4 * Math.Max(lambda, 1e-27) * row[index].Sqrt().Enclosure.Magnitude).ToArray();
        var box = At([.. point.Parameters.Select((value, index) => (Real)value.Enclosure.Widened(radii[index]))]);
        var isInside = inverse.Index().All(row =>
        {
            var conditioner = Array.ConvertAll(row.Item, entry => (Real)(entry.Enclosure with { Radius = 0 }));
            var product = Matrices.Times(box.Information, conditioner);
            var spill = product.Select((entry, column) => ((column == row.Index ? 1 : 0) - entry).Enclosure.Magnitude * radii[column]).Sum();
            return Matrices.Dot(conditioner, point.Score).Enclosure.Magnitude + spill < 0.9 * radii[row.Index];
        });
        return isInside && Matrices.Inverse(box.Information) is { } within ? new(terms, box.Parameters, within, box.Log) : null;
    }

    private sealed class Sums(int size)
    {
        public Real Log { get; set; } = 0;

        public Real[] Score { get; private set; } = Matrices.Zeros(size);

        public Real[][] Information { get; } = Matrices.Zeros(size, size);

        /// <summary>Adds a function of one number that is linear in the parameters.</summary>
        public void Add(Real weight, LogCurve curve, Real[] gradient)
        {
            Log += weight * curve.Value;
            Score = Added(Score, weight * curve.Slope, gradient);
            Matrices.AddProduct(Information, -weight * curve.Curvature, gradient, gradient);
        }
    }
}
