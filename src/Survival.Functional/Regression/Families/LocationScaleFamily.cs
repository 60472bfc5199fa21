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

/// <summary>A family with ln T = μ + σW, given by the distribution of W. Its likelihood is concave, and has a kernel of its own.</summary>
internal abstract record LocationScaleFamily : ParametricFamily
{
    private protected LocationScaleFamily(string name)
        : base(name)
    {
    }

    /// <summary>1/σ, if the family has no scale to estimate.</summary>
    internal virtual double FixedShape => 1;

    internal abstract CustomaryParameter[] Parameters { get; }

    internal override ValueList<string> OwnNames => ["log(scale)"];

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
