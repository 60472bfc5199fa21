namespace Survival.Functional;

/// <summary>The Aalen–Johansen estimate for any set of states, with the infinitesimal jackknife over subjects.</summary>
public static class MultiState
{
    /// <summary>The probability of each state over time, with 95% log-log limits.</summary>
    public static StateCurves Fit(Histories histories) => Fit(histories, Confidence.Default);

    /// <summary>The probability of each state over time, with the given kind of limits.</summary>
    public static StateCurves Fit(Histories histories, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(confidence);
        HistoryStays.RequireUnits(histories);
        WorkLimits.Check(histories.States.Count, WorkLimits.States, "states");
        WorkLimits.Check(
            (long)histories.States.Count * histories.Legs.Length, WorkLimits.TermsInStates, "terms (states × spells) in a group");
        return new(RequireStates(histories), confidence);
    }

    /// <summary>Each group's probabilities, with 95% log-log limits.</summary>
    public static Grouped<StateCurves> Fit(Grouped<Histories> groups) => Fit(groups, Confidence.Default);

    /// <summary>Each group's probabilities, with the given kind of limits.</summary>
    public static Grouped<StateCurves> Fit(Grouped<Histories> groups, Confidence confidence)
    {
        var curves = Grouped.RequireAny(groups).Groups.Sum(group => (long)group.Value.States.Count);
        WorkLimits.Check(curves, WorkLimits.IncidenceCurves, "curves (groups × states)");
        return groups.Map(histories => Fit(histories, confidence));
    }

    /// <summary>How often each transition happened, in how much time at risk.</summary>
    public static TransitionTable Transitions(Histories histories) => new(RequireStates(histories));

    /// <summary>Each group's table of transitions.</summary>
    public static Grouped<TransitionTable> Transitions(Grouped<Histories> groups) => Grouped.RequireAny(groups).Map(Transitions);

    /// <summary>The histories, unless a subject's state is unknown at some time at which it is followed.</summary>
    internal static Histories RequireStates(Histories histories)
    {
        ArgumentNullException.ThrowIfNull(histories);
        HistoryNotices.RequireStates(histories.Gaps);
        string Tie(Leg leg) => Invariant(
            $"subject \"{histories.Key.Subjects[leg.Subject]}\" enters both \"{histories.States[leg.From]}\" and \"{histories.States[leg.Event]}\" at {leg.Time}");
        return Array.FindAll(histories.Legs, leg => !leg.HasLength) is { Length: > 0 } ties
            ? throw HistoryNotices.Refusal(
                ties.Select(Tie), "a subject makes one transition at a time, so keep one of the two, or move the first a little earlier")
            : histories;
    }
}
