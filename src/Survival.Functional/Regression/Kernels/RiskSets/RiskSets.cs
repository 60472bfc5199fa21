using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>A sample's rows in the order of a fold: by stratum, and from the last event time back to the first.</summary>
/// <remarks>
/// Going back in time, a row joins the risk sets at its exit and leaves them at its entry. Each set is one event time, and its events
/// are the last to join it. A row's position in this order is its place. Rows that are in no set have none.
/// </remarks>
internal sealed partial record RiskSets
{
    /// <summary>The sample's row at each place.</summary>
    public required int[] Rows { get; init; }

    public required bool[] IsEvent { get; init; }

    /// <summary>The first place that joins each set, and then the number of places.</summary>
    public required int[] Starts { get; init; }

    /// <summary>The first place with an event in each set.</summary>
    public required int[] FirstEvents { get; init; }

    /// <summary>The first set of each stratum that has events, and then the number of sets.</summary>
    public required int[] StratumStarts { get; init; }

    /// <summary>Each place's weight; <c>null</c> if all are 1.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The weight of each set's events, and how many items they are; <c>null</c> if all weights are 1.</summary>
    public (double Weight, double Items)[]? Deaths { get; init; }

    /// <summary>The late entries; <c>null</c> if every row stays to the end of its stratum.</summary>
    public Departures? Departures { get; init; }

    /// <summary>The rows that stay after their exit, as in Fine and Gray's model; <c>null</c> if none may.</summary>
    public Lingering? Lingering { get; init; }

    public TieRule Rule { get; init; }

    public int Count => StratumStarts[^1];

    public int Strata => StratumStarts.Length - 1;

    public int Places => Rows.Length;

    public bool HasTies => Enumerable.Range(0, Count).Any(set => ItemsAt(set) > 1);

    public double EventWeight => Deaths?.Sum(deaths => deaths.Weight) ?? IsEvent.AsSpan().Count(true);

    public IEnumerable<Segment> StratumPlaces => Enumerable.Range(0, Strata).Select(PlacesOf);

    public Segment SetsOf(int stratum) => Between(StratumStarts[stratum], StratumStarts[stratum + 1]);

    public Segment PlacesOf(int stratum) => Between(Starts[StratumStarts[stratum]], Starts[StratumStarts[stratum + 1]]);

    public Segment Joining(int set) => Between(Starts[set], Starts[set + 1]);

    public Segment EventsAt(int set) => Between(FirstEvents[set], Starts[set + 1]);

    /// <summary>The places that are in the set before this one, but not in this.</summary>
    public ReadOnlySpan<int> Leaving(int set) =>
        Departures is { } known ? known.Places.AsSpan(known.Starts[set]..known.Starts[set + 1]) : default;

    /// <summary>A row whose event is at the set's time.</summary>
    public int RowAt(int set) => Rows[FirstEvents[set]];

    /// <summary>The first set of each block of places, and then the number of sets.</summary>
    public int[] EdgesOf(Blocks blocks) =>
        Vectors.Of(
            blocks.Count + 1,
            block => block == blocks.Count ? Count : Search.First(Count, set => Starts[set] >= blocks[block].Start));

    public int StratumOf(int set) => Array.BinarySearch(StratumStarts, set) is var found && found >= 0 ? found : ~found - 1;

    public double WeightOf(int place) => Weights?[place] ?? 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightAt(int set) => Deaths is null ? Starts[set + 1] - FirstEvents[set] : Deaths[set].Weight;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ItemsAt(int set) => Deaths is null ? Starts[set + 1] - FirstEvents[set] : Deaths[set].Items;

    /// <summary>Whether the set's events all face the whole of it, so that it has one draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPlain(int set) => Rule != TieRule.Efron || ItemsAt(set) == 1;

    public Draws DrawsAt(int set) => new(Rule == TieRule.Efron ? ItemsAt(set) : 1);

    /// <summary>For each set, the place in it with the greatest value; −1 if there is none.</summary>
    public int[] Highest(double[] values, bool withEvents)
    {
        var highest = new int[Count];
        var queue = new PriorityQueue<int, double>();
        for (var stratum = 0; stratum < Strata; stratum++)
        {
            queue.Clear();
            for (int set = StratumStarts[stratum], place = Starts[set]; set < StratumStarts[stratum + 1]; set++)
            {
                for (; place < (withEvents ? Starts[set + 1] : FirstEvents[set]); place++)
                {
                    if (Lingering?.HasLeft[place] != true)
                    {
                        queue.Enqueue(place, -values[place]);
                    }
                }

                while (queue.Count > 0 && Departures?.Until[queue.Peek()] <= set)
                {
                    queue.Dequeue();
                }

                highest[set] = queue.Count > 0 ? queue.Peek() : -1;
            }
        }

        Lingering?.Raise(this, values, highest);
        return highest;
    }

    private static Segment Between(int start, int end) => new(start, end - start);
}

/// <summary>When rows leave the risk sets, going back in time.</summary>
/// <param name="Until">For each place, the first set that it is no longer in; <see cref="Never"/> if it stays.</param>
/// <param name="Places">The places that leave, in the order in which they do.</param>
/// <param name="Starts">The first of those for each set, and then their number.</param>
internal sealed record Departures(int[] Until, int[] Places, int[] Starts)
{
    public const int Never = int.MaxValue;

    /// <summary><c>null</c> if no row leaves.</summary>
    public static Departures? Of(int[] until, int sets)
    {
        var (places, starts) = CountingSort.Of(until, sets);
        return places.Length > 0 ? new(until, places, starts) : null;
    }

    /// <summary>Brings into the cache the values of some rows that leave soon after a set, since they lie in no order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FetchAhead(int set, double[] values)
    {
        for (var index = Starts[set]; index < Starts[set + 1]; index++)
        {
            Lanes.Prefetch(ref values[Places[Math.Min(index + Lanes.Ahead, Places.Length - 1)]], 1);
        }
    }
}
