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
        var slots = new int[codes.Max() + 1];
        var firstRows = new List<int>();
        var units = codes.Pick(rows);
        for (var place = 0; place < rows.Length; place++)
        {
            ref var slot = ref slots[units[place]];
            if (slot > 0)
            {
                scores[slot - 1].Add(1, scores[place]);
                continue;
            }

            scores[place].CopyTo(scores[firstRows.Count]);
            firstRows.Add(rows[place]);
            slot = firstRows.Count;
        }

        return scores.SumOfSquares(firstRows.Count, slot => 1 / (copies?[firstRows[slot]] ?? 1));
    }
}
