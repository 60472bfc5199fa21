namespace Survival.Functional.Oracle;

/// <summary>Gaussian elimination on symmetric matrices, which trusts a pivot only if its sign is proved.</summary>
internal static class Matrices
{
    public static Real[] Zeros(int size) => [.. Enumerable.Repeat((Real)0, size)];

    public static Real[][] Zeros(int rows, int columns) => [.. Enumerable.Range(0, rows).Select(_ => Zeros(columns))];

    /// <summary>U′V⁻U and the rank of V, for scores that add up to 0; <c>null</c> if V has a negative pivot. Both are unknown if a pivot's sign is.</summary>
    public static (Real Value, int? Rank)? QuadraticForm(Real[] scores, Real[][] covariance)
    {
        var (u, v) = (scores.ToArray(), Array.ConvertAll(covariance, row => row.ToArray()));
        var (value, rank) = ((Real)0, 0);
        for (var pivot = 0; pivot < u.Length; pivot++)
        {
            // Rows add up to 0, so a group linked to no later one has the pivot 0 exactly.
            if (v[pivot].Skip(pivot + 1).All(link => link.IsZero) || v[pivot][pivot].IsZero)
            {
                continue;
            }

            if (v[pivot][pivot].Sign is not 1 and var sign)
            {
                return sign is null ? (Real.Unknown, null) : null;
            }

            (value, rank) = (value + (u[pivot].Squared() / v[pivot][pivot]), rank + 1);
            for (var row = pivot + 1; row < u.Length; row++)
            {
                var multiple = v[row][pivot] / v[pivot][pivot];
                u[row] -= multiple * u[pivot];
                Subtract(v[row], multiple, v[pivot]);
            }
        }

        return (value, rank);
    }

    /// <summary>The inverse; <c>null</c> unless the matrix is proved positive definite.</summary>
    public static Real[][]? Inverse(Real[][] matrix)
    {
        var size = matrix.Length;
        Real[][] rows = [.. matrix.Select((row, index) => (Real[])[.. row, .. Enumerable.Range(0, size).Select(column => (Real)(column == index ? 1 : 0))])];
        for (var pivot = 0; pivot < size; pivot++)
        {
            if (rows[pivot][pivot] is not { Sign: 1 } divisor)
            {
                return null;
            }

            rows[pivot] = Array.ConvertAll(rows[pivot], entry => entry / divisor);
            foreach (var row in rows.Where((_, index) => index != pivot))
            {
                Subtract(row, row[pivot], rows[pivot]);
            }
        }

        return Array.ConvertAll(rows, row => row[size..]);
    }

    /// <summary>The first column of a Gram matrix that is exactly a combination of those before it; −1 if none is proved to be.</summary>
    public static int FirstDependent(Real[][] gram)
    {
        for (var pivot = 0; pivot < gram.Length; pivot++)
        {
            if (gram[pivot][pivot].IsZero)
            {
                return pivot;
            }

            Array.ForEach(gram[(pivot + 1)..], row => Subtract(row, row[pivot] / gram[pivot][pivot], gram[pivot]));
        }

        return -1;
    }

    public static Real Dot(Real[] first, Real[] second) => Real.Sum(first.Zip(second), pair => pair.First * pair.Second);

    public static Real[] Times(Real[][] matrix, Real[] vector) => Array.ConvertAll(matrix, row => Dot(row, vector));

    /// <summary>A M Aᵀ, for a symmetric M.</summary>
    public static Real[][] Around(Real[][] outer, Real[][] middle) => Array.ConvertAll(outer, row => Times(outer, Times(middle, row)));

    /// <summary>vᵀ M v.</summary>
    public static Real Along(Real[][] matrix, Real[] vector) => Dot(vector, Times(matrix, vector));

    /// <summary>vᵀ M⁻¹ v over some of the indices; unknown unless M is proved positive definite there.</summary>
    public static Real Against(Real[] vector, Real[][] matrix, int[] indices)
    {
        Real[] Picked(Real[] row) => Array.ConvertAll(indices, index => row[index]);
        return Inverse(Array.ConvertAll(indices, index => Picked(matrix[index]))) is { } inverse ? Along(inverse, Picked(vector)) : Real.Unknown;
    }

    /// <summary>Adds a multiple of u vᵀ.</summary>
    public static void AddProduct(Real[][] matrix, Real multiple, Real[] first, Real[] second)
    {
        for (var row = 0; row < first.Length; row++)
        {
            Subtract(matrix[row], -multiple * first[row], second);
        }
    }

    private static void Subtract(Real[] row, Real multiple, Real[] other)
    {
        for (var column = 0; column < row.Length; column++)
        {
            row[column] -= multiple * other[column];
        }
    }
}
