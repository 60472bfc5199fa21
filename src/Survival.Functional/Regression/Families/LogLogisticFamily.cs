namespace Survival.Functional;

/// <summary>W is logistic: Pr(W &gt; z) = 1/(1 + e^z).</summary>
internal sealed record LogLogisticFamily() : LocationScaleFamily("log-logistic")
{
    internal override CustomaryParameter[] Parameters => CustomaryParameter.ShapeAndScale;

    internal override LogTerms Density(double z)
    {
        var above = Above(z);
        return new(Value: z + (2 * above.Value), Slope: 1 + (2 * above.Slope), Curvature: 2 * above.Curvature);
    }

    internal override LogTerms Above(double z)
    {
        var sum = Mixture.Of(z, 0);
        return new(Value: -sum.Log, Slope: -sum.First, Curvature: -sum.First * sum.Second);
    }

    internal override double Quantile(double below, double above) => Math.Log(below / above);

    internal override (double Value, double Slope) LogMean(double sigma) =>
        sigma < 1
            ? (Math.Log(Math.PI * sigma / double.SinPi(sigma)), (1 / sigma) - (Math.PI * double.CosPi(sigma) / double.SinPi(sigma)))
            : (double.NaN, double.NaN);
}
