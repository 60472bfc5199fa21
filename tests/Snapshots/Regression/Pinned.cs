namespace Survival.Functional.Tests;

/// <summary>The values that one of the scripts in <c>R</c> wrote for one model.</summary>
internal sealed class Pinned(string file, string model, double tolerance)
{
    private readonly Dictionary<string, double?[]> figures = Samples.Rows($"tests/Snapshots/Regression/R/{file}.csv")
        .Where(row => row["model"] == model)
        .ToDictionary(row => row["figure"], row => Array.ConvertAll(row["values"].Split(' '), Samples.Optional));

    public bool Has(string figure) => figures.ContainsKey(figure);

    /// <summary>Each value is within the tolerance of R's, relative to itself or, if it is far smaller than the others, to a thousandth of the largest.</summary>
    public void Agrees(string figure, params IEnumerable<double?> values)
    {
        var (expected, actual) = (figures[figure], values.ToArray());
        Assert.Equal(expected.Length, actual.Length);
        var floor = expected.Max(value => Math.Abs(value ?? 0)) / 1000;
        foreach (var (index, value) in expected.Index())
        {
            var size = Math.Max(Math.Max(floor, Math.Abs(value ?? 0)), double.Epsilon);
            Close.To(value / size, actual[index] / size, tolerance, $"{model}, {figure} {index + 1} ({value} against {actual[index]})");
        }
    }

    public void AgreesInCoefficients(RegressionModel fit)
    {
        Agrees("estimate", fit.Coefficients.Select(coefficient => (double?)coefficient.Estimate));
        Agrees("covariance", fit.Covariance.SelectMany(row => row));
    }
}
