using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>W is a smallest extreme value: Pr(W &gt; z) = exp(−e^z).</summary>
internal record WeibullFamily : LocationScaleFamily
{
    public WeibullFamily(string name)
        : base(name)
    {
    }

    internal override bool HasProportionalHazards => true;

    internal override CustomaryParameter[] Parameters => CustomaryParameter.ShapeAndScale;

    internal override LogTerms Density(double z)
    {
        var hazard = Math.Exp(z);
        return new(Value: z - hazard, Slope: 1 - hazard, Curvature: -hazard);
    }

    internal override LogTerms Above(double z)
    {
        var hazard = Math.Exp(z);
        return new(Value: -hazard, Slope: -hazard, Curvature: -hazard);
    }

    internal override LogTerms Below(double z)
    {
        var hazard = Math.Exp(Math.Min(z, 700));
        if (hazard < 1e-8)
        {
            return new(z - (hazard / 2), 1 - (hazard / 2), -hazard / 2);
        }

        var share = -Precise.ExpMinusOne(-hazard);
        var slope = hazard * Math.Exp(-hazard) / share;
        return new(Math.Log(share), slope, slope * (1 - hazard - slope));
    }

    internal override double Quantile(double below, double above) =>
        Math.Log(below < above ? -SpecialFunctions.Log1p(-below) : -Math.Log(above));

    internal override (double Value, double Slope) LogMean(double sigma) =>
        (SpecialFunctions.GammaLn(1 + sigma), SpecialFunctions.DiGamma(1 + sigma));
}

/// <summary>The Weibull family with σ = 1.</summary>
internal sealed record ExponentialFamily() : WeibullFamily("exponential")
{
    internal override bool HasScale => false;

    internal override CustomaryParameter[] Parameters => [new("rate", -1, 0)];
}

/// <summary>The Weibull family with σ = 1/shape.</summary>
internal sealed record FixedWeibullFamily(double Shape) : WeibullFamily(Invariant($"weibull:{Shape}"))
{
    internal override string Title => Invariant($"Weibull (shape {Shape})");

    internal override bool HasScale => false;

    internal override double FixedShape => Shape;

    internal override CustomaryParameter[] Parameters => [new("scale", 1, 0)];
}
