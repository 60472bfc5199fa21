namespace Survival.Functional;

public sealed partial record SurvivalCurve
{
    /// <summary>The last time at which the data alone define the curve, whatever its tail: infinity if it reaches 0.</summary>
    internal double ObservedTo => LastSurvival == 0 ? double.PositiveInfinity : LastTime;

    /// <summary>The limit, unless the data do not reach it.</summary>
    internal double RequireObservedTo(double limit) => Require.NonNegative(limit, "limit") <= ObservedTo
        ? limit
        : throw Require.Refusal($"The limit {limit} is past the last time, {LastTime}, which is censored; choose a limit within the data.");
}
