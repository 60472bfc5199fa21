namespace Survival.Functional;

/// <summary>The baseline of ln T = μ + σW, whose last parameter is ln σ.</summary>
internal sealed record LocationScaleBaseline(
    LocationScaleFamily Law, ParameterLayout Layout, double[] Parameters, double[][] Covariance, double[] Centre, double LastTime)
    : ParametricBaseline(Law, Layout, Parameters, Covariance, Centre, LastTime)
{
    public override bool HasFiniteMean => !double.IsNaN(Law.LogMean(Math.Exp(Parameters[Scale])).Value);

    private int Scale { get; } = Layout[ParameterLayout.LogScale];

    public override double HazardAt(int stratum, ReadOnlySpan<double> terms, double offset, double time) =>
        time > 0 ? 0 - Law.Above((Math.Log(time) - PredictorAt(terms, offset)) / Math.Exp(Parameters[Scale])).Value : 0;

    public override ParametricCurve At(double[] terms, double offset, Confidence confidence)
    {
        var row = LocationOf(terms);
        var covariance = new LocationScaleMatrix(Covariance.Along(row), Covariance[Scale].Dot(row), Covariance[Scale][Scale]);
        var mu = row.Dot(Parameters) + offset;
        return new(
            Law,
            new LocationScaleFigures(Law, mu, Parameters[Scale], covariance, confidence),
            new Hazard(this, row, mu),
            confidence);
    }

    /// <summary>H = −ln S(z) for z = (ln t − μ)/σ, where μ has these weights on the parameters.</summary>
    private sealed class Hazard(LocationScaleBaseline baseline, double[] row, double mu) : SmoothHazard
    {
        public override Baseline Baseline => baseline;

        protected override double AfterZero(double time, double factor, Gradient? gradient)
        {
            var sigma = Math.Exp(baseline.Parameters[baseline.Scale]);
            var z = (Math.Log(time) - mu) / sigma;
            var above = baseline.Law.Above(z);
            gradient?.OfParameters.Add(factor * above.Slope / sigma, row);
            gradient?.OfParameters[baseline.Scale] += factor * above.Slope * z;
            return 0 - above.Value;
        }
    }
}
