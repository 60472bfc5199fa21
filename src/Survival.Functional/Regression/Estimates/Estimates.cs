namespace Survival.Functional;

/// <summary>A model's parameters with their covariance. Every coefficient, effect or other contrast is a row of weights on them.</summary>
/// <param name="Values">The parameters; <c>null</c> where there is no estimate.</param>
/// <param name="Covariance">Their covariance.</param>
internal sealed record Estimates(double?[] Values, double[][] Covariance)
{
    public Coefficient Contrast(string name, double[] weights, Confidence confidence) =>
        Coefficient.Wald(name, ValueOf(weights), CovarianceOf(weights, weights), confidence);

    /// <summary>The estimates of the contrasts in these rows.</summary>
    public Estimates Mapped(double[][] rows) =>
        new(Array.ConvertAll(rows, ValueOf), Vectors.Square(
            rows.Length,
            (i, j) => CovarianceOf(rows[Math.Min(i, j)], rows[Math.Max(i, j)])));

    public ValueList<Coefficient> Coefficients(ValueList<string> names, Confidence confidence) =>
        [.. Values.Select((value, index) => Coefficient.Wald(names[index], value, Covariance[index][index], confidence))];

    // A parameter without weight does not count, even if it has no estimate.
    private IEnumerable<int> Weighted(double[] weights) => Enumerable.Range(0, Values.Length).Where(index => weights[index] != 0);

    private double? ValueOf(double[] weights) =>
        Weighted(weights).Aggregate((double?)0, (sum, index) => sum + (weights[index] * Values[index]));

    private double CovarianceOf(double[] first, double[] second) =>
        Weighted(first).Sum(row => first[row] * Weighted(second).Sum(column => Covariance[row][column] * second[column]));
}
