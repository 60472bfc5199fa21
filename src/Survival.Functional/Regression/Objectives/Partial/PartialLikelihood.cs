namespace Survival.Functional;

/// <summary>
/// Cox's partial likelihood: Σ w η over the events, less Σ d ln Σ r over the risk sets. With rows that linger it is Fine and Gray's.
/// </summary>
internal sealed class PartialLikelihood(OrderedSample ordered) : IPartialLikelihood
{
    private readonly bool isExact = ordered.Sets.Rule == TieRule.Exact && ordered.Sets.HasTies;
    private double[]? risk;
    private double[]? totals;
    private double[]? expected;
    private Evaluation? atZero;

    public OrderedSample Ordered => ordered;

    public double[] Ranges => field ??= ordered.Ranges;

    public double[] Start => new double[Terms.Length];

    public TermColumn[] Terms => ordered.Terms;

    public double Weight { get; } = ordered.Sets.EventWeight;

    public ILikelihood Anew() => Over(Terms);

    public ILikelihood Over(TermColumn[] terms) => new PartialLikelihood(ordered.Over(terms));

    public Evaluation At(double[] point) =>
        point.AsSpan().ContainsAnyExcept(0) ? At(point, ordered.Offsets) : atZero ??= At(point, ordered.Offsets);

    // A large offset can hide a term's information at 0.
    public Cholesky Structure(bool[] free) => (ordered.Offsets is null ? At(Start) : At(Start, null)).Factor(free);

    public IObjective? LimitAlong(double[] direction) =>
        Separation.Levels(ordered.Sets, ordered.Design.Times(direction)) is { } levels
            ? new PartialLikelihood(ordered.InStrata(levels))
            : null;

    public double[][] ScoreVariance(double[] point)
    {
        var own = ordered.Anew();
        return new Units(own.Sample).SumOfSquares(ScoreResiduals.Overwriting(own, own.RisksAt(point)), own.Sets.Rows);
    }

    private Evaluation At(double[] point, double[]? offsets)
    {
        var sets = ordered.Sets;
        if (isExact)
        {
            return ExactTies.At(ordered, ordered.Predictors(point, offsets));
        }

        risk ??= LargeArray.Of<double>(sets.Places);
        totals ??= LargeArray.Of<double>(sets.Count);
        if (sets is { Departures: null, Lingering: null }
            && new NestedKernel(sets, ordered.Design, risk, totals).At(point, offsets) is { } nested)
        {
            return nested;
        }

        if (ordered.RisksAt(point, offsets, risk, totals) is not { } risks)
        {
            return Evaluation.Impossible;
        }

        var events = risks.Exposures(
            null,
            risks.Cut is null ? expected ??= LargeArray.Of<double>(sets.Places) : new double[risks.Sets.Places]);
        var (score, information, gross) = new InformationKernel(risks, events, null).Run();
        return new(risks.EventPredictors - RiskKernel.LogDenominators(risks), score, information, gross);
    }
}
