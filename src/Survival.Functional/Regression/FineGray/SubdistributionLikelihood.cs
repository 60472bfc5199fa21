namespace Survival.Functional;

/// <summary>Fine and Gray's weighted partial likelihood (1999, section 4), in time linear in the rows.</summary>
internal sealed class SubdistributionLikelihood : ILikelihood
{
    private readonly RegressionSample sample;
    private readonly TermColumn[] terms;
    private readonly CensoringWeights censoring;
    private readonly int[] rows;
    private readonly Segment[] strata;
    private readonly SubdistributionPlace[] places;
    private readonly double[] centre;
    private readonly double[]? offsets;
    private Design? design;
    private Evaluation? atZero;

    /// <param name="sample">The sample.</param>
    /// <param name="terms">Its terms.</param>
    /// <param name="censoring">Its censoring curve.</param>
    /// <param name="rows">The rows, by stratum and time.</param>
    /// <param name="strata">The strata, of which only a limit has several.</param>
    public SubdistributionLikelihood(RegressionSample sample, TermColumn[] terms, CensoringWeights censoring, int[] rows, Segment[] strata)
    {
        (this.sample, this.terms, this.censoring, this.rows, this.strata, offsets) = (sample, terms, censoring, rows, strata, sample.Offsets?.Pick(rows));
        (centre, Ranges) = (Array.ConvertAll(terms, term => term.CentreOf(rows, new(0, rows.Length))), Array.ConvertAll(terms, term => term.Range > 0 ? term.Range : 1));
        places = Array.ConvertAll(rows, row => (sample.Outcomes.Events[row], censoring.IsCensored(row)) is var (isEvent, isCensored)
            ? new SubdistributionPlace(sample.Outcomes.WeightOf(row), 0, censoring.Ranks[row], isEvent, !isEvent && !isCensored, isCensored)
            : default);
        foreach (var stratum in strata)
        {
            for (int place = stratum.Start, first = place; place < stratum.End; place++)
            {
                first = places[place].Rank == places[first].Rank ? first : place;
                places[first] = places[first] with { Deaths = places[first].Deaths + Observed(place) };
            }
        }

        Weight = places.Sum(place => place.Deaths);
    }

    public double[] Start => new double[terms.Length];

    public double[] Ranges { get; }

    public double Weight { get; }

    private Design Design => design ??= Design.Of(terms, centre, rows, sample.Count, Workers.All);

    public Evaluation At(double[] point) => point.AsSpan().ContainsAnyExcept(0) ? At(point, offsets) : atZero ??= At(point, offsets);

    public Cholesky Structure(bool[] free) => (offsets is null ? At(Start) : At(Start, null)).Factor(free);

    // As for Cox's model, the limit has a stratum for each level of v·x, if each event is at the top of its risk set.
    public ILikelihood? LimitAlong(double[] direction)
    {
        var levels = Separation.Ranks(strata, Design.Times(direction), Separation.LeastGap);
        var (order, starts) = CountingSort.Of(levels, levels.Max() + 1);
        return levels.Max() >= strata.Length && strata.All(stratum => EventsLead(stratum, levels))
            ? new SubdistributionLikelihood(sample, terms, censoring, rows.Pick(order), Vectors.Of(levels.Max() + 1, level => new Segment(starts[level], starts[level + 1] - starts[level])))
            : null;
    }

    // Each row's η + ψ (equations 7 and 8): its score residual, and its pull on the score through the censoring curve.
    public double[][] ScoreVariance(double[] point)
    {
        var (scores, risks) = (Design, RisksAt(Predictors(point, offsets)));
        var (expected, values, means, exposed) = (risks.Exposure(null, NewColumn()), NewColumn(), NewColumn(), NewColumn());
        design = null;
        for (var term = 0; term < terms.Length; term++)
        {
            risks.Exposure(risks.Means(scores.Column(term, values), means), exposed);
            var influence = censoring.Influence(risks.CensoringSlopes(values, means, censoring.LogBefore.Length));
            for (int place = 0, first = 0; place < places.Length; place++)
            {
                first = places[place].Deaths > 0 ? place : first;
                scores[place][term] = (Observed(place) * (values[place] - means[first])) - ((values[place] * expected[place]) - exposed[place])
                    + (places[place].Weight * influence(places[place].Rank, places[place].IsCensored));
            }
        }

        return new Units(sample).SumOfSquares(scores, rows);
    }

    public StratumBaseline BaselineAt(double[] point)
    {
        var (totals, times) = (RisksAt(Predictors(point, offsets)).LogTotals, sample.Outcomes.Times);
        var jumps = Enumerable.Range(0, places.Length).Where(place => places[place].Deaths > 0)
            .Select(place => new HazardJump(times[rows[place]], Math.Log(places[place].Deaths) - totals[place], 0, []));
        return StratumBaseline.Of([], times[rows[^1]], centre, jumps);
    }

    // A term's column of the information is Σ x (x e − the exposure to its mean), so no risk set's mean has to be kept.
    private Evaluation At(double[] point, double[]? added)
    {
        var predictors = Predictors(point, added);
        var (risks, value) = (RisksAt(predictors), default(CompensatedSum));
        var (expected, values, means) = (risks.Exposure(null, NewColumn()), NewColumn(), NewColumn());
        for (var place = 0; place < places.Length; place++)
        {
            value.Add((Observed(place) * predictors[place]) - (places[place].Deaths * risks.LogTotals[place]));
            values[place] = Observed(place) - expected[place];
        }

        var (score, gross, exposed) = (Design.Sum(values), new double[terms.Length], predictors);
        var columns = Vectors.Of(terms.Length, term =>
        {
            risks.Exposure(risks.Means(Design.Column(term, values), means), exposed);
            for (var place = 0; place < places.Length; place++)
            {
                gross[term] += values[place] * values[place] * expected[place];
                exposed[place] = (values[place] * expected[place]) - exposed[place];
            }

            return Design.Sum(exposed);
        });
        return new(value.Value, score, Vectors.Square(terms.Length, (i, j) => (columns[i][j] + columns[j][i]) / 2), gross);
    }

    private bool EventsLead(Segment stratum, int[] levels)
    {
        var (later, competing, faced) = (new int[stratum.Length + 1], 0, 0);
        for (var index = stratum.Length - 1; index >= 0; index--)
        {
            later[index] = Math.Max(later[index + 1], levels[stratum.Start + index]);
        }

        for (var place = stratum.Start; place < stratum.End; place++)
        {
            faced = places[place].Deaths > 0 ? Math.Max(competing, later[place - stratum.Start]) : faced;
            competing = places[place].Competes ? Math.Max(competing, levels[place]) : competing;
            if (places[place].IsEvent && levels[place] < faced)
            {
                return false;
            }
        }

        return true;
    }

    private double Observed(int place) => places[place].IsEvent ? places[place].Weight : 0;

    private double[] NewColumn() => LargeArray.Of<double>(places.Length);

    private double[] Predictors(double[] point, double[]? added) => Design.Times(point) is var products && added is not null ? products.Plus(1, added) : products;

    private SubdistributionRisks RisksAt(double[] predictors) => new(places, strata, censoring.LogBefore, predictors);
}
