namespace Survival.Functional;

/// <summary>An estimator's state, advanced over an <see cref="EventTable"/> one row at a time.</summary>
/// <remarks>If the state is a struct, the fold compiles to a plain loop.</remarks>
/// <typeparam name="TSelf">The state's own type.</typeparam>
public interface IFold<TSelf>
    where TSelf : IFold<TSelf>
{
    /// <summary>The state after one more row.</summary>
    TSelf Step(RiskSet at);
}
