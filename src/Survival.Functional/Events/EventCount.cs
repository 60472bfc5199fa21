namespace Survival.Functional;

/// <summary>How many items had the event, and how many were censored, at one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Events">The number of events.</param>
/// <param name="Censored">The number censored.</param>
public readonly record struct EventCount(double Time, double Events, double Censored)
{
    /// <summary>The time and the counts.</summary>
    public override string ToString() => Invariant($"{Time}: {Events} events, {Censored} censored");
}
