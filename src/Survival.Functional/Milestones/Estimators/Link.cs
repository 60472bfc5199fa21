using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Survival.Functional;

/// <summary>The distribution of tolerances: how the share that responds rises with the dose, or with its logarithm.</summary>
public enum Link
{
    /// <summary>The normal distribution.</summary>
    Probit,

    /// <summary>The logistic distribution, whose σ is one over the slope of the log odds.</summary>
    Logit,
}

/// <summary>The two standard distributions, both symmetric about 0.</summary>
internal static class Links
{
    public static double UpperTail(this Link link, double z) => link == Link.Probit ? NormalInterval.UpperTail(z) : 1 / (1 + Math.Exp(z));

    public static double Density(this Link link, double z) => link == Link.Probit ? Normal.PDF(0, 1, z) : link.UpperTail(z) * link.UpperTail(-z);

    /// <summary>The derivative of the log density.</summary>
    public static double Tilt(this Link link, double z) => link == Link.Probit ? -z : -Math.Tanh(z / 2);

    public static double Quantile(this Link link, double probability) => link == Link.Probit ? Normal.InvCDF(0, 1, probability) : SpecialFunctions.Logit(probability);

    /// <summary>ln E exp(σZ) and its derivative by σ; <c>null</c> where that mean is infinite.</summary>
    public static (double Value, double Slope)? LogMoment(this Link link, double sigma) =>
        link == Link.Probit ? (sigma * sigma / 2, sigma)
        : sigma < 1 ? (Math.Log(Math.PI * sigma / Math.Sin(Math.PI * sigma)), (1 / sigma) - (Math.PI / Math.Tan(Math.PI * sigma)))
        : null;
}
