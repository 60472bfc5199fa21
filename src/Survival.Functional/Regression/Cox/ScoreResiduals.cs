namespace Survival.Functional;

/// <summary>Each row's part in the score (Therneau and Grambsch 2000, sections 4.5 and 4.6).</summary>
internal static class ScoreResiduals
{
    /// <summary>Replaces each place's terms by its weighted score residuals, ∫ (x − x̄) dM.</summary>
    public static Design Overwriting(Design design, RiskSets sets, Risks risks)
    {
        var expected = risks.Exposure(null);
        var buffers = new double[]?[design.Blocks.Workers.Count];
        design.Blocks.Workers.For(design.Rows).Run(design.Columns, (worker, term) =>
        {
            var values = design.Column(term, buffers[worker] ??= LargeArray.Of<double>(design.Rows));
            var mean = risks.Means(values);
            var exposed = risks.Exposure(mean);
            for (var set = 0; set < sets.Count; set++)
            {
                var faced = Faced(sets, set, mean);
                for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
                {
                    design[place][term] = (sets.IsEvent[place] ? sets.WeightOf(place) * (values[place] - faced) : 0) - ((values[place] * expected[place]) - exposed[place]);
                }
            }
        });
        return design;
    }

    /// <summary>For one term, each event's x − x̄, and 0 at the other places.</summary>
    public static double[] Schoenfeld(Design design, RiskSets sets, Risks risks, int term)
    {
        var values = design.Column(term, new double[design.Rows]);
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

    private static double Faced(RiskSets sets, int set, Func<int, Draw, double> mean)
    {
        var sum = 0.0;
        foreach (var draw in sets.DrawsAt(set))
        {
            sum += draw.Portion * mean(set, draw);
        }

        return sum;
    }
}
