namespace Survival.Functional;

/// <summary>A logarithm with its first two derivatives.</summary>
internal readonly record struct LogTerms(double Value, double Slope, double Curvature)
{
    /// <summary>The same function of −z.</summary>
    public LogTerms Mirrored => this with { Slope = -Slope };
}

/// <summary>A customary parameter: a μ + b ln σ, or the exponential of that.</summary>
internal readonly record struct CustomaryParameter(string Name, double OfLocation, double OfLogScale, bool IsPositive = true)
{
    public static CustomaryParameter[] ShapeAndScale => [new("shape", 0, -1), new("scale", 1, 0)];
}

/// <summary>A family of lifetimes with ln T = μ + σW, given by the distribution of W.</summary>
public abstract record ParametricFamily
{
    private protected ParametricFamily(string name) => Name = name;

    /// <summary>A constant hazard: the Weibull family with σ = 1.</summary>
    public static ParametricFamily Exponential { get; } = new ExponentialFamily();

    /// <summary>A hazard that is a power of time. Covariates then act on the hazard in proportion too.</summary>
    public static ParametricFamily Weibull { get; } = new WeibullFamily("weibull");

    /// <summary>A normal ln T, whose hazard rises and then falls.</summary>
    public static ParametricFamily LogNormal { get; } = new LogNormalFamily();

    /// <summary>Odds of the event that are a power of time. Its tail is heavy, and its mean may be infinite.</summary>
    public static ParametricFamily LogLogistic { get; } = new LogLogisticFamily();

    /// <summary>All the families.</summary>
    public static ValueList<ParametricFamily> All { get; } = [Exponential, Weibull, LogNormal, LogLogistic];

    /// <summary>The name in tables and saved models, such as <c>log-normal</c>.</summary>
    public string Name { get; }

    /// <summary>The name at the start of a sentence.</summary>
    internal string Title => char.ToUpperInvariant(Name[0]) + Name[1..];

    internal virtual bool HasScale => true;

    internal virtual bool HasProportionalHazards => false;

    internal abstract CustomaryParameter[] Parameters { get; }

    /// <summary>The name.</summary>
    public sealed override string ToString() => Name;

    internal abstract LogTerms Density(double z);

    /// <summary>Pr(W &gt; z).</summary>
    internal abstract LogTerms Above(double z);

    /// <summary>Pr(W ≤ z). Unless it is overridden, W is symmetric.</summary>
    internal virtual LogTerms Below(double z) => Above(-z).Mirrored;

    /// <summary>The z below which a share lies. Both it and the rest are given, since either may be tiny.</summary>
    internal abstract double Quantile(double below, double above);

    /// <summary>ln E e^(σW) and its slope in σ; not finite where the mean is not.</summary>
    internal abstract (double Value, double Slope) LogMean(double sigma);
}
