namespace Survival.Functional;

/// <summary>One row of an <see cref="EventTable"/>. At one time the events come first, then the censorings, then the entries.</summary>
/// <param name="Time">The time.</param>
/// <param name="AtRisk">Items with entry &lt; time ≤ exit. It is 0 only in a row that has nothing but entries.</param>
/// <param name="Events">Items whose event is at this time.</param>
/// <param name="Censored">Items censored at this time.</param>
/// <param name="Entered">Items that enter late at this time, and so are at risk only after it.</param>
public readonly record struct RiskSet(double Time, double AtRisk, double Events, double Censored, double Entered)
{
    /// <summary>Items at risk that did not have the event.</summary>
    public double Survivors => AtRisk - Events;

    /// <summary>The time and the counts.</summary>
    public override string ToString() => Invariant($"{Time}: {AtRisk} at risk, {Events} events, {Censored} censored, {Entered} entered");
}
