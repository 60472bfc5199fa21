namespace Survival.Functional;

/// <summary>The partial likelihood for coordinate descent, with no matrix of terms by terms unless they are few beside the rows.</summary>
internal sealed class PartialSlopes(OrderedSample ordered) : ISlopes
{
    private const int MostCompressed = 1000;

    private readonly double[] risk = LargeArray.Of<double>(ordered.Sets.Places);
    private readonly double[] totals = LargeArray.Of<double>(ordered.Sets.Count);
    private readonly double[] residuals = LargeArray.Of<double>(ordered.Sets.Places);
    private readonly PartialLikelihood whole = new(ordered);

    public int RootCost => IsWide ? 0 : 2 + (ordered.Terms.Length / 12);

    public bool HasRoughRoots => IsWide && ordered.Sets.Departures is not null;

    private bool IsWide => ordered.Terms.Length > Math.Min(MostCompressed, ordered.Sets.Places / 2);

    public double? ValueAt(double[] point) => ordered.RisksAt(point, ordered.Offsets, risk, totals) is { } risks ? ValueOf(risks) : null;

    // The score is Σ x (w δ − e), where e is a row's expected number of events.
    public (double Value, double[] Gradient)? At(double[] point)
    {
        if (ordered.RisksAt(point, ordered.Offsets, risk, totals) is not { } risks)
        {
            return null;
        }

        var sets = ordered.Sets;
        var expected = risks.Cut is null ? risks.Exposures(null, residuals) : risks.Exposure(null);
        for (var place = 0; place < expected.Length; place++)
        {
            expected[place] = (sets.IsEvent[place] ? sets.WeightOf(place) : 0) - expected[place];
        }

        return ValueOf(risks) is { } value ? (value, ordered.Design.Sum(expected)) : null;
    }

    public Func<int, double[]> RootAt(double[] point)
    {
        if (IsWide)
        {
            return ByRows(point);
        }

        var at = whole.At(point);
        return at.Factor(Array.ConvertAll(point, _ => true)).Row;
    }

    public double[][]? ExactRootAt(double[] point, int[] among)
    {
        if (!IsWide || among.Length > MostCompressed)
        {
            return null;
        }

        var at = new PartialLikelihood(ordered.Over(ordered.Terms.Pick(among))).At(point.Pick(among));
        return at.IsFinite ? Vectors.Of(among.Length, at.Factor(Array.ConvertAll(among, _ => true)).Row) : null;
    }

    private static double? ValueOf(Risks risks) => Limits.Finite(risks.EventPredictors - RiskKernel.LogDenominators(risks));

    // By Welford's identity the information is Σ e (1 − s)(x − m)(x − m)ᵀ, where m is the mean of the rows that joined before a row,
    // and s its share of the risk so far. That is exact under Breslow's rule without late entry, and near enough otherwise.
    private Func<int, double[]> ByRows(double[] point)
    {
        var sets = ordered.Sets;
        var logs = ordered.Predictors(point);
        var factors = ordered.RisksAt(point).Exposure(null);
        var shares = new double[sets.Places];
        foreach (var places in sets.StratumPlaces)
        {
            var total = double.NegativeInfinity;
            for (var place = places.Start; place < places.End; place++)
            {
                (total, var rest, shares[place]) = Mixture.Of(total, logs[place] + Math.Log(sets.WeightOf(place)));
                factors[place] = Math.Sqrt(Math.Max(0, factors[place]) * rest);
            }
        }

        return term =>
        {
            var column = ordered.Design.Column(term, new double[sets.Places]);
            var mean = 0.0;
            for (var place = 0; place < column.Length; place++)
            {
                var gap = column[place] - mean;
                mean += shares[place] * gap;
                column[place] = factors[place] * gap;
            }

            return column;
        };
    }
}
