using System.Numerics;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Arithmetic on arrays. A matrix is an array of its rows.</summary>
internal static class Vectors
{
    public static T[] Of<T>(int length, Func<int, T> item)
    {
        var items = new T[length];
        for (var index = 0; index < length; index++)
        {
            items[index] = item(index);
        }

        return items;
    }

    public static double[][] Square(int size, Func<int, int, double> entry) => Of(size, row => Of(size, column => entry(row, column)));

    public static double[] Unit(int size, int index) => Of(size, other => other == index ? 1.0 : 0);

    public static double[][] Identity(int size) => Of(size, index => Unit(size, index));

    public static double Dot(this ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sum = 0.0;
        for (var index = 0; index < first.Length; index++)
        {
            sum += first[index] * second[index];
        }

        return sum;
    }

    /// <summary>Adds a multiple of a vector in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(this Span<double> sum, double factor, ReadOnlySpan<double> vector)
    {
        var index = 0;
        for (; index + Vector<double>.Count <= sum.Length; index += Vector<double>.Count)
        {
            (new Vector<double>(sum[index..]) + (factor * new Vector<double>(vector[index..]))).CopyTo(sum[index..]);
        }

        for (; index < sum.Length; index++)
        {
            sum[index] += factor * vector[index];
        }
    }

    public static double[] Plus(this double[] first, double factor, double[] second) =>
        Of(first.Length, index => first[index] + (factor * second[index]));

    public static double[] Times(this double[] vector, double factor) => Array.ConvertAll(vector, entry => factor * entry);

    public static double[] Times(this double[][] matrix, double[] vector) => Array.ConvertAll(matrix, row => row.Dot(vector));

    /// <summary>The quadratic form: for a covariance matrix, the variance of a function with this gradient.</summary>
    public static double Along(this double[][] matrix, double[] vector) => vector.Dot(matrix.Times(vector));

    /// <summary>A M Aᵀ for a symmetric M: the covariance of A times a vector whose covariance is M.</summary>
    public static double[][] Around(this double[][] outer, double[][] middle)
    {
        var half = Array.ConvertAll(outer, middle.Times);
        return Square(outer.Length, (row, column) => half[Math.Min(row, column)].Dot(outer[Math.Max(row, column)]));
    }

    public static double[] Diagonal(this double[][] matrix) => Of(matrix.Length, index => matrix[index][index]);
}
