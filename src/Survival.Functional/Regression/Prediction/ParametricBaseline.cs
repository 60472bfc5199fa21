namespace Survival.Functional;

/// <summary>
/// The baseline of a parametric model: its parameters are μ at the centre of the terms, the terms' coefficients, and ln σ.
/// </summary>
internal sealed record ParametricBaseline(
    ParametricFamily Family, ParameterLayout Layout, double[] Parameters, double[][] Covariance, double[] Centre, double LastTime)
    : Baseline(Family.Name, Parameters, Covariance)
{
    public override PredictedCurve Curve(Subject subject, double[] terms, double offset, Confidence confidence) =>
        At(terms, offset, confidence);

    /// <summary>The weights of the parameters in μ at these terms.</summary>
    public double[] LocationOf(double[] terms)
    {
        var row = Layout.AtTerms(terms.Plus(-1, Centre));
        row[Layout[ParameterLayout.Intercept]] = 1;
        return row;
    }

    public ParametricCurve At(double[] terms, double offset, Confidence confidence)
    {
        var row = LocationOf(terms);
        var scale = Layout[ParameterLayout.LogScale];
        var covariance = new LocationScaleMatrix(Covariance.Along(row), Covariance[scale].Dot(row), Covariance[scale][scale]);
        return new(Family, row.Dot(Parameters) + offset, Parameters[scale], covariance, LastTime, confidence);
    }
}
