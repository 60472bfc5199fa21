using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Walks several tables at once, each an origin.</summary>
internal sealed class TableMerge : StreamWalk
{
    private readonly Source[] sources;
    private readonly List<Transition> transitions = [];
    private Transition only;

    // The first origin with a row at the current time, and how many have one.
    private int holder;
    private int holders;

    /// <param name="tables">The tables.</param>
    /// <param name="causes">Where each table's events lead, if not all to one place.</param>
    public TableMerge(EventTable[] tables, CauseColumn[]? causes)
        : base(tables.Length)
    {
        sources = [.. tables.Select((table, origin) => new Source(table, causes?[origin]))];
        Array.Fill(Origins, new() { Time = Time });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override bool MoveNext()
    {
        var origins = Origins;
        if (holders == 1)
        {
            sources[holder].Advance(ref origins[holder]);
        }
        else
        {
            AdvanceTied();
        }

        // Products, not branches: which origin holds the next time is unpredictable.
        var next = double.PositiveInfinity;
        var first = 0;
        var count = 0;
        for (var origin = 0; origin < origins.Length; origin++)
        {
            var time = origins[origin].Time;
            var isEarlier = OriginRow.OneIf(time < next);
            first += isEarlier * (origin - first);
            count += OriginRow.OneIf(time <= next) - (isEarlier * count);
            next = double.MinNative(next, time);
        }

        holder = first;
        holders = count;
        Time = next;
        return next < double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<Transition> Transitions()
    {
        // The commonest case by far needs no list.
        if (holders == 1 && Origins[holder] is { Destination: >= 0, Events: > 0 } alone)
        {
            only = new(holder, alone.Destination, alone.Events);
            return new(in only);
        }

        transitions.Clear();
        for (var origin = 0; origin < Origins.Length; origin++)
        {
            ref readonly var row = ref Origins[origin];
            if (row.Time != Time || row.Events == 0)
            {
                continue;
            }

            if (row.Destination >= 0)
            {
                transitions.Add(new(origin, row.Destination, row.Events));
                continue;
            }

            foreach (var (cause, count) in sources[origin].Causes!.Tied(row.Destination))
            {
                transitions.Add(new(origin, cause, count));
            }
        }

        return CollectionsMarshal.AsSpan(transitions);
    }

    public override double Count(int from, int to) =>
        Origins[from].Time == Time ? sources[from].Causes!.Count(Origins[from].Destination, to) : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdvanceTied()
    {
        for (var origin = 0; origin < Origins.Length; origin++)
        {
            if (Origins[origin].Time == Time)
            {
                sources[origin].Advance(ref Origins[origin]);
            }
        }
    }

    private struct Source(EventTable table, CauseColumn? causes)
    {
        private readonly int count = table.Count;
        private readonly int[]? codes = causes?.Codes;
        private RowWalk rows = table.Walk();
        private int index;

        public readonly CauseColumn? Causes => causes;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Advance(ref OriginRow row)
        {
            if (index == count)
            {
                row = new() { Time = double.PositiveInfinity };
                return;
            }

            (row.Time, row.AtRisk, row.Events, row.Censored, row.Entered) = rows.Next();
            row.Destination = codes is null ? 0 : codes[index];
            index++;
        }
    }
}
