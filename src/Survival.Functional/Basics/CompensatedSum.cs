namespace Survival.Functional;

/// <summary>A sum that carries its rounding errors (Knuth's two-sum), so the error does not grow with the number of terms.</summary>
internal struct CompensatedSum
{
    private double sum;
    private double lost;

    public readonly double Value => sum + lost;

    /// <summary>What has been added since an earlier copy, however large the sum already was.</summary>
    public readonly double Since(CompensatedSum earlier) => (sum - earlier.sum) + (lost - earlier.lost);

    public void Add(double term)
    {
        var next = sum + term;
        var absorbed = next - sum;
        lost += (sum - (next - absorbed)) + (term - absorbed);
        sum = next;
    }
}
