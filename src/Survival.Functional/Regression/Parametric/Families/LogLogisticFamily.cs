namespace Survival.Functional;

/// <summary>W is logistic: Pr(W &gt; z) = 1/(1 + e^z).</summary>
internal sealed record LogLogisticFamily() : ParametricFamily("log-logistic")
{
    internal override CustomaryParameter[] Parameters => CustomaryParameter.ShapeAndScale;

    internal override LogTerms Density(double z) => Above(z) is var above ? new(z + (2 * above.Value), 1 + (2 * above.Slope), 2 * above.Curvature) : default;

    internal override LogTerms Above(double z) => Mixture.Of(z, 0) is var sum ? new(-sum.Log, -sum.First, -sum.First * sum.Second) : default;

    internal override double Quantile(double below, double above) => Math.Log(below / above);

    internal override (double Value, double Slope) LogMean(double sigma) =>
        sigma < 1 ? (Math.Log(Math.PI * sigma / double.SinPi(sigma)), (1 / sigma) - (Math.PI * double.CosPi(sigma) / double.SinPi(sigma))) : (double.NaN, double.NaN);
}
