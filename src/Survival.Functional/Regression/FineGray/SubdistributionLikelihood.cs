namespace Survival.Functional;

/// <summary>Fine and Gray's weighted partial likelihood (1999, section 4), in time linear in the rows.</summary>
internal sealed class SubdistributionLikelihood(RegressionSample sample, TermColumn[] terms, SubdistributionOrder order, CensoringWeights censoring) : ILikelihood
{
    private readonly SubdistributionPlace[] places = order.Places;
    private readonly double[] centre = Array.ConvertAll(terms, term => term.CentreOf(order.Rows, new(0, order.Rows.Length)));
    private readonly double[]? offsets = sample.Offsets?.Pick(order.Rows);
    private Design? design;
    private Buffers? buffers;
    private Evaluation? atZero;

    public double[] Start => new double[terms.Length];

    public double[] Ranges { get; } = Array.ConvertAll(terms, term => term.Range > 0 ? term.Range : 1);

    public double Weight { get; } = order.Places.Sum(place => place.Deaths);

    private Design Design => design ??= Design.Of(terms, centre, order.Rows, sample.Count, Workers.All);

    private Buffers Work => buffers ??= new(new(order, censoring), NewColumn(), NewColumn(), NewColumn());

    public Evaluation At(double[] point) => point.AsSpan().ContainsAnyExcept(0) ? At(point, offsets) : atZero ??= At(point, offsets);

    public Cholesky Structure(bool[] free) => (offsets is null ? At(Start) : At(Start, null)).Factor(free);

    // As for Cox's model, the limit has a stratum for each level of v·x, if each event is at the top of its risk set.
    public ILikelihood? LimitAlong(double[] direction) =>
        Separation.Ranks(order.Strata, Design.Times(direction), Separation.LeastGap) is var levels && levels.Max() >= order.Strata.Length && order.EventsLead(levels)
            ? new SubdistributionLikelihood(sample, terms, order.InStrata(levels), censoring)
            : null;

    public double[][] ScoreVariance(double[] point) => new Units(sample).SumOfSquares(TakeScores(point), order.Rows);

    public StratumBaseline BaselineAt(double[] point)
    {
        Weigh(point, offsets);
        var (totals, times) = (Work.Values, sample.Outcomes.Times);
        var jumps = Enumerable.Range(0, places.Length).Where(place => places[place].Deaths > 0)
            .Select(place => new HazardJump(times[order.Rows[place]], Math.Log(places[place].Deaths) - totals[place], 0, []));
        return StratumBaseline.Of([], times[order.Rows[^1]], centre, jumps);
    }

    // A term's column of the information is Σ x times the row's exposure to that term, so no risk set's mean has to be kept.
    private Evaluation At(double[] point, double[]? added)
    {
        var (value, (risks, values, means, exposed), gross) = (Weigh(point, added), Work, new double[terms.Length]);
        var expected = risks.Exposure(null, null, exposed);
        for (var place = 0; place < places.Length; place++)
        {
            values[place] = order.Observed(place) - expected[place];
            var row = Design[place];
            for (var term = 0; term < row.Length; term++)
            {
                gross[term] += row[term] * row[term] * expected[place];
            }
        }

        var score = Design.Sum(values);
        var columns = Vectors.Of(terms.Length, term => Design.Sum(risks.Exposure(values, risks.Means(Design.Column(term, values), means), exposed)));
        return new(value, score, Vectors.Square(terms.Length, (i, j) => (columns[i][j] + columns[j][i]) / 2), gross);
    }

    // Overwrites the design with each row's η + ψ (equations 7 and 8): its score residual, and its pull on the score through the censoring curve.
    private Design TakeScores(double[] point)
    {
        Weigh(point, offsets);
        var (scores, (risks, values, means, exposed)) = (Design, Work);
        (design, buffers) = (null, null);
        for (var term = 0; term < terms.Length; term++)
        {
            risks.Exposure(values, risks.Means(scores.Column(term, values), means), exposed);
            for (int place = 0, first = 0; place < places.Length; place++)
            {
                first = places[place].Deaths > 0 ? place : first;
                scores[place][term] = (order.Observed(place) * (values[place] - means[first])) - exposed[place];
            }

            var influence = censoring.Influence(risks.CensoringSlopes(values, means, exposed), means);
            for (var place = 0; place < places.Length; place++)
            {
                scores[place][term] += order.WeightOf(place) * influence(places[place]);
            }
        }

        return scores;
    }

    private double Weigh(double[] point, double[]? added)
    {
        var (cells, predictors) = (Design, Work.Values);
        cells.Blocks.Run(block => cells.Times(point, block.Start, block.Of(predictors)));
        predictors.AsSpan(0, added?.Length ?? 0).Add(1, added);
        return Work.Risks.Weigh(predictors);
    }

    // The last entry takes the step after the last time.
    private double[] NewColumn() => LargeArray.Of<double>(places.Length + 1);

    private sealed record Buffers(SubdistributionRisks Risks, double[] Values, double[] Means, double[] Exposed);
}
