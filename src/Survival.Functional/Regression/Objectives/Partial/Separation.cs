namespace Survival.Functional;

/// <summary>A partial likelihood rises for ever along a direction v if each event has the greatest v·x of its risk set.</summary>
/// <remarks>
/// In the limit only the rows with that same v·x compete with it. So the limit is the same model with a stratum for each level of v·x.
/// </remarks>
internal static class Separation
{
    /// <summary>A Newton step along such a direction parts the levels by about 1, and moves the rest by far less than this.</summary>
    public const double LeastGap = 1e-4;

    /// <summary>Each place's stratum in the limit; <c>null</c> if the values do not separate the events.</summary>
    public static int[]? Levels(RiskSets sets, double[] values)
    {
        // A place that is in no set makes no level of its own.
        foreach (var places in sets.Lingering is null ? [] : sets.StratumPlaces)
        {
            for (var place = places.Start; place < places.End; place++)
            {
                values[place] = sets.Lingering!.IsIdle(place) ? values[places.End - 1] : values[place];
            }
        }

        var levels = Ranks(sets.StratumPlaces, values, LeastGap);

        // Under the exact rule tied events do not compete with one another.
        var highest = sets.Highest(values, withEvents: sets.Rule != TieRule.Exact);
        bool Leads(int set) =>
            highest[set] < 0
            || Enumerable.Range(sets.FirstEvents[set], sets.EventsAt(set).Length).All(place => levels[place] >= levels[highest[set]]);
        return levels.Max() >= sets.Strata && Enumerable.Range(0, sets.Count).All(Leads) ? levels : null;
    }

    /// <summary>
    /// Numbers that rise from stratum to stratum and, within each, wherever the ordered values are more than the gap apart.
    /// </summary>
    public static int[] Ranks(IEnumerable<Segment> strata, double[] values, double gap)
    {
        var sorted = values.Copy();
        var places = Vectors.Of(values.Length, place => place);
        var ranks = new int[values.Length];
        var rank = -1;
        foreach (var own in strata)
        {
            own.Of(sorted).Sort(own.Of(places));
            for (var index = own.Start; index < own.End; index++)
            {
                ranks[places[index]] = rank += index == own.Start || sorted[index] - sorted[index - 1] > gap ? 1 : 0;
            }
        }

        return ranks;
    }
}
