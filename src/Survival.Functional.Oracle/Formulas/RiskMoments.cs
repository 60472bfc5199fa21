namespace Survival.Functional.Oracle;

/// <summary>The sums of r, r x and r x xᵀ over some rows with the risks r.</summary>
internal sealed record RiskMoments(Real Total, Real[] First, Real[][] Second)
{
    public Real[] Mean => Array.ConvertAll(First, sum => sum / Total);

    /// <summary>Sums of no rows. Those without the second moments stay without them.</summary>
    public static RiskMoments Zero(int terms, bool hasSecond) => new(0, Matrices.Zeros(terms), Matrices.Zeros(hasSecond ? terms : 0, terms));

    public RiskMoments Plus(Real risk, Real[] x) =>
        new(Total + risk, Added(First, risk, x), [.. Second.Select((row, term) => Added(row, risk * x[term], x))]);

    public RiskMoments Plus(Real multiple, RiskMoments other) => new(
        Total + (multiple * other.Total),
        Added(First, multiple, other.First),
        [.. Second.Select((row, term) => Added(row, multiple, other.Second[term]))]);

    /// <summary>u + c v.</summary>
    public static Real[] Added(Real[] sums, Real multiple, Real[] more)
    {
        var added = new Real[sums.Length];
        for (var term = 0; term < added.Length; term++)
        {
            added[term] = sums[term] + (multiple * more[term]);
        }

        return added;
    }
}

/// <summary>Measures some of the covariates from their means, so that e^η stays in range.</summary>
internal sealed class CentredTerms(SampleRow[] rows, int[] terms)
{
    private readonly double[] centres = Array.ConvertAll(terms, term => rows.Average(row => row.Covariates![term]));

    public Real[] Of(IReadOnlyList<double> covariates) => [.. terms.Select((term, place) => (Real)((Enclosure)covariates[term] - centres[place]))];
}
