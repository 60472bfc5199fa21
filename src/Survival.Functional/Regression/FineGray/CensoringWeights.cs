namespace Survival.Functional;

/// <summary>The product-limit curve G of the censoring times, by which rows stay in the risk set after a competing event.</summary>
/// <remarks>As in R's <c>cmprsk</c>, those whose event is at a censoring time count as at risk of that censoring.</remarks>
internal sealed class CensoringWeights
{
    private readonly SubdistributionOrder order;

    /// <summary>The order is that of the whole sample, in one stratum.</summary>
    public CensoringWeights(SubdistributionOrder order)
    {
        (this.order, LogBefore) = (order, new double[order.Places[^1].Rank + 1]);
        foreach (var at in Backward().Skip(1))
        {
            LogBefore[at.Rank + 1] = at.Censored > 0 ? Math.Log(at.Survivors / at.AtRisk) : 0;
        }

        for (var rank = 1; rank < LogBefore.Length; rank++)
        {
            LogBefore[rank] += LogBefore[rank - 1];
        }
    }

    /// <summary>ln G just before each distinct time.</summary>
    public double[] LogBefore { get; }

    /// <summary>For a function q of the distinct times, ∫ q/Y dM over a place's censoring martingale. Both arrays are overwritten.</summary>
    public Func<SubdistributionPlace, double> Influence(double[] q, double[] expected)
    {
        foreach (var at in Backward())
        {
            expected[at.Rank] = (q[at.Rank] /= at.AtRisk) * (at.Censored / at.AtRisk);
        }

        for (var rank = 1; rank < LogBefore.Length; rank++)
        {
            expected[rank] += expected[rank - 1];
        }

        return place => (place.IsCensored ? q[place.Rank] : 0) - expected[place.Rank];
    }

    // The survivors are summed, not subtracted, so that a heavy censored row cannot round them away.
    private IEnumerable<Censorings> Backward()
    {
        var (places, survivors, censored) = (order.Places, 0.0, 0.0);
        for (var place = places.Length - 1; place >= 0; place--)
        {
            var lost = places[place].IsCensored ? order.WeightOf(place) : 0;
            (survivors, censored) = (survivors + (order.WeightOf(place) - lost), censored + lost);
            if (place == 0 || places[place - 1].Rank != places[place].Rank)
            {
                yield return new(places[place].Rank, survivors, censored);
                (survivors, censored) = (survivors + censored, 0);
            }
        }
    }

    private readonly record struct Censorings(int Rank, double Survivors, double Censored)
    {
        public double AtRisk => Survivors + Censored;
    }
}
