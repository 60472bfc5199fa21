namespace Survival.Functional;

/// <summary>
/// The product-limit curve G of the censoring times, by which rows stay at risk after a competing event (Fine and Gray 1999).
/// </summary>
/// <remarks>As in R's <c>cmprsk</c>, those whose event is at a censoring time count as at risk of that censoring.</remarks>
internal sealed class CensoringCurve
{
    private readonly Outcomes outcomes;
    private readonly int censoredCode;

    // The index of each row's time among the distinct times, by which the other arrays go.
    private readonly int[] ranks;
    private readonly double[] censored;
    private readonly double[] uncensored;
    private readonly double[] atRisk;
    private readonly double[] before;

    public CensoringCurve(Outcomes outcomes)
    {
        this.outcomes = outcomes;
        censoredCode = outcomes.Causes?.Levels.ToList().IndexOf("0") ?? 0;
        ranks = LargeArray.Of<int>(outcomes.Count);
        var order = TimeOrder.Of(outcomes.Times);
        var times = outcomes.Times.Pick(order);
        for (int index = 0, rank = 0; index < order.Length; index++)
        {
            rank += index > 0 && times[index] != times[index - 1] ? 1 : 0;
            ranks[order[index]] = rank;
        }

        var count = ranks[order[^1]] + 1;
        uncensored = new double[count];
        censored = new double[count];
        for (var row = 0; row < outcomes.Count; row++)
        {
            (IsCensored(row) ? censored : uncensored)[ranks[row]] += outcomes.WeightOf(row);
        }

        // The survivors are summed, not subtracted, so that a heavy censored row cannot round them away.
        atRisk = new double[count];
        for (var rank = count - 1; rank >= 0; rank--)
        {
            uncensored[rank] += rank + 1 < count ? atRisk[rank + 1] : 0;
            atRisk[rank] = uncensored[rank] + censored[rank];
        }

        before = Vectors.Of(count, _ => 1.0);
        for (var rank = 1; rank < count; rank++)
        {
            before[rank] = before[rank - 1] * (censored[rank - 1] > 0 ? uncensored[rank - 1] / atRisk[rank - 1] : 1);
        }
    }

    /// <summary>The risk sets within strata. A row with a negative stratum is in none of them.</summary>
    /// <remarks>Every row moves G, so each needs a place. One that would have none joins an earliest set, as having left.</remarks>
    public RiskSets SetsIn(int[]? strata, int count, Workers workers)
    {
        var firstEvents = Vectors.Of(count, _ => double.PositiveInfinity);
        for (var row = 0; row < outcomes.Count; row++)
        {
            if (outcomes.Events[row] && outcomes.IsUsed(row))
            {
                firstEvents[strata?[row] ?? 0] = Math.Min(firstEvents[strata?[row] ?? 0], outcomes.Times[row]);
            }
        }

        var host = Array.FindIndex(firstEvents, double.IsFinite);
        bool IsGuest(int row) => strata?[row] is { } own && (own < 0 || double.IsInfinity(firstEvents[own]));
        var homes = strata is null ? null : Vectors.Of(outcomes.Count, row => IsGuest(row) ? host : strata[row]);
        var exits = Vectors.Of(outcomes.Count, row => Math.Max(IsGuest(row) ? 0 : outcomes.Times[row], firstEvents[homes?[row] ?? 0]));
        var sets = RiskSets.Of(outcomes with { Times = exits, Entries = null }, homes, count, TieRule.Breslow, workers);
        return sets with
        {
            Lingering = new(
                Kept: Vectors.Of(sets.Count, set => before[ranks[sets.RowAt(set)]]),
                Factors: Array.ConvertAll(sets.Rows, row => Competes(row) && !IsGuest(row) ? 1 / before[ranks[row]] : 0),
                HasLeft: Array.ConvertAll(sets.Rows, row => exits[row] != outcomes.Times[row] || IsGuest(row))),
        };
    }

    /// <summary>Equation 8: each place's pull through G on a sum over pairs of a lingering row and a set.</summary>
    /// <param name="sets">The sets.</param>
    /// <param name="byPlace">The sum for each place.</param>
    /// <param name="bySet">The sum for each set.</param>
    /// <param name="kind">The form of the pull.</param>
    public CensoringPulls Influence(RiskSets sets, Func<int, double> byPlace, Func<int, double> bySet, CensoringVariance kind)
    {
        // q(u) holds the pairs whose row left before u, less those whose set is before u too. To be exact, u itself is before.
        var delay = kind == CensoringVariance.Exact ? 0 : 1;
        var own = ranks.Pick(sets.Rows);
        var q = new double[before.Length + 1];
        for (var place = 0; place < sets.Places; place++)
        {
            q[own[place] + delay] += byPlace(place);
        }

        for (var set = 0; set < sets.Count; set++)
        {
            q[own[sets.FirstEvents[set]] + delay] -= bySet(set);
        }

        // ∫ q/Y dM over each row's censoring martingale.
        var expected = new double[before.Length + 1];
        var pairs = 0.0;
        for (var rank = 0; rank < before.Length; rank++)
        {
            var divisor = kind == CensoringVariance.Exact ? uncensored[rank] : atRisk[rank];
            pairs += q[rank];
            q[rank] = censored[rank] > 0 && divisor > 0 ? pairs / divisor : 0;
            expected[rank + 1] = expected[rank] + (censored[rank] > 0 ? q[rank] * censored[rank] / atRisk[rank] : 0);
        }

        double OfPlace(int place) => sets.WeightOf(place) * ((IsCensored(sets.Rows[place]) ? q[own[place]] : 0) - expected[own[place] + 1]);
        return new(Vectors.Of(sets.Places, OfPlace), Vectors.Of(sets.Count, set => -expected[own[sets.FirstEvents[set]]]));
    }

    private bool Competes(int row) => !outcomes.Events[row] && outcomes.Causes is { } causes && causes.Codes[row] != censoredCode;

    private bool IsCensored(int row) => !outcomes.Events[row] && !Competes(row);
}

/// <summary>How the error of the censoring curve is allowed for.</summary>
internal enum CensoringVariance
{
    /// <summary>As in the paper and in <c>cmprsk</c>, whose coefficients' variance ours equals.</summary>
    Published,

    /// <summary>By the derivative of the product-limit curve itself, which the published form approaches in large samples.</summary>
    Exact,
}

/// <summary>The pulls through the censoring curve.</summary>
/// <param name="OfPlaces">Each place's whole pull.</param>
/// <param name="AtRisk">For each set, the pull so far of a unit of weight that is still at risk there.</param>
internal sealed record CensoringPulls(double[] OfPlaces, double[] AtRisk);
