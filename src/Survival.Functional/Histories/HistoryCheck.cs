using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>
/// Follows each subject through its rows: finds gaps, overlaps and contradictions, tells the states, and joins what was only cut.
/// </summary>
internal sealed class HistoryCheck(HistoryKey key, string[] groups, int rowCount, Func<int, string?> placeOf, bool keepsRows)
{
    private readonly Leg[] legs = LargeArray.Of<Leg>(rowCount);
    private readonly List<Range> subjects = [];
    private readonly List<Leg> neverAtRisk = [];
    private readonly int startState = key.States.TakeWhile(name => name != Histories.Start).Count();
    private string? reweighted;
    private int count;

    /// <summary>The first overlap or contradiction of each subject that has one.</summary>
    public List<Notice> Faults { get; } = [];

    public List<Gap> Gaps { get; } = [];

    /// <summary>
    /// The spells, and the rows that were never at risk. Their states are codes for <see cref="States"/> until the histories are built.
    /// </summary>
    public IEnumerable<Leg> Spells => legs.Take(count).Concat(neverAtRisk);

    public ValueList<string> States => key.States;

    /// <summary>Takes one subject's rows, in order of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(ReadOnlySpan<Leg> rows)
    {
        var first = count;
        var state = startState;
        for (var index = 0; index < rows.Length; index++)
        {
            var row = rows[index];
            var reached = index > 0 ? rows[index - 1].Time : 0;
            row.Entry = double.IsNaN(row.Entry) ? reached : row.Entry;
            if (row.Entry < reached)
            {
                Fault("overlap", row, $"has spells that overlap: {Described(rows[index - 1])} and {Described(row)}");
                return;
            }

            var follows = count > first && row.Entry == legs[count - 1].Time;
            if (!row.HasLength && (count > first || row.Time > 0))
            {
                AddInstant(row, state, follows);
            }
            else if (follows && row.From != Leg.None && row.From != state)
            {
                Fault(
                    "contradiction",
                    row,
                    $"is in \"{key.States[state]}\" at {row.Entry}, but {Described(row)} starts from \"{key.States[row.From]}\"");
                return;
            }
            else
            {
                state = AddSpell(row, state, first, follows);
            }

            state = row.IsEvent ? row.Event : state;
        }

        Mark(legs.AsSpan(first..count));
        subjects.AddRange(count > first ? [first..count] : []);
    }

    public void RequireNoFaults()
    {
        if (Faults.Count > 0)
        {
            throw HistoryNotices.Refusal(Faults.Select(fault => fault.Message), "correct the rows");
        }
    }

    /// <summary>Each group's histories, unless there are faults.</summary>
    public Grouped<Histories> Build()
    {
        RequireNoFaults();
        var shared = HistoryOrder.WithStatesInOrder(key, legs.AsSpan(0, count), subjects) with
        {
            HasSeveralSpells = count > subjects.Count,
            Reweighted = reweighted,
        };
        var byGroup = HistoryOrder.ByGroup(legs, subjects, groups.Length, key.Subjects);
        var gaps = Gaps.OrderBy(gap => gap.Subject, Comparer<string>.Create(GroupNames.Compare)).ToLookup(gap => gap.Group);
        var leftOut = neverAtRisk.ToLookup(row => row.Group, row => row.Weight);
        Histories Of(int group) => new(shared, byGroup[group], [.. gaps[group]], leftOut[group].Order().Sum());
        return Grouped.From(groups.Select((name, group) => new Group<Histories>(name, Of(group))));
    }

    // Gives the state during the spell.
    private int AddSpell(Leg row, int state, int first, bool follows)
    {
        if (count > first && !follows)
        {
            Gaps.Add(new(key.Subjects[row.Subject], legs[count - 1].Time, row.Entry, row.Group, HidesState: row.From == Leg.None));
        }

        row.From = row.From == Leg.None ? state : row.From;
        if (follows && OnlyCuts(legs[count - 1], row))
        {
            row.Entry = legs[--count].Entry;
        }
        else if (count == first && row.Entry == 0)
        {
            row.Entry = Stay.AtStart;
        }

        legs[count++] = row;
        return row.From;
    }

    private bool OnlyCuts(in Leg before, in Leg after)
    {
        var isAlike = (before.Group, before.Weight, before.Cluster) == (after.Group, after.Weight, after.Cluster);
        return !before.IsEvent && (before.Time == 0 || (isAlike && !keepsRows));
    }

    // A row of no length has its event at the end of the spell before it. Without such a spell it was never at risk.
    private void AddInstant(in Leg row, int state, bool follows)
    {
        if (!follows)
        {
            neverAtRisk.Add(row with { From = row.From == Leg.None ? state : row.From });
            return;
        }

        ref var last = ref legs[count - 1];
        if (!last.IsEvent)
        {
            last.Event = row.Event;
            last.Row = row.IsEvent && !keepsRows ? row.Row : last.Row;
        }
        else if (row.IsEvent)
        {
            legs[count++] = last with { Entry = row.Time, From = last.Event, Event = row.Event, Row = row.Row };
        }
    }

    private void Mark(Span<Leg> own)
    {
        for (var index = 1; index < own.Length; index++)
        {
            own[index].FollowsEvent = own[index - 1].FollowsEvent || own[index - 1].IsEvent;
            own[index].IsVisit = own[index].Group != own[0].Group;
            reweighted ??= own[index].Weight != own[0].Weight ? key.Subjects[own[0].Subject] : null;
        }

        for (var index = own.Length - 2; index >= 0; index--)
        {
            ref var next = ref own[index + 1];
            own[index].IsContinued = next.Entry == own[index].Time && (next.HasLength || next.IsContinued);
        }
    }

    private string Described(in Leg row)
    {
        var span = double.IsNaN(row.Entry) ? Invariant($"{row.Time}") : Invariant($"({row.Entry},{row.Time}]");
        return placeOf(row.Row) is { } place ? $"{span} at {place}" : span;
    }

    private void Fault(string code, in Leg row, FormattableString what) =>
        Faults.Add(new(code, $"subject \"{key.Subjects[row.Subject]}\" {Invariant(what)}"));
}
