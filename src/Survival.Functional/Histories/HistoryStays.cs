using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Turns histories into the stays of a stream, each with its independent unit.</summary>
internal static class HistoryStays
{
    public static OrderedStays OfStates(Histories histories) => Of([histories], (_, leg) => leg.From, (_, leg) => leg.Event);

    /// <param name="groups">The histories. Subjects and clusters with one name are one unit, in whichever group.</param>
    /// <param name="originOf">The origin of a spell in the group with an index.</param>
    /// <param name="destinationOf">Its destination, or <see cref="Leg.None"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static OrderedStays Of(Histories[] groups, Func<int, Leg, int> originOf, Func<int, Leg, int> destinationOf)
    {
        var stays = LargeArray.Of<Stay>(groups.Sum(group => group.Legs.Length));
        var named = groups is [{ Key.Clusters: [] }] ? null : new NameCodes();
        var count = 0;
        var subjects = 0;
        foreach (var (group, histories) in groups.Index())
        {
            var key = histories.Key;
            var last = Leg.None;
            foreach (var leg in histories.Legs)
            {
                var destination = destinationOf(group, leg);
                if (leg.Weight == 0 || (destination == Leg.None && !leg.HasLength))
                {
                    continue;
                }

                subjects += leg.Subject == last ? 0 : 1;
                last = leg.Subject;
                stays[count++] = new(
                    leg.Entry,
                    leg.Time,
                    originOf(group, leg),
                    destination != Leg.None ? destination : leg.IsContinued ? Stay.Continued : Stay.Censored,
                    leg.Weight,
                    Unit: named?.Of(leg.Cluster == Leg.None ? key.Subjects[leg.Subject] : key.Clusters[leg.Cluster]) ?? subjects - 1,
                    Scale: CountsCopies(key) ? Math.Sqrt(leg.Weight) : leg.Weight);
            }
        }

        Array.Resize(ref stays, count);
        var units = named?.Names.Count ?? subjects;
        return new(stays, units) { HasOneUnit = units == 1 && !(CountsCopies(groups[0].Key) && stays[0].Weight > 1) };
    }

    /// <summary>Refuses histories whose jackknife is undefined, or that have nobody at risk.</summary>
    public static void RequireUnits(Histories histories)
    {
        ArgumentNullException.ThrowIfNull(histories);
        if (!Array.Exists(histories.Legs, leg => leg.Weight > 0))
        {
            throw new InvalidInputException("The sample is empty: no subject with a weight above 0 was ever at risk.");
        }

        if (CountsCopies(histories.Key) && histories.Key.Reweighted is { } subject)
        {
            throw Require.Refusal($"The weight of subject \"{subject}\" changes, so it is no number of copies; choose sampling weighting.");
        }

        if (!double.IsFinite(histories.Legs.Sum(leg => leg.Weight * leg.Weight)))
        {
            throw new InvalidInputException("The squared weights are more than a floating-point number can hold; scale the weights down.");
        }
    }

    /// <summary>The doubts about histories that any estimate from them shares.</summary>
    public static IEnumerable<Notice> Notices(Histories histories, ReadOnlySpan<double> times) => histories.Notices.Concat(new[]
    {
        TableNotices.NearTied(times),
        TableNotices.Fractional(CountsCopies(histories.Key) && Array.Exists(histories.Legs, leg => !double.IsInteger(leg.Weight))),
        TableNotices.FewClusters(histories.ClusterNames),
    }.OfType<Notice>());

    private static bool CountsCopies(HistoryKey key) => key is { Weighting: Weighting.Frequency, Clusters: [] };
}
