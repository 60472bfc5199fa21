namespace Survival.Functional;

/// <summary>A sum that carries its rounding errors (Knuth's two-sum), so the error does not grow with the number of terms.</summary>
internal struct CompensatedSum
{
    private double sum;
    private double lost;

    public readonly double Value => sum + lost;

    public void Add(double term)
    {
        var next = sum + term;
        var absorbed = next - sum;
        lost += (sum - (next - absorbed)) + (term - absorbed);
        sum = next;
    }
}
