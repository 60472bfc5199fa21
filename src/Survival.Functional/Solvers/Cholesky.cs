namespace Survival.Functional;

/// <summary>L Lᵀ of a symmetric matrix, leaving out each row that the earlier ones explain. What is left out counts as 0.</summary>
/// <remarks>MathNet's factorisation fails on such a matrix, and a pivoting one would not keep the user's order of terms.</remarks>
internal sealed class Cholesky
{
    // A pivot this small, against the sums that it is a difference of, is rounding noise.
    private const double Noise = 1e-11;

    private readonly double[][] lower;
    private readonly double[] gross;

    /// <param name="matrix">The matrix.</param>
    /// <param name="gross">The size of the sums behind each diagonal entry.</param>
    /// <param name="wanted">Which rows and columns to use.</param>
    /// <param name="noise">The share of those sums that may be rounding.</param>
    public Cholesky(double[][] matrix, double[] gross, bool[] wanted, double noise = Noise)
    {
        this.gross = gross;
        lower = new double[matrix.Length][];
        Kept = new bool[matrix.Length];
        for (var row = 0; row < matrix.Length; row++)
        {
            var entries = lower[row] = new double[row + 1];
            for (var column = 0; column < row; column++)
            {
                entries[column] = Kept[column]
                    ? (matrix[row][column] - entries.AsSpan(0, column).Dot(lower[column])) / lower[column][column]
                    : 0;
            }

            var pivot = matrix[row][row] - entries.Dot(entries);
            Kept[row] = wanted[row] && pivot > noise * gross[row];
            IsIndefinite |= wanted[row] && pivot < -Math.Sqrt(Noise) * gross[row];
            IsCovariance &= !wanted[row] || (double.IsFinite(pivot) && pivot >= -noise * gross[row]);
            entries[row] = Kept[row] ? Math.Sqrt(pivot) : 0;
        }
    }

    public bool[] Kept { get; }

    /// <summary>Whether a pivot is clearly below 0.</summary>
    public bool IsIndefinite { get; }

    /// <summary>Whether every pivot is finite, and none is below 0 by more than rounding.</summary>
    public bool IsCovariance { get; } = true;

    public int Rank => Kept.Count(kept => kept);

    public double LogDeterminant => 2 * lower.Where((_, row) => Kept[row]).Sum(entries => Math.Log(entries[^1]));

    public double[] Solve(double[] right)
    {
        var half = new double[right.Length];
        for (var row = 0; row < half.Length; row++)
        {
            half[row] = Kept[row] ? (right[row] - half.AsSpan(0, row).Dot(lower[row])) / lower[row][row] : 0;
        }

        return Back(half);
    }

    public double[][] Inverse()
    {
        var columns = Vectors.Of(Kept.Length, index => Solve(Vectors.Unit(Kept.Length, index)));
        return Vectors.Square(Kept.Length, (row, column) => columns[Math.Min(row, column)][Math.Max(row, column)]);
    }

    /// <summary>A row of L, up to the diagonal.</summary>
    public double[] Row(int row) => lower[row];

    /// <summary>Vectors whose outer products add up to the inverse.</summary>
    public IEnumerable<double[]> InverseRoots() =>
        Enumerable.Range(0, Kept.Length).Where(row => Kept[row]).Select(row => Back(Vectors.Unit(Kept.Length, row)));

    /// <summary>
    /// For a row that was left out, the direction in which the matrix is flat: 1 there, less its regression on the earlier rows.
    /// </summary>
    public double[] FlatDirection(int row)
    {
        var slopes = Back([.. lower[row], .. new double[Kept.Length - row - 1]]);
        bool Matters(int earlier) => slopes[earlier] * slopes[earlier] * gross[earlier] > Noise * gross[row];
        return Vectors.Of(Kept.Length, index => index == row ? 1 : Matters(index) ? -slopes[index] : 0);
    }

    // Solves Lᵀx = b in place.
    private double[] Back(double[] right)
    {
        for (var row = right.Length - 1; row >= 0; row--)
        {
            right[row] = Kept[row] ? right[row] / lower[row][row] : 0;
            right.AsSpan(0, right[row] == 0 ? 0 : row).Add(-right[row], lower[row]);
        }

        return right;
    }
}
