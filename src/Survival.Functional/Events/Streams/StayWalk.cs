using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Walks subjects' stays, keeping the number at risk in each origin.</summary>
internal sealed class StayWalk : StreamWalk
{
    private readonly OrderedStays stays;
    private readonly CompensatedSum[] weights;
    private readonly int[] present;
    private readonly List<Transition> transitions = [];
    private readonly Dictionary<(int From, int To), int> places = [];
    private Range exits;
    private Range entries;

    public StayWalk(OrderedStays stays, int origins)
        : base(origins)
    {
        this.stays = stays;
        weights = new CompensatedSum[origins];
        present = new int[origins];
        foreach (var stay in stays.Starters)
        {
            Shift(stay, +1);
        }
    }

    public override ReadOnlySpan<Stay> Exits => stays.Exits.AsSpan(exits);

    public override ReadOnlySpan<Stay> Entries => stays.Entries.AsSpan(entries);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        var exit = exits.End.Value;
        var entry = entries.End.Value;
        if (exit == stays.Exits.Length)
        {
            return false;
        }

        Time = Math.Min(stays.Exits[exit].Time, entry < stays.Entries.Length ? stays.Entries[entry].Entry : double.PositiveInfinity);
        for (var origin = 0; origin < Origins.Length; origin++)
        {
            Origins[origin] = new() { Time = Time, AtRisk = weights[origin].Value, Destination = -1 };
        }

        transitions.Clear();
        places.Clear();
        for (; exit < stays.Exits.Length && stays.Exits[exit].Time == Time; exit++)
        {
            Leave(stays.Exits[exit]);
        }

        for (; entry < stays.Entries.Length && stays.Entries[entry].Entry == Time; entry++)
        {
            Origins[stays.Entries[entry].Origin].Entered += stays.Entries[entry].Weight;
            Shift(stays.Entries[entry], +1);
        }

        exits = exits.End..exit;
        entries = entries.End..entry;
        return true;
    }

    public override ReadOnlySpan<Transition> Transitions() => CollectionsMarshal.AsSpan(transitions);

    public override double Count(int from, int to) => places.TryGetValue((from, to), out var place) ? transitions[place].Count : 0;

    private void Leave(in Stay stay)
    {
        if (stay.HasLength)
        {
            Shift(stay, -1);
        }

        if (!stay.IsEvent)
        {
            Origins[stay.Origin].Censored += stay.Destination == Stay.Censored ? stay.Weight : 0;
            return;
        }

        Origins[stay.Origin].Events += stay.Weight;
        if (places.TryAdd((stay.Origin, stay.Destination), transitions.Count))
        {
            transitions.Add(new(stay.Origin, stay.Destination, stay.Weight));
            return;
        }

        var place = places[(stay.Origin, stay.Destination)];
        transitions[place] = transitions[place] with { Count = transitions[place].Count + stay.Weight };
    }

    // Fractional weights cancel only up to rounding, so the stays are counted too: an empty origin has exactly 0.
    private void Shift(in Stay stay, int direction)
    {
        weights[stay.Origin].Add(direction * stay.Weight);
        if ((present[stay.Origin] += direction) == 0)
        {
            weights[stay.Origin] = default;
        }
    }
}
