namespace Survival.Functional;

/// <summary>
/// The probabilities before any transition, as in R: the states' shares among all subjects if they begin together, or at a landmark.
/// </summary>
/// <remarks>Otherwise they are the shares among those at risk at the first transition or, if there is none, at the last time.</remarks>
/// <param name="Shares">Each state's share.</param>
/// <param name="Members">The stays that the shares were counted from; none if all are in one state.</param>
/// <param name="Total">Their weight.</param>
internal sealed record StartingShares(double[] Shares, Stay[] Members, double Total)
{
    public static StartingShares Of(Histories histories, OrderedStays stays)
    {
        var earliest = stays.Starters.Length > 0 ? Stay.AtStart : stays.Entries[0].Entry;
        var isShared = (histories.Origin > 0 && earliest == histories.Origin) || AllBeginAt(earliest, histories.Legs);
        var time = stays.Exits[Array.FindIndex(stays.Exits, stay => stay.IsEvent) is >= 0 and var first ? first : ^1].Time;
        bool IsMember(Stay stay) => isShared ? stay.Entry == earliest : stay.Entry < time && time <= stay.Time;
        var weights = new double[histories.States.Count];
        foreach (var stay in stays.Exits)
        {
            weights[stay.Origin] += IsMember(stay) ? stay.Weight : 0;
        }

        var total = weights.Sum();
        var isMixed = weights.Count(weight => weight > 0) > 1;
        return new(Array.ConvertAll(weights, weight => weight / total), isMixed ? Array.FindAll(stays.Exits, IsMember) : [], total);
    }

    /// <summary>Tells each unit's influence on each share.</summary>
    public void AddInfluences(Action<int, int, double> add)
    {
        foreach (var stay in Members)
        {
            for (var state = 0; state < Shares.Length; state++)
            {
                if (Shares[state] > 0)
                {
                    add(stay.Unit, state, stay.Scale * ((state == stay.Origin ? 1 : 0) - Shares[state]) / Total);
                }
            }
        }
    }

    private static bool AllBeginAt(double time, Leg[] legs) => Enumerable.Range(0, legs.Length)
        .All(
            index => legs[index].Entry == time || legs[index].Weight == 0 || (index > 0 && legs[index - 1].Subject == legs[index].Subject));
}
