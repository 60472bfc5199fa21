namespace Survival.Functional;

public sealed partial record Histories
{
    // Under sampling weights a subject's spells are one draw, so several of them form a cluster.
    private bool HasUnits => Key.Clusters.Length > 0 || (Weighting == Weighting.Sampling && Key.HasSeveralSpells);

    /// <summary>
    /// The table of all spells, with an event of any name as the event. It counts each subject once, and no continued spell as a censoring.
    /// </summary>
    public EventTable ToEventTable()
    {
        if (Legs.Where(leg => leg is { Entry: 0, FollowsEvent: true, HasLength: true }).ToArray() is { Length: > 0 } early && Origin == 0)
        {
            throw HistoryNotices.Refusal(
                early.Select(
                    leg => $"subject \"{Key.Subjects[leg.Subject]}\" has spells that overlap at time 0, where one ends in an event"),
                "leave out what follows such an event");
        }

        // A table has no place for a second event at one time.
        var spells = Array.FindAll(Legs, leg => leg.HasLength);
        var leftOut = NeverAtRisk + Legs.Where(leg => !leg.HasLength).Sum(leg => leg.Weight);
        var table = HasUnits
            ? EventTable.FromItems(Array.ConvertAll(spells, ItemOf))
            : EventTable.From(spells.Select(leg => leg.Observation), Weighting);
        return table.With(CensusOf(spells) with { Returned = SubjectsAfterEvents() }).LeavingOut(leftOut);
    }

    /// <summary>The table of each subject's first event, by cause. A notice counts the subjects whose later spells are left out.</summary>
    public CauseTable ToCauseTable()
    {
        var spells = Array.FindAll(Legs, leg => !leg.FollowsEvent);
        string? CauseOf(Leg leg) => leg.IsEvent ? States[leg.Event] : null;
        var table = HasUnits || Weighting == Weighting.Sampling
            ? CauseTable.FromItems([.. spells.Select(leg => ItemOf(leg) with { Cause = CauseOf(leg) })])
            : CauseTable.From(spells.Select(leg => new CauseObservation(leg.Time, CauseOf(leg), leg.Observation.Entry, leg.Weight)));
        return table.With(CensusOf(spells) with { CutShort = SubjectsAfterEvents() }).LeavingOut(NeverAtRisk);
    }

    private SampledItem ItemOf(Leg leg) => new(
        Spell.Of(leg.Observation), leg.Cluster != Leg.None ? Key.Clusters[leg.Cluster] : HasUnits ? Key.Subjects[leg.Subject] : null);

    private long SubjectsAfterEvents() => Legs.Where(leg => leg.FollowsEvent).Select(leg => leg.Subject).Distinct().LongCount();

    private Census CensusOf(Leg[] spells)
    {
        var continued = EventTable.From(
            spells.Where(leg => leg.IsContinued && !leg.IsEvent).Select(leg => new Observation(leg.Time, false, weight: leg.Weight)));
        var (census, weight) = Counted(spells);
        return census with { People = census.People ?? (HasUnits ? weight : null), Continued = continued.Count > 0 ? continued : null };
    }

    /// <summary>The people, and the sum of their weights, taking each subject at its first spell here.</summary>
    private (Census Census, double Weight) Counted(Leg[] spells)
    {
        var census = new Census { People = Weighting == Weighting.Sampling ? 0 : null };
        var weight = 0.0;
        var last = Leg.None;
        foreach (ref var leg in spells.AsSpan())
        {
            if (leg.Subject == last || leg.Weight == 0)
            {
                census = census with { FurtherSpells = census.FurtherSpells + leg.Weight };
                continue;
            }

            last = leg.Subject;
            weight += leg.Weight;
            census = census with
            {
                People = census.People + 1,
                Visitors = census.Visitors + (!leg.IsVisit ? 0 : Weighting == Weighting.Sampling ? 1 : leg.Weight),
                VisitorWeight = census.VisitorWeight + (leg.IsVisit ? leg.Weight : 0),
            };
        }

        return (census, weight);
    }
}
