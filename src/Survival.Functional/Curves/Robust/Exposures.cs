using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>How an item left, as one statistic sees it.</summary>
internal enum ExitKind
{
    None,
    Event,
    Rival,
}

/// <summary>Items at risk in the rows [From, End), with their exit, if any, in the last of them.</summary>
internal readonly record struct Exposure(int From, int End, ExitKind Exit, double Scale)
{
    /// <summary>The first row after which the item's part in a running sum no longer changes.</summary>
    public int Settled => Exit == ExitKind.None ? End : End - 1;
}

/// <summary>Sampled items placed among the rows of a table or a test.</summary>
/// <param name="Items">The items. A cluster's stand together.</param>
/// <param name="Clusters">Each item's cluster, if there are clusters.</param>
internal sealed partial record Exposures(Exposure[] Items, string[]? Clusters)
{
    /// <summary>The items of a table among its own rows.</summary>
    public static Exposures Of(OutcomeRows rows)
    {
        var placed = Of(rows.Table, rows.Table.Tally.Times.AsSpan(0, rows.Count));

        // For the curve of censorings, an event leaves before the censorings at its time.
        return rows.Outcome == Outcome.Events ? placed : placed with
        {
            Items = Array.ConvertAll(placed.Items, item => item.Exit == ExitKind.None ? item with { Exit = ExitKind.Event } : item with { End = item.End - 1, Exit = ExitKind.None }),
        };
    }

    /// <summary>The items of a table among increasing times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Exposures Of(EventTable table, ReadOnlySpan<double> times)
    {
        if (table.Members is { } members)
        {
            return Of(members, times, cause: null);
        }

        var spells = table.Spells ?? [];
        var (items, end) = (LargeArray.Of<Exposure>(spells.Length), 0);
        for (var index = 0; index < items.Length; index++)
        {
            ref readonly var spell = ref spells[index];
            while (end < times.Length && times[end] <= spell.Time)
            {
                end++;
            }

            items[index] = Placed(new(spell), times, end, cause: null);
        }

        return new(items, null);
    }

    /// <summary>Items in the order of their clusters among increasing times. Events with another cause than the given one are rivals.</summary>
    public static Exposures Of(SampledItem[] items, ReadOnlySpan<double> times, string? cause)
    {
        var placed = new Exposure[items.Length];
        for (var index = 0; index < items.Length; index++)
        {
            placed[index] = Placed(items[index], times, CountUpTo(times, items[index].Spell.Time), cause);
        }

        return new(placed, items is [{ Cluster: not null }, ..] ? Array.ConvertAll(items, item => item.Cluster!) : null);
    }

    /// <summary>The covariance of two whole sums.</summary>
    public double Covariance(LinearStatistic first, LinearStatistic second) =>
        Jackknife.Covariance(Items.Select((item, index) => (Clusters?[index], item.Scale, first.Influence(item), second.Influence(item))));

    /// <summary>Each cluster's total influence, from which statistics of different tables get their covariance.</summary>
    public Dictionary<string, double> ByCluster(LinearStatistic statistic) =>
        new((Clusters ?? []).Zip(Items).AggregateBy(pair => pair.First, 0.0, (sum, pair) => sum + (pair.Second.Scale * statistic.Influence(pair.Second))));

    /// <summary>Adds one group's part in the scores of a test. The scores add up to 0, so its own is not asked for: that keeps a zero exact.</summary>
    public void AddScores(Jackknife sums, int group, IReadOnlyList<LinearStatistic?> scores)
    {
        var influences = new double[scores.Count];
        for (var index = 0; index < Items.Length; index++)
        {
            var own = 0.0;
            for (var other = 0; other < influences.Length; other++)
            {
                own -= influences[other] = other == group ? 0 : scores[other]!.Influence(Items[index]);
            }

            influences[group] = own;
            sums.Add(Clusters?[index], Items[index].Scale, influences);
        }
    }

    private static int CountUpTo(ReadOnlySpan<double> times, double time) => times.BinarySearch(time) is var found && found >= 0 ? found + 1 : ~found;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Exposure Placed(in SampledItem item, ReadOnlySpan<double> times, int end, string? cause) => new(
        item.Spell.Entry > 0 ? CountUpTo(times, item.Spell.Entry) : 0,
        end,
        !item.Spell.IsEvent || end == 0 || times[end - 1] != item.Spell.Time ? ExitKind.None : item.Cause == cause ? ExitKind.Event : ExitKind.Rival,
        item.Scale);

    private bool StartsUnit(int index) => index == 0 || Clusters is null || Clusters[index] != Clusters[index - 1];
}
