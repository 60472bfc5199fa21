namespace Survival.Functional;

public sealed partial record CauseTable
{
    /// <summary>What robust variances sum over, in the order of the clusters; nothing for frequency weights.</summary>
    internal SampledItem[] Items { get; private init; } = [];

    /// <summary>Tallies observations with the given meaning of their weights.</summary>
    public static CauseTable From(IEnumerable<CauseObservation> observations, Weighting weighting)
    {
        ArgumentNullException.ThrowIfNull(observations);
        return Require.Defined(weighting) == Weighting.Frequency
            ? From(observations)
            : FromSampled([.. observations.Select((row, index) => Item(row, null, index))]);
    }

    /// <summary>Tallies each group's observations with the given meaning of their weights.</summary>
    public static Grouped<CauseTable> ByGroup(IEnumerable<GroupedCauseObservation> observations, Weighting weighting) =>
        Require.Defined(weighting) == Weighting.Frequency ? ByGroup(observations) : ByGroup(observations, row => row.Group, (row, index) => Item(row.Observation, null, index));

    /// <summary>Tallies observations in clusters. Variances are robust, with the influences summed within each cluster.</summary>
    public static CauseTable FromClusters(IEnumerable<Clustered<CauseObservation>> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        return FromSampled([.. observations.Select((row, index) => Item(row.Row, row.Name(index), index))]);
    }

    /// <summary>Tallies each group's observations in clusters, which may reach across groups.</summary>
    public static Grouped<CauseTable> FromClusters(IEnumerable<Clustered<GroupedCauseObservation>> observations) =>
        ByGroup(observations, row => row.Row.Group, (row, index) => Item(row.Row.Observation, row.Name(index), index));

    /// <summary>The table of checked items, all with a cluster or all without. Those never at risk are added to the given count.</summary>
    internal static CauseTable FromItems(IReadOnlyList<SampledItem> items, double neverAtRisk = 0)
    {
        SampledItem[] combined =
        [
            .. items.GroupBy(item => item.Cause)
                .OrderBy(cause => cause.Key, StringComparer.Ordinal)
                .SelectMany(cause => EventTable.FromItems([.. cause]).Items.Select(item => item with { Cause = cause.Key }))
                .OrderBy(item => item.Cluster, StringComparer.Ordinal),
        ];
        var events = combined.Where(item => item.Cause is not null).GroupBy(
            item => item.Cause!, item => item.Spell.ToObservation() with { Entry = 0 }, (cause, own) => new Group<EventTable>(cause, EventTable.From(own)));
        return new(EventTable.FromItems(items, neverAtRisk), Grouped.From(events)) { Items = combined };
    }

    internal CauseTable With(Census census) => new(AnyCause.With(census), events) { Items = Items };

    internal CauseTable LeavingOut(double neverAtRisk) => new(AnyCause.LeavingOut(neverAtRisk), events) { Items = Items };

    private static CauseTable FromSampled(List<SampledItem> items) => FromItems(items).With(Census.Counting(items));

    private static SampledItem Item(CauseObservation row, string? cluster, long index) =>
        row.Cause is not null && string.IsNullOrWhiteSpace(row.Cause) ? throw Blank(index) : SampledItem.Of(row.AnyCause, cluster, index) with { Cause = row.Cause };

    private static Grouped<CauseTable> ByGroup<T>(IEnumerable<T> observations, Func<T, string> groupOf, Func<T, long, SampledItem> itemOf)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var groups = GroupedRows.Gather(observations, groupOf, () => new List<SampledItem>(), (items, row, index) => items.Add(itemOf(row, index)));
        return Grouped.From(groups.Select(group => new Group<CauseTable>(group.Key, FromSampled(group.Value))));
    }
}
