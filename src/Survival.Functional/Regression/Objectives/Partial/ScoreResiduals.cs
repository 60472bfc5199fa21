namespace Survival.Functional;

/// <summary>Each row's part in the score (Therneau and Grambsch 2000, sections 4.5 and 4.6).</summary>
internal static class ScoreResiduals
{
    /// <summary>
    /// Replaces each place's terms by its weighted score residuals, ∫ (x − x̄) dM, with its pull through any censoring curve.
    /// </summary>
    public static Design Overwriting(OrderedSample ordered, Risks risks, CensoringVariance kind = CensoringVariance.Published)
    {
        var design = ordered.Design;
        var sets = ordered.Sets;
        var expected = risks.Exposure(null);
        var pullOf = ordered.Censoring is { } censoring ? CensoringPull(censoring, sets, risks, kind) : null;
        var buffers = new double[]?[design.Blocks.Workers.Count];
        design.Blocks.Workers.For(design.Rows).Run(design.Columns, (worker, term) =>
        {
            var values = design.Column(term, buffers[worker] ??= LargeArray.Of<double>(design.Rows));
            var mean = risks.Means(values);
            var exposed = risks.Exposure(mean);
            var pull = pullOf?.Invoke(values, mean);
            for (var set = 0; set < sets.Count; set++)
            {
                var faced = Faced(sets, set, mean);
                for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
                {
                    var observed = sets.IsEvent[place] ? sets.WeightOf(place) * (values[place] - faced) : 0;
                    design[place][term] = observed - ((values[place] * expected[place]) - exposed[place]) + (pull?[place] ?? 0);
                }
            }
        });
        return design;
    }

    /// <summary>For one term, each event's x − x̄, and 0 at the other places.</summary>
    public static double[] Schoenfeld(OrderedSample ordered, Risks risks, int term)
    {
        var sets = ordered.Sets;
        var values = ordered.Design.Column(term, new double[sets.Places]);
        var mean = risks.Means(values);
        for (var set = 0; set < sets.Count; set++)
        {
            var faced = Faced(sets, set, mean);
            for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
            {
                values[place] = sets.IsEvent[place] ? values[place] - faced : 0;
            }
        }

        return values;
    }

    // Fine and Gray's ψ, from the sum of (x − x̄) r dΛ over the rows that linger.
    private static Func<double[], Func<int, Draw, double>, double[]> CensoringPull(
        CensoringCurve censoring,
        RiskSets sets,
        Risks risks,
        CensoringVariance kind)
    {
        var expected = risks.LingeringExposure(null);
        var totals = risks.LingeringSums(null);
        return (values, mean) =>
        {
            var exposed = risks.LingeringExposure(mean);
            var sums = risks.LingeringSums(values);
            return censoring.Influence(
                sets,
                byPlace: place => (values[place] * expected[place]) - exposed[place],
                bySet: set => (sums[set] - (Faced(sets, set, mean) * totals[set])) * sets.WeightAt(set) / risks.Totals[set],
                kind).OfPlaces;
        };
    }

    private static double Faced(RiskSets sets, int set, Func<int, Draw, double> mean)
    {
        if (sets.IsPlain(set))
        {
            return mean(set, new(Gone: 0, Portion: 1));
        }

        var sum = 0.0;
        foreach (var draw in sets.DrawsAt(set))
        {
            sum += draw.Portion * mean(set, draw);
        }

        return sum;
    }
}
