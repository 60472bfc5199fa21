namespace Survival.Functional;

/// <summary>Results that need no distribution.</summary>
public static class ProductLimitTheory
{
    /// <summary>The variance of the product-limit estimate if losses come at a constant multiple of the death rate (Kaplan and Meier, equation 2i).</summary>
    /// <param name="survival">The true survival at the time of interest, above 0 and at most 1.</param>
    /// <param name="lossRatio">The rate of losses over the rate of deaths.</param>
    /// <param name="size">The number of items.</param>
    /// <returns>The variance; <c>null</c> if it is too large to hold.</returns>
    public static double? ProportionalLossVariance(double survival, double lossRatio, double size) => survival is > 0 and <= 1
        ? Limits.Finite((Math.Pow(survival, 1 - Require.NonNegative(lossRatio, "loss ratio")) - (survival * survival)) / ((1 + lossRatio) * Require.Positive(size, "size")))
        : throw Require.Refusal($"The survival is {survival}; it must be above 0 and at most 1.");

    /// <summary>Where −ln S less the Nelson–Aalen estimate must lie (Breslow and Crowley, Lemma 1); <c>null</c> if nobody outlives the time.</summary>
    /// <remarks>The lemma needs whole counts, no late entry, and no tied events up to the time.</remarks>
    public static Bounds? CumulativeHazardGap(EventTable table, double time)
    {
        ArgumentNullException.ThrowIfNull(table);
        var passed = table.RequireItems().LastRowUpTo(time) + 1;
        if (table.HasLateEntry || !table.HasExactCounts)
        {
            throw new InvalidInputException("Lemma 1 holds only for whole counts without late entry.");
        }

        if (table.Rows.Take(passed).FirstOrDefault(at => at.Events > 1) is { Events: > 1 } tied)
        {
            throw Require.Refusal($"There are {tied.Events} events at {tied.Time}; Lemma 1 holds only without tied events.");
        }

        return passed < table.Count && table.Row(passed).AtRisk is var later ? new(0, (table.Size - later) / table.Size / later) : null;
    }
}
