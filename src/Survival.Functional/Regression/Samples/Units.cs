namespace Survival.Functional;

/// <summary>
/// The independent units of a sample: its clusters, or else its subjects, or else the rows that it had before any were cut.
/// </summary>
internal sealed class Units(RegressionSample sample)
{
    private readonly int[]? codes = sample.Roles.Cluster is { } name
        ? sample[name].AsCategory().Categories!.Codes
        : sample.Outcomes.Origins;

    // Copies of a row share its cluster, but without clusters each copy is a unit.
    private readonly double[]? copies = sample.Roles.Cluster is null ? sample.Outcomes.Copies() : null;

    /// <summary>Each place's unit, counted from 0, and the factor on each unit's square.</summary>
    public (int[] Units, double[] Scales) Of(int[] rows)
    {
        if (codes is null)
        {
            return ([.. Enumerable.Range(0, rows.Length)], Array.ConvertAll(rows, row => 1 / (copies?[row] ?? 1)));
        }

        var slots = new int[codes.Max() + 1];
        var units = codes.Pick(rows);
        var scales = new List<double>(slots.Length);
        for (var place = 0; place < units.Length; place++)
        {
            ref var slot = ref slots[units[place]];
            if (slot == 0)
            {
                scales.Add(copies is null ? 1 : 1 / copies[rows[place]]);
                slot = scales.Count;
            }

            units[place] = slot - 1;
        }

        return (units, [.. scales]);
    }

    /// <summary>Σ s sᵀ over the units, where s sums the weighted scores of a unit's rows. The scores are overwritten.</summary>
    /// <param name="scores">A score for each place.</param>
    /// <param name="rows">The sample's row at each place.</param>
    public double[][] SumOfSquares(Design scores, int[] rows)
    {
        if (codes is null)
        {
            return scores.SumOfSquares(rows.Length, place => 1 / (copies?[rows[place]] ?? 1));
        }

        // A unit's sum goes to a place that has already been read.
        var (units, scales) = Of(rows);
        for (int place = 0, met = 0; place < rows.Length; place++)
        {
            if (units[place] < met)
            {
                scores[units[place]].Add(1, scores[place]);
            }
            else
            {
                scores[place].CopyTo(scores[met++]);
            }
        }

        return scores.SumOfSquares(scales.Length, unit => scales[unit]);
    }
}
