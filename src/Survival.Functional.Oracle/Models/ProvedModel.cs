namespace Survival.Functional.Oracle;

/// <summary>A figure with its variance.</summary>
internal readonly record struct Estimated(Real Value, Real Variance)
{
    public Real Error => Variance.Sqrt();
}

/// <summary>One study's regression, from the enclosure of its maximum. A kind of model gives its likelihood and its curves.</summary>
/// <param name="rows">The rows.</param>
/// <param name="design">What the covariates are.</param>
internal abstract class ProvedModel(SampleRow[] rows, ModelDesign design)
{
    private readonly Dictionary<ValueList<int>, ProvedMaximum?> maxima = [];

    public SampleRow[] Rows => rows;

    public ModelDesign Design => design;

    /// <summary>The maximum with every term; <c>null</c> if none can be proved, and then nothing else may be asked.</summary>
    public ProvedMaximum? Best => Maximum([.. Enumerable.Range(0, design.Terms.Count)]);

    /// <summary>The covariance of the parameters.</summary>
    public Real[][] Covariance => field ??= ScoreVariance(Best!.Parameters) is { } middle ? Matrices.Around(Best.Inverse, middle) : Best.Inverse;

    /// <summary>The names of the rows of its table of coefficients.</summary>
    public virtual IEnumerable<string> Names => design.Terms;

    public virtual bool IsRobust => false;

    /// <summary>The number of rows, counting a cut one once.</summary>
    public Real Size => Weigh(design.IsCut ? rows.DistinctBy(row => row.Group) : rows);

    public Real Events => Weigh(rows.Where(row => row.Observation.IsEvent));

    /// <summary>The n of Schwarz's criterion.</summary>
    public virtual Real Informative => Events;

    /// <summary>The coefficients of <see cref="ProvedMaximum.Terms"/> and then any others, with their covariance.</summary>
    public virtual (Real[] Values, Real[][] Covariance) Coefficients => (Best!.Parameters, Covariance);

    /// <summary>Whether a weight of k is k rows.</summary>
    protected bool HasWholeWeights { get; } = rows.All(row => double.IsInteger(row.Observation.Weight));

    /// <summary>Where a name stands among the <see cref="Coefficients"/>; −1 if it has no estimate.</summary>
    public virtual int PlaceOf(string name) => Array.IndexOf(Best!.Terms, design.IndexOf(name));

    /// <summary>The concordance; <c>null</c> if the model has none.</summary>
    public virtual Estimated? Concordance() => null;

    /// <summary>The cumulative hazard of a subject; <c>null</c> past the data.</summary>
    public abstract Estimated? Hazard(IReadOnlyList<double> covariates, string? stratum, double time);

    /// <summary>The maximum with only some terms.</summary>
    public ProvedMaximum? Maximum(int[] terms)
    {
        ValueList<int> key = [.. terms];
        return maxima.TryGetValue(key, out var known) ? known : maxima[key] = Maximise(terms);
    }

    /// <summary>The statistic for the hypothesis that some of the terms with an estimate are 0.</summary>
    public Real Test(int[] tested, TestMethod method)
    {
        var best = Best!;
        var places = Array.ConvertAll(tested, term => Array.IndexOf(best.Terms, term));
        if (method == TestMethod.Wald)
        {
            return Matrices.Against(Coefficients.Values, Coefficients.Covariance, places);
        }

        int[] others = [.. best.Terms.Except(tested)];
        if (Maximum(others) is not { } without || without.Terms.Length < others.Length)
        {
            return Real.Unknown;
        }

        if (method == TestMethod.LikelihoodRatio)
        {
            return 2 * (best.Log - without.Log);
        }

        // The score test is Wald's test of the first Newton step away from the hypothesis.
        Real[] held =
        [
            .. best.Terms.Select(term => Array.IndexOf(others, term) is >= 0 and var place ? without.Parameters[place] : 0),
            .. without.Parameters[others.Length..],
        ];
        var point = At(held);
        if (Matrices.Inverse(point.Information) is not { } inverse)
        {
            return Real.Unknown;
        }

        var covariance = method == TestMethod.Score ? inverse : ScoreVariance(held) is { } middle ? Matrices.Around(inverse, middle) : null;
        return covariance is null ? Real.Unknown : Matrices.Against(Matrices.Times(inverse, point.Score), covariance, places);
    }

    protected abstract ProvedMaximum? Maximise(int[] terms);

    /// <summary>The likelihood over the parameters of <see cref="Best"/>.</summary>
    protected abstract LikelihoodPoint At(Real[] parameters);

    /// <summary>The middle of the sandwich, if the model's variance is one.</summary>
    protected virtual Real[][]? ScoreVariance(Real[] parameters) => null;

    private static Real Weigh(IEnumerable<SampleRow> some) => Real.Sum(some, row => (Enclosure)row.Observation.Weight);
}
