namespace Survival.Functional;

/// <summary>The probabilities before any transition: the shares of the states among those at risk at the first one, as in R.</summary>
/// <param name="Shares">Each state's share.</param>
/// <param name="Members">The stays that the shares were counted from; none if all are in one state.</param>
/// <param name="Total">Their weight.</param>
internal sealed record StartingShares(double[] Shares, Stay[] Members, double Total)
{
    public static StartingShares Of(OrderedStays stays, int states)
    {
        // Without any transition, those who were at risk first are counted.
        var time = stays.Exits[Math.Max(0, Array.FindIndex(stays.Exits, stay => stay.IsEvent))].Time;
        bool IsMember(Stay stay) => stay.Entry < time && time <= stay.Time;
        var weights = new double[states];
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
}
