namespace Survival.Functional;

/// <summary>A sample's terms and offsets in the order of its risk sets, each measured from a typical row of its stratum.</summary>
internal sealed class OrderedSample(RegressionSample sample, TermColumn[] terms, RiskSets sets, Workers workers)
{
    private readonly double weightSpan = sets.Weights is { Length: > 0 } weights ? Math.Log(weights.Max() / weights.Min()) : 0;
    private Design? design;
    private double[]? offsets;
    private double[]? ranges;

    public RegressionSample Sample => sample;

    public RiskSets Sets => sets;

    public TermColumn[] Terms => terms;

    /// <summary>What weighs the rows after a competing event, in Fine and Gray's model.</summary>
    public CensoringCurve? Censoring { get; init; }

    public Design Design => design ??= Centred();

    /// <summary>How far apart each term's values are within a stratum, or 1 if they are all equal.</summary>
    public double[] Ranges =>
        Array.ConvertAll(
            Design is not null && ranges is not null ? ranges : Array.ConvertAll(terms, term => term.Range),
            range => range > 0 ? range : 1);

    public double OffsetCentre =>
        sample.Roles.Offset is { } name ? new TermColumn(name, [(sample[name], 0)]).CentreOf(sets.Rows, new(0, sets.Places)) : 0;

    public double[]? Offsets => offsets ??= sample.Offsets is { } all ? Less(all.Pick(sets.Rows), OffsetCentre) : null;

    public double[] CentreOf(int stratum) => Array.ConvertAll(terms, term => term.CentreOf(sets.Rows, sets.PlacesOf(stratum)));

    /// <summary>The same rows in finer strata, given for each place.</summary>
    public OrderedSample InStrata(int[] strata)
    {
        var byRow = Vectors.Of(sample.Count, _ => -1);
        for (var place = 0; place < strata.Length; place++)
        {
            byRow[sets.Rows[place]] = sets.Lingering?.IsIdle(place) == true ? -1 : strata[place];
        }

        var finer = Censoring?.SetsIn(byRow, strata.Max() + 1, workers)
            ?? RiskSets.Of(sample.Outcomes, byRow, strata.Max() + 1, sets.Rule, workers);
        return new(sample, terms, finer, workers) { Censoring = Censoring };
    }

    /// <summary>The same rows and design, with a number added to each place's offset.</summary>
    public OrderedSample WithAdded(double[] added) => new(sample, terms, sets, workers)
    {
        design = Design,
        ranges = ranges,
        offsets = Offsets?.Plus(1, added) ?? added,
    };

    /// <summary>The same without a design, which is made when it is needed.</summary>
    public OrderedSample Anew() => Over(terms);

    public OrderedSample Over(TermColumn[] others) => new(sample, others, sets, workers) { Censoring = Censoring };

    /// <summary>Each place's η.</summary>
    public double[] Predictors(double[] coefficients) => Predictors(coefficients, Offsets);

    public Risks RisksAt(double[] coefficients) =>
        RisksAt(coefficients, Offsets, LargeArray.Of<double>(sets.Places), LargeArray.Of<double>(sets.Count))!;

    /// <summary>The risks, in the buffers given unless the sets must be cut; <c>null</c> if they cannot be computed.</summary>
    public Risks? RisksAt(double[] coefficients, double[]? added, double[] risk, double[] totals)
    {
        var summary = RiskKernel.Fill(sets, Design, coefficients, added, risk);
        if (summary.AreModerate && (sets.Departures is null || summary.Greatest - summary.Least + weightSpan <= Stretches.Span))
        {
            return new(sets, Design, risk, totals) { EventPredictors = summary.OfEvents };
        }

        var predictors = Predictors(coefficients, added);
        if (!summary.AreFinite
            || Stretches.Of(sets, predictors) is not var (cut, origins)
            || (long)cut.Places * terms.Length > RegressionLimits.Cells)
        {
            return null;
        }

        var moved = new Design(cut.Places, terms.Length, workers);
        var movedOffsets = new double[cut.Places];
        for (var stretch = 0; stretch < cut.Strata; stretch++)
        {
            for (int place = cut.PlacesOf(stretch).Start, origin = origins[stretch]; place < cut.PlacesOf(stretch).End; place++)
            {
                Design[cut.Rows[place]].CopyTo(moved[place]);
                moved[place].Add(-1, Design[origin]);
                movedOffsets[place] = added is null ? 0 : added[cut.Rows[place]] - added[origin];
            }
        }

        risk = new double[cut.Places];
        var ofEvents = RiskKernel.Fill(cut, moved, coefficients, movedOffsets, risk).OfEvents;
        return new(cut, moved, risk, totals) { EventPredictors = ofEvents, Cut = (sets.Places, predictors.Pick(origins)) };
    }

    public double[] Predictors(double[] coefficients, double[]? added) =>
        added is null ? Design.Times(coefficients) : Design.Times(coefficients).Plus(1, added);

    private static double[] Less(double[] values, double centre) => Array.ConvertAll(values, value => value - centre);

    private Design Centred()
    {
        var made = Design.Of(terms, sets.Strata == 1 ? CentreOf(0) : new double[terms.Length], sets.Rows, sample.Count, workers);
        if (sets.Strata > 1)
        {
            ranges = (made.Blocks with { Rows = sets.Strata }).Map(strata => Centre(made, strata))
                .Aggregate((first, second) => [.. first.Zip(second, Math.Max)]);
        }

        return made;
    }

    // Gives the greatest distance of each term from its centre.
    private double[] Centre(Design made, Segment strata)
    {
        var reach = new double[terms.Length];
        for (var stratum = strata.Start; stratum < strata.End; stratum++)
        {
            var places = sets.PlacesOf(stratum);
            for (var term = 0; term < terms.Length; term++)
            {
                var centre = TermColumn.CentreOf(places.Length, new DesignColumn(made, places.Start, term));
                for (var place = places.Start; place < places.End; place++)
                {
                    reach[term] = double.MaxNative(reach[term], Math.Abs(made[place][term] -= centre));
                }
            }
        }

        return reach;
    }

    private readonly record struct DesignColumn(Design Design, int First, int Term) : IValues
    {
        public double this[int index] => Design[First + index][Term];
    }
}
