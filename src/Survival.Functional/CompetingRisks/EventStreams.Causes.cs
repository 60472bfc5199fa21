namespace Survival.Functional;

public static partial class EventStreams
{
    /// <summary>The stream with one origin, whose destinations are the causes.</summary>
    public static EventStream ToEventStream(this CauseTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return OfCauses([Grouped.Everyone], [table], table.Causes);
    }

    /// <summary>The stream whose origins are the groups, and whose destinations are the causes of all groups.</summary>
    public static EventStream ToEventStream(this Grouped<CauseTable> groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        CauseTable[] tables = [.. groups.Groups.Select(group => group.Value)];
        return OfCauses([.. groups.Groups.Select(group => group.Name)], tables, CauseTable.CausesIn(tables));
    }

    /// <summary>The stream of tables whose causes are all among the given ones.</summary>
    internal static EventStream OfCauses(ValueList<string> names, CauseTable[] tables, ValueList<string> causes)
    {
        var anyCause = Array.ConvertAll(tables, table => table.AnyCause);
        var columns = Array.ConvertAll(
            tables, table => new CauseColumn(table.AnyCause.Tally, causes.Select(cause => table.EventsOf(cause).Tally)));
        return new(names, causes, () => new TableMerge(anyCause, columns));
    }
}
