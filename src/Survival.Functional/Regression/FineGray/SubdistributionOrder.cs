namespace Survival.Functional;

/// <summary>What a place in the order of time holds. Only the first place of a time has that time's events.</summary>
/// <param name="Deaths">The weight of the events at its time.</param>
/// <param name="Rank">The index of its time among the distinct times.</param>
/// <param name="IsEvent">Whether it ends with the chosen cause.</param>
/// <param name="Competes">Whether it ends with another.</param>
internal readonly record struct SubdistributionPlace(double Deaths, int Rank, bool IsEvent, bool Competes)
{
    public bool IsCensored => !IsEvent && !Competes;
}

/// <summary>A sample's rows in use, by stratum and time. Only the limit of a likelihood has several strata.</summary>
internal sealed class SubdistributionOrder
{
    private readonly double[]? weights;

    private SubdistributionOrder(int[] rows, SubdistributionPlace[] places, double[]? weights, Segment[] strata)
    {
        (Rows, Places, this.weights, Strata) = (rows, places, weights, strata);
        foreach (var stratum in strata)
        {
            for (int place = stratum.Start, first = place; place < stratum.End; place++)
            {
                first = places[place].Rank == places[first].Rank ? first : place;
                places[place] = places[place] with { Deaths = 0 };
                places[first] = places[first] with { Deaths = places[first].Deaths + Observed(place) };
            }
        }
    }

    public int[] Rows { get; }

    public SubdistributionPlace[] Places { get; }

    public Segment[] Strata { get; }

    public static SubdistributionOrder Of(Outcomes outcomes)
    {
        var rows = TimeOrder.Of(outcomes.Times) is var all && outcomes.AreAllUsed ? all : Array.FindAll(all, outcomes.IsUsed);
        var (times, events, causes) = (outcomes.Times.Pick(rows), outcomes.Events.Pick(rows), outcomes.Causes?.Codes.Pick(rows));
        var (places, censored) = (LargeArray.Of<SubdistributionPlace>(rows.Length), outcomes.Causes?.Levels.ToList().IndexOf("0"));
        for (int place = 0, rank = 0; place < rows.Length; place++)
        {
            rank += place > 0 && times[place] != times[place - 1] ? 1 : 0;
            places[place] = new(0, rank, events[place], !events[place] && causes?[place] != censored);
        }

        return new(rows, places, outcomes.Weights is null && outcomes.Counts is null ? null : Array.ConvertAll(rows, outcomes.WeightOf), [new(0, rows.Length)]);
    }

    /// <summary>The same rows in finer strata, given for each place.</summary>
    public SubdistributionOrder InStrata(int[] strata)
    {
        var (order, starts) = CountingSort.Of(strata, strata.Max() + 1);
        return new(Rows.Pick(order), Places.Pick(order), weights?.Pick(order), Vectors.Of(starts.Length - 1, stratum => new Segment(starts[stratum], starts[stratum + 1] - starts[stratum])));
    }

    public double WeightOf(int place) => weights is null ? 1 : weights[place];

    public double Observed(int place) => Places[place].IsEvent ? WeightOf(place) : 0;

    /// <summary>Whether each event has the highest level of its risk set.</summary>
    public bool EventsLead(int[] levels) => Strata.All(stratum =>
    {
        var (later, competing, faced) = (new int[stratum.Length + 1], 0, 0);
        for (var index = stratum.Length - 1; index >= 0; index--)
        {
            later[index] = Math.Max(later[index + 1], levels[stratum.Start + index]);
        }

        for (var place = stratum.Start; place < stratum.End; place++)
        {
            faced = Places[place].Deaths > 0 ? Math.Max(competing, later[place - stratum.Start]) : faced;
            competing = Places[place].Competes ? Math.Max(competing, levels[place]) : competing;
            if (Places[place].IsEvent && levels[place] < faced)
            {
                return false;
            }
        }

        return true;
    });
}
