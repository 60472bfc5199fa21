namespace Survival.Functional;

/// <summary>Risk sets cut into stretches of time, in each of which the greatest risk is of one magnitude.</summary>
/// <remarks>
/// Cutting a row into spells changes no likelihood, and nor does moving the covariates of a stretch by a constant. So each stretch
/// becomes a stratum, measured from its riskiest row, and no risk overflows or swamps the sums that it later leaves.
/// </remarks>
/// <param name="Sets">The same sets, whose rows are the places of the uncut ones.</param>
/// <param name="Origins">For each stretch, the uncut place that it is measured from.</param>
internal sealed record Stretches(RiskSets Sets, int[] Origins)
{
    /// <summary>The range of log risks over which compensated sums keep their digits when rows leave.</summary>
    public const double Span = 30;

    private const double Negligible = 60;
    private const long MostSpellsPerRow = 50;

    /// <summary>Cuts the sets; <c>null</c> if that takes too many spells, as only absurd coefficients do.</summary>
    public static Stretches? Of(RiskSets sets, double[] predictors)
    {
        var levels = Vectors.Of(sets.Places, place => predictors[place] + Math.Log(sets.WeightOf(place)));
        var highest = sets.Highest(levels, withEvents: true);
        var (starts, floors) = Cut(sets, Array.ConvertAll(highest, place => levels[place]));
        var spells = new List<Piece>(sets.Places);
        for (int stratum = 0, stretch = 0; stratum < sets.Strata; stratum++)
        {
            var first = sets.StratumStarts[stratum];
            var last = sets.StratumStarts[stratum + 1];
            for (var set = first; set < last; set++)
            {
                stretch += starts[stretch + 1] == set ? 1 : 0;
                for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
                {
                    var until = sets.Lingering?.IsIdle(place) == true ? 0 : Math.Min(last, sets.Departures?.Until[place] ?? last);
                    for (var each = stretch; starts[each] < until; each++)
                    {
                        if (each == stretch || levels[place] > floors[each] - Negligible)
                        {
                            var leaves = until < starts[each + 1] ? until : Departures.Never;
                            var isEvent = each == stretch && sets.IsEvent[place];
                            spells.Add(new(Math.Max(set, starts[each]), isEvent, place, leaves, sets.Lingering?.HasLeft[place] == true));
                        }
                        else if (sets is { Departures: null, Lingering: null })
                        {
                            // Where no row leaves, the greatest risk only grows.
                            break;
                        }
                    }

                    for (var each = stretch - 1; sets.Lingering?.Factors[place] > 0 && each >= 0 && starts[each] >= first; each--)
                    {
                        if (levels[place] > floors[each] - Negligible)
                        {
                            spells.Add(new(starts[each + 1] - 1, IsEvent: false, place, Departures.Never, HasLeft: true));
                        }
                    }
                }

                if (spells.Count > MostSpellsPerRow * (sets.Places + 100_000L))
                {
                    return null;
                }
            }
        }

        var (order, edges) = CountingSort.Of([.. spells.Select(spell => (2 * spell.Set) + (spell.IsEvent ? 1 : 0))], 2 * sets.Count);
        var places = Array.ConvertAll(order, index => spells[index].Place);
        var cut = sets with
        {
            Rows = places,
            IsEvent = Array.ConvertAll(order, index => spells[index].IsEvent),
            Starts = Vectors.Of(sets.Count + 1, set => edges[2 * set]),
            FirstEvents = Vectors.Of(sets.Count, set => edges[(2 * set) + 1]),
            StratumStarts = [.. starts],
            Weights = sets.Weights?.Pick(places),
            Departures = Departures.Of(Array.ConvertAll(order, index => spells[index].Until), sets.Count),
            Lingering = sets.Lingering is { } stay
                ? new(stay.Kept, stay.Factors.Pick(places), Array.ConvertAll(order, index => spells[index].HasLeft))
                : null,
        };
        return new(cut, Vectors.Of(cut.Strata, stretch => highest[starts[stretch]]));
    }

    // The first set of each stretch, and the lowest of its sets' greatest log risks.
    private static (List<int> Starts, List<double> Floors) Cut(RiskSets sets, double[] tops)
    {
        var starts = new List<int>();
        var floors = new List<double>();
        var ceiling = 0.0;
        for (int set = 0, stratum = 0; set < sets.Count; set++)
        {
            var isFirst = sets.StratumStarts[stratum] == set;
            if (isFirst || Math.Max(ceiling, tops[set]) - Math.Min(floors[^1], tops[set]) > Span)
            {
                starts.Add(set);
                floors.Add(ceiling = tops[set]);
            }

            (floors[^1], ceiling, stratum) = (Math.Min(floors[^1], tops[set]), Math.Max(ceiling, tops[set]), stratum + (isFirst ? 1 : 0));
        }

        starts.Add(sets.Count);
        return (starts, floors);
    }

    /// <summary>The part of a place's time at risk that lies in one stretch.</summary>
    private readonly record struct Piece(int Set, bool IsEvent, int Place, int Until, bool HasLeft);
}
