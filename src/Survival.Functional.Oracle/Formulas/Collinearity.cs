namespace Survival.Functional.Oracle;

/// <summary>Finds, in fractions, the terms that only repeat others.</summary>
internal static class Collinearity
{
    /// <summary>The place of the first term that is a constant plus a combination of earlier ones in every stratum; −1 if none is.</summary>
    public static int FirstRepeated(SampleRow[][] strata, int[] terms)
    {
        static Real Exact(SampleRow row, int term) => Real.Of(row.Covariates![term], isSmallSample: true);
        var gram = Matrices.Zeros(terms.Length, terms.Length);
        foreach (var rows in strata)
        {
            foreach (var row in rows.DistinctBy(row => row.Covariates))
            {
                var difference = Array.ConvertAll(terms, term => Exact(row, term) - Exact(rows[0], term));
                Matrices.AddProduct(gram, 1, difference, difference);
            }
        }

        return Matrices.FirstDependent(gram);
    }

    /// <summary>The maximum over the terms, without those that repeat others; <c>null</c> if none can be proved.</summary>
    public static ProvedMaximum? WithoutRepeats(SampleRow[] rows, int[] terms, Func<int[], ProvedMaximum?> maximise) =>
        maximise(terms) ?? (FirstRepeated([rows], terms) is >= 0 and var idle
            ? WithoutRepeats(rows, [.. terms.Where((_, index) => index != idle)], maximise)
            : null);
}
