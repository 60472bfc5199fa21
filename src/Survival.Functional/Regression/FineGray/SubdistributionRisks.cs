namespace Survival.Functional;

/// <summary>What a place in the order of time holds. Only the first place of a time has that time's events.</summary>
internal readonly record struct SubdistributionPlace(double Weight, double Deaths, int Rank, bool IsEvent, bool Competes, bool IsCensored);

/// <summary>Fine and Gray's risk sets at one β: the rows that remain, and those that left by another cause, weighted by G(t−)/G(T−).</summary>
/// <remarks>Both parts only grow, one backward and one forward, so each is a running mean. It is kept as shares, which cannot overflow.</remarks>
internal sealed class SubdistributionRisks
{
    private readonly SubdistributionPlace[] places;

    // Each row's share of the rows from it on, and the later rows' share; the same among the competing rows up to it.
    private readonly (double Own, double Others)[] remaining;
    private readonly (double Own, double Others)[] competing;

    // The competing rows' share of the risk set at each place.
    private readonly double[] mix;

    public SubdistributionRisks(SubdistributionPlace[] places, Segment[] strata, double[] logCensoring, double[] predictors)
    {
        (this.places, remaining, competing, mix) = (places, new (double, double)[places.Length], new (double, double)[places.Length], new double[places.Length]);
        LogTotals = new double[places.Length];
        double LogRisk(int place) => predictors[place] + (places[place].Weight == 1 ? 0 : Math.Log(places[place].Weight));
        foreach (var stratum in strata)
        {
            var sum = new Mixture(double.NegativeInfinity, 0, 0);
            for (var place = stratum.End - 1; place >= stratum.Start; place--)
            {
                sum = Mixture.Of(LogRisk(place), sum.Log);
                (remaining[place], LogTotals[place]) = ((sum.First, sum.Second), sum.Log);
            }

            sum = new(double.NegativeInfinity, 0, 0);
            for (var place = stratum.Start; place < stratum.End; place++)
            {
                var (at, logWeight) = (places[place], logCensoring[places[place].Rank]);
                (LogTotals[place], mix[place], _) = at.Deaths > 0 ? Mixture.Of(sum.Log + logWeight, LogTotals[place]) : default;
                sum = at.Competes ? Mixture.Of(LogRisk(place) - logWeight, sum.Log) : new(sum.Log, 0, 1);

                // Nothing is carried out of a stratum.
                competing[place] = (sum.First, place == stratum.Start ? 0 : sum.Second);
            }
        }
    }

    /// <summary>The logarithm of the risk set's total at each place with events.</summary>
    public double[] LogTotals { get; }

    /// <summary>The mean of the values over the risk set at each place with events.</summary>
    public double[] Means(double[] values, double[] into)
    {
        var mean = 0.0;
        for (var place = places.Length - 1; place >= 0; place--)
        {
            into[place] = mean = (remaining[place].Own * values[place]) + (remaining[place].Others * mean);
        }

        for (var place = 0; place < places.Length; place++)
        {
            into[place] = ((1 - mix[place]) * into[place]) + (mix[place] * mean);
            mean = (competing[place].Own * values[place]) + (competing[place].Others * mean);
        }

        return into;
    }

    /// <summary>For each row, Σ over the risk sets of their events times its share of them, times the factor there.</summary>
    public double[] Exposure(double[]? factors, double[] into)
    {
        var carried = 0.0;
        for (var place = 0; place < places.Length; place++)
        {
            carried += places[place].Deaths * (1 - mix[place]) * (factors?[place] ?? 1);
            (into[place], carried) = (carried * remaining[place].Own, carried * remaining[place].Others);
        }

        for (var place = places.Length - 1; place >= 0; place--)
        {
            into[place] += carried * competing[place].Own;
            carried = (carried * competing[place].Others) + (places[place].Deaths * mix[place] * (factors?[place] ?? 1));
        }

        return into;
    }

    /// <summary>Fine and Gray's q at each distinct time u: Σ (x − x̄) r dΛ, over competing rows before u and events from u on.</summary>
    public double[] CensoringSlopes(double[] values, double[] means, int ranks)
    {
        var (before, mean) = (new double[places.Length], 0.0);
        for (var place = 0; place < places.Length; place++)
        {
            (before[place], mean) = (mean, (competing[place].Own * values[place]) + (competing[place].Others * mean));
        }

        // A stratum's q holds from just after its previous time, so the strata add up as steps.
        var (steps, events, centres) = (new double[ranks + 1], 0.0, 0.0);
        for (var place = places.Length - 1; place > 0; place--)
        {
            var deaths = places[place].Deaths * mix[place];
            (events, centres) = ((events * competing[place].Others) + deaths, (centres * competing[place].Others) + (deaths * means[place]));
            var q = places[place].Rank > places[place - 1].Rank ? (before[place] * events) - centres : 0;
            steps[places[place - 1].Rank + 1] += q;
            steps[places[place].Rank + 1] -= q;
        }

        for (var rank = 1; rank < ranks; rank++)
        {
            steps[rank] += steps[rank - 1];
        }

        return steps;
    }
}
