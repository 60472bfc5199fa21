using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Kaplan and Meier (1958), equations 2b and 2f. The sum is infinite once the survival is 0.</summary>
internal readonly record struct ProductLimit(double Survival, double GreenwoodSum) : IFold<ProductLimit>
{
    public static ProductLimit Start => new(Survival: 1, GreenwoodSum: 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ProductLimit Step(RiskSet at) => at.AtRisk == 0 ? this : new(
        Survival * (at.Survivors / at.AtRisk),
        GreenwoodSum + (at.Events / (at.AtRisk * at.Survivors)));
}
