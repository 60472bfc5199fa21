namespace Survival.Functional;

/// <summary>Cox's partial likelihood: Σ w η over the events, less Σ d ln Σ r over the risk sets.</summary>
internal sealed class PartialLikelihood(OrderedSample ordered) : ILikelihood
{
    private readonly double[] risk = LargeArray.Of<double>(ordered.Sets.Places);
    private readonly double[] totals = LargeArray.Of<double>(ordered.Sets.Count);
    private readonly bool isExact = ordered.Sets.Rule == TieRule.Exact && ordered.Sets.HasTies;
    private double[]? expected;
    private Evaluation? atZero;

    public OrderedSample Ordered => ordered;

    public double[] Ranges { get; } = ordered.Ranges;

    public double[] Start => new double[Ranges.Length];

    public double Weight { get; } = ordered.Sets.EventWeight;

    public Evaluation At(double[] point) => point.AsSpan().ContainsAnyExcept(0) ? At(point, ordered.Offsets) : atZero ??= At(point, ordered.Offsets);

    // A large offset can hide a term's information at 0.
    public Cholesky Structure(bool[] free) => (ordered.Offsets is null ? At(Start) : At(Start, null)).Factor(free);

    public ILikelihood? LimitAlong(double[] direction) =>
        Separation.Levels(ordered.Sets, ordered.Design.Times(direction)) is { } levels ? new PartialLikelihood(ordered.InStrata(levels)) : null;

    public double[][] ScoreVariance(double[] point)
    {
        var risks = ordered.RisksAt(point, ordered.Offsets, risk, totals)!;
        return new Units(ordered.Sample).SumOfSquares(ScoreResiduals.Overwriting(ordered.TakeDesign(), ordered.Sets, risks), ordered.Sets.Rows);
    }

    private Evaluation At(double[] point, double[]? offsets)
    {
        if (isExact)
        {
            return ExactTies.At(ordered, offsets is null ? ordered.Design.Times(point) : ordered.Predictors(point));
        }

        if (ordered.Sets.Departures is null && new NestedKernel(ordered.Sets, ordered.Design, risk, totals).At(point, offsets) is { } nested)
        {
            return nested;
        }

        if (ordered.RisksAt(point, offsets, risk, totals) is not { } risks)
        {
            return Evaluation.Impossible;
        }

        var events = risks.Exposures(null, risks.Cut is null ? expected ??= LargeArray.Of<double>(risk.Length) : new double[risks.Sets.Places]);
        var (score, information, gross) = new InformationKernel(risks, events, null).Run();
        return new(risks.EventPredictors - RiskKernel.LogDenominators(risks), score, information, gross);
    }
}
