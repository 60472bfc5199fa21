namespace Survival.Functional;

/// <summary>Fine and Gray's risk sets at one β: the rows that remain, and those that left by another cause, weighted by G(t−)/G(T−).</summary>
/// <remarks>Both parts only grow, one backward and one forward, so each is a running mean. It is kept as shares, which cannot overflow.</remarks>
internal sealed class SubdistributionRisks(SubdistributionOrder order, CensoringWeights censoring)
{
    private readonly SubdistributionPlace[] places = order.Places;

    // Each row's share of the rows from it on, and of the competing rows up to it.
    private readonly Share[] remaining = LargeArray.Of<Share>(order.Places.Length);
    private readonly Share[] competing = LargeArray.Of<Share>(order.Places.Length);

    // The competing rows' share of the risk set at each place.
    private readonly double[] mix = LargeArray.Of<double>(order.Places.Length);

    /// <summary>Takes each place's η, and gives the log-likelihood. At each place with events, η is replaced by the logarithm of the risk set's total.</summary>
    public double Weigh(double[] predictors)
    {
        var (value, logRemaining) = (default(CompensatedSum), mix);
        double LogRisk(int place) => predictors[place] + (order.WeightOf(place) is not 1 and var weight ? Math.Log(weight) : 0);
        foreach (var stratum in order.Strata)
        {
            var sum = new Mixture(double.NegativeInfinity, 0, 0);
            for (var place = stratum.End - 1; place >= stratum.Start; place--)
            {
                sum = Mixture.Of(LogRisk(place), sum.Log);
                (remaining[place], logRemaining[place]) = (new(sum), sum.Log);
            }

            sum = new(double.NegativeInfinity, 0, 0);
            for (var place = stratum.Start; place < stratum.End; place++)
            {
                var (at, logWeight) = (places[place], censoring.LogBefore[places[place].Rank]);
                var total = at.Deaths > 0 ? Mixture.Of(sum.Log + logWeight, logRemaining[place]) : default;
                sum = at.Competes ? Mixture.Of(LogRisk(place) - logWeight, sum.Log) : new(sum.Log, 0, 1);
                value.Add((order.Observed(place) * predictors[place]) - (at.Deaths * total.Log));
                (competing[place], mix[place], predictors[place]) = (new(sum), total.First, total.Log);
            }
        }

        return value.Value;
    }

    /// <summary>The mean of the values over the risk set at each place with events.</summary>
    public double[] Means(double[] values, double[] into)
    {
        var mean = 0.0;
        for (var place = places.Length - 1; place >= 0; place--)
        {
            into[place] = mean = remaining[place].Of(values[place], mean);
        }

        for (var place = 0; place < places.Length; place++)
        {
            into[place] = ((1 - mix[place]) * into[place]) + (mix[place] * mean);
            mean = competing[place].Of(values[place], mean);
        }

        return into;
    }

    /// <summary>For each row, Σ (x − x̄) r dΛ over its risk sets. Without values and means, its expected number of events.</summary>
    public double[] Exposure(double[]? values, double[]? means, double[] into)
    {
        var (events, centres) = (0.0, 0.0);
        for (var place = 0; place < places.Length; place++)
        {
            var (deaths, share) = (places[place].Deaths * (1 - mix[place]), remaining[place]);
            (events, centres) = (events + deaths, centres + (means is null ? 0 : deaths * means[place]));
            into[place] = share.Own * (((values is null ? 1 : values[place]) * events) - centres);
            (events, centres) = (events * share.Others, centres * share.Others);
        }

        for (var place = places.Length - 1; place >= 0; place--)
        {
            var (deaths, share) = (places[place].Deaths * mix[place], competing[place]);
            into[place] += share.Own * (((values is null ? 1 : values[place]) * events) - centres);
            (events, centres) = ((events * share.Others) + deaths, (centres * share.Others) + (means is null ? 0 : deaths * means[place]));
        }

        return into;
    }

    /// <summary>Fine and Gray's q at each distinct time u: Σ (x − x̄) r dΛ, over competing rows before u and events from u on. The values are overwritten.</summary>
    public double[] CensoringSlopes(double[] values, double[] means, double[] into)
    {
        var (before, mean) = (values, 0.0);
        for (var place = 0; place < places.Length; place++)
        {
            (before[place], mean) = (mean, competing[place].Of(values[place], mean));
        }

        // A stratum's q holds from just after its previous time, so the strata add up as steps.
        var (events, centres) = (0.0, 0.0);
        Array.Clear(into);
        for (var place = places.Length - 1; place > 0; place--)
        {
            var deaths = places[place].Deaths * mix[place];
            (events, centres) = ((events * competing[place].Others) + deaths, (centres * competing[place].Others) + (deaths * means[place]));
            var q = places[place].Rank > places[place - 1].Rank ? (before[place] * events) - centres : 0;
            into[places[place - 1].Rank + 1] += q;
            into[places[place].Rank + 1] -= q;
        }

        for (var rank = 1; rank < censoring.LogBefore.Length; rank++)
        {
            into[rank] += into[rank - 1];
        }

        return into;
    }

    /// <summary>Two shares that add up to 1, in one number: the smaller, which needs all its digits, with a sign that says which it is.</summary>
    private readonly struct Share(Mixture mixture)
    {
        private readonly double smaller = mixture.First <= mixture.Second ? mixture.First : -mixture.Second;

        public double Own => double.IsNegative(smaller) ? 1 + smaller : smaller;

        public double Others => double.IsNegative(smaller) ? -smaller : 1 - smaller;

        public double Of(double own, double others) => (Own * own) + (Others * others);
    }
}
