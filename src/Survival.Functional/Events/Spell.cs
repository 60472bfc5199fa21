using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The sampled items that share an entry, an exit and an outcome.</summary>
/// <remarks>An item's influence depends on its entry and its exit together, which the counts per time do not keep.</remarks>
internal readonly record struct Spell(double Time, double Entry, bool IsEvent, double Weight, double SquaredWeight)
{
    public static Spell Of(Observation item) => new(item.Time + 0.0, item.Entry + 0.0, item.IsEvent, item.Weight, item.Weight * item.Weight);

    /// <summary>The combined spells of valid columns that have been tallied.</summary>
    /// <remarks>Without entries they are the tally's own rows, beside a tally of the squared weights if any rows were added up.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Spell[]? Of(Columns columns, Tally tally)
    {
        var isDistinct = tally.Count == columns.Count;
        if (columns.Entries is not null || tally.Count == 0 || (!isDistinct && columns.Weights?.Take(columns.Count).Any(weight => weight is (> 0 and < 1e-140) or > 1e140) == true))
        {
            return Combine(Enumerable.Range(0, columns.Count).Select(row => Of(columns[row])));
        }

        var squares = isDistinct || columns.Weights is not { } weights ? tally : ColumnTally.Of(columns with { Weights = Array.ConvertAll(weights, weight => weight * weight) }).Tally;
        var count = tally.Count;
        for (var row = 0; row < tally.Count && !isDistinct; row++)
        {
            count += tally.Events[row] > 0 && tally.Censored[row] > 0 ? 1 : 0;
        }

        var spells = LargeArray.Of<Spell>(count);
        for (int row = 0, next = 0; row < tally.Count; row++)
        {
            var (events, censored) = (tally.Events[row], tally.Censored[row]);
            if (isDistinct)
            {
                spells[row] = new(tally.Times[row], 0, events > 0, events + censored, (events + censored) * (events + censored));
                continue;
            }

            if (censored > 0)
            {
                spells[next++] = new(tally.Times[row], 0, false, censored, squares.Censored[row]);
            }

            if (events > 0)
            {
                spells[next++] = new(tally.Times[row], 0, true, events, squares.Events[row]);
            }
        }

        return spells;
    }

    /// <summary>Puts spells in order and adds up the equal ones; <c>null</c> if none was ever at risk.</summary>
    public static Spell[]? Combine(IEnumerable<Spell> spells)
    {
        var ordered = InOrder([.. spells.Where(spell => spell.Weight > 0 && !spell.ToObservation().IsNeverAtRisk)]);
        return ordered.Length > 0 ? AddUpEqual(ordered) : null;
    }

    /// <summary>Combines two results of <see cref="Combine"/>, which need no sorting.</summary>
    public static Spell[]? Merge(Spell[]? first, Spell[]? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        var ordered = LargeArray.Of<Spell>(first.Length + second.Length);
        for (int left = 0, right = 0, row = 0; row < ordered.Length; row++)
        {
            ordered[row] = right == second.Length || (left < first.Length && Compare(first[left], second[right]) < 0) ? first[left++] : second[right++];
        }

        return AddUpEqual(ordered);
    }

    public Observation ToObservation() => new(Time, IsEvent, Entry, Weight);

    // Weights are ordered too, so that their sums do not depend on the order of the rows.
    private static int Compare(Spell first, Spell second) => first.Time != second.Time
        ? first.Time.CompareTo(second.Time)
        : (first.Entry, first.IsEvent, first.Weight).CompareTo((second.Entry, second.IsEvent, second.Weight));

    private static Spell[] InOrder(Spell[] spells)
    {
        var (order, ordered) = (TimeOrder.Of(Array.ConvertAll(spells, spell => spell.Time)), LargeArray.Of<Spell>(spells.Length));
        for (var row = 0; row < ordered.Length; row++)
        {
            ordered[row] = spells[order[row]];
        }

        for (int start = 0, end; start < ordered.Length; start = end)
        {
            for (end = start + 1; end < ordered.Length && ordered[end].Time == ordered[start].Time;)
            {
                end++;
            }

            ordered.AsSpan(start..end).Sort(Compare);
        }

        return ordered;
    }

    // Overwrites its argument.
    private static Spell[] AddUpEqual(Spell[] ordered)
    {
        var (count, weight, squaredWeight) = (0, default(CompensatedSum), default(CompensatedSum));
        for (var index = 0; index < ordered.Length; index++)
        {
            var spell = ordered[index];
            weight.Add(spell.Weight);
            squaredWeight.Add(spell.SquaredWeight);
            if (index + 1 == ordered.Length || !spell.SharesRowsWith(ordered[index + 1]))
            {
                ordered[count++] = spell with { Weight = weight.Value, SquaredWeight = squaredWeight.Value };
                (weight, squaredWeight) = (default, default);
            }
        }

        Array.Resize(ref ordered, count);
        return ordered;
    }

    private bool SharesRowsWith(Spell other) => Time == other.Time && Entry == other.Entry && IsEvent == other.IsEvent;
}
