using MathNet.Numerics.LinearAlgebra;

namespace Survival.Functional.Tests;

/// <summary>The paper's formulas as it writes them, to check the library's shorter forms. Classes count from 0.</summary>
internal static class AtwoodTaube
{
    /// <summary>Equation 2.10, or with the part of the class already lived in place of one half.</summary>
    public static double NotYet(double[] p, int i, double elapsed = 0.5) => (p[i] * (1 - elapsed)) + p.Skip(i + 1).Sum();

    /// <summary>Equation 2.8 without its constant.</summary>
    public static double LogLikelihood(IReadOnlyList<RecallClass> classes, double[] p) =>
        classes.Select((row, i) => (row.ReachedAtAge > 0 ? row.ReachedAtAge * Math.Log(p[i]) : 0) + (row.NotYet > 0 ? row.NotYet * Math.Log(NotYet(p, i)) : 0)).Sum();

    /// <summary>Equations 2.11 and 2.12, from the top down, starting again whenever one has no solution. An arbitrary value goes to the lowest class.</summary>
    public static double[] BackSubstitution(IReadOnlyList<RecallClass> classes, Func<double[], int, double>? notYet = null)
    {
        var (p, k) = (new double[classes.Count], classes.Count - 1);
        p[k] = 1;
        for (var i = k - 1; i >= 0; i--)
        {
            var (x, y, a, b) = (classes[i].ReachedAtAge, classes[i].NotYet, A(classes, p, i, k, notYet), 2 * p.Skip(i + 1).Sum());
            if (a == 0 && y <= x)
            {
                (p, k) = (new double[classes.Count], i);
                p[k] = 1;
                continue;
            }

            var linear = (a * b) + y - x;
            p[i] = a == 0 ? b * x / linear : (Math.Sqrt((linear * linear) + (4 * a * b * x)) - linear) / (2 * a);
        }

        var total = p.Sum();
        return [.. p.Select(value => value / total)];
    }

    /// <summary>A of equation 2.12, with k the top class.</summary>
    public static double A(IReadOnlyList<RecallClass> classes, double[] p, int i, int k, Func<double[], int, double>? notYet = null) =>
        Enumerable.Range(i + 1, k - i - 1).Where(j => classes[j].NotYet > 0).Sum(j => classes[j].NotYet / (notYet?.Invoke(p, j) ?? NotYet(p, j)))
        + ((classes[k].ReachedAtAge + classes[k].NotYet) / p[k]);

    /// <summary>The inverse of the matrix M, for probabilities that are all above 0. The last n includes all who are older.</summary>
    public static Matrix<double> Covariance(double[] n, double[] p)
    {
        var k = p.Length - 1;
        double Common(int i) => Enumerable.Range(i + 1, k - i - 1).Sum(j => n[j] / NotYet(p, j)) + (n[k] / p[k]);
        return Matrix<double>.Build.Dense(k, k, (i, j) => i == j
            ? (((n[i] / 2) + n.Skip(i + 1).Sum()) / p[i]) + Common(i) + (n[i] / (4 * NotYet(p, i)))
            : Common(Math.Max(i, j)) + (n[Math.Max(i, j)] / (2 * NotYet(p, Math.Max(i, j))))).Inverse();
    }

    /// <summary>The covariance of the uncorrected probabilities, from the multinomial of each interview class.</summary>
    public static Matrix<double> RetrospectiveCovariance(double[] n, double[] p)
    {
        double Chance(int i, int j) => j < i ? p[j] : j == i ? p[j] / 2 : 0;
        double C(int j) => p[j] > 0 ? 1 / ((n[j] / 2) + n.Skip(j + 1).Sum()) : 0;
        return Matrix<double>.Build.Dense(p.Length, p.Length, (j, l) => C(j) * C(l) * n.Select((size, i) => size * Chance(i, j) * ((j == l ? 1 : 0) - Chance(i, l))).Sum());
    }
}
