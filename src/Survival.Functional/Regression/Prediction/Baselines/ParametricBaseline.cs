namespace Survival.Functional;

/// <summary>
/// The baseline of a parametric model: its parameters are μ at the centre of the terms, the terms' coefficients, and ln σ.
/// </summary>
internal sealed record ParametricBaseline(
    ParametricFamily Family, ParameterLayout Layout, double[] Parameters, double[][] Covariance, double[] Centre, double LastTime)
    : Baseline(Family.Name, Parameters, Covariance)
{
    public override double Reach => LastTime;

    private int Scale { get; } = Layout[ParameterLayout.LogScale];

    private int Intercept { get; } = Layout[ParameterLayout.Intercept];

    public override PredictedCurve Curve(int stratum, double[] terms, double offset, Confidence confidence) =>
        At(terms, offset, confidence);

    public override double HazardAt(int stratum, ReadOnlySpan<double> terms, double offset, double time)
    {
        var mu = Parameters[Intercept] + offset;
        for (int term = 0, first = Layout.Terms.Start; term < terms.Length; term++)
        {
            mu += Parameters[first + term] * (terms[term] - Centre[term]);
        }

        return time > 0 ? 0 - Family.Above((Math.Log(time) - mu) / Math.Exp(Parameters[Scale])).Value : 0;
    }

    public override double RiskScore(double[] terms, double offset) => 0 - Layout.AtTerms(terms).Dot(Parameters) - offset;

    /// <summary>The weights of the parameters in μ at these terms.</summary>
    public double[] LocationOf(double[] terms)
    {
        var row = Layout.AtTerms(terms.Plus(-1, Centre));
        row[Intercept] = 1;
        return row;
    }

    public ParametricCurve At(double[] terms, double offset, Confidence confidence)
    {
        var row = LocationOf(terms);
        var covariance = new LocationScaleMatrix(Covariance.Along(row), Covariance[Scale].Dot(row), Covariance[Scale][Scale]);
        var mu = row.Dot(Parameters) + offset;
        return new(Family, mu, Parameters[Scale], covariance, new Hazard(this, row, mu), confidence);
    }

    /// <summary>H = −ln S(z) for z = (ln t − μ)/σ, where μ has these weights on the parameters.</summary>
    private sealed class Hazard(ParametricBaseline baseline, double[] row, double mu) : IHazard
    {
        public Baseline Baseline => baseline;

        public double LastTime => baseline.LastTime;

        public ValueList<double>? Jumps => null;

        public double At(double time) => At(time, 0, null);

        public double At(double time, double factor, Gradient? gradient)
        {
            if (time == 0)
            {
                return 0;
            }

            var sigma = Math.Exp(baseline.Parameters[baseline.Scale]);
            var z = (Math.Log(time) - mu) / sigma;
            var above = baseline.Family.Above(z);
            gradient?.OfParameters.Add(factor * above.Slope / sigma, row);
            gradient?.OfParameters[baseline.Scale] += factor * above.Slope * z;
            return 0 - above.Value;
        }
    }
}
