namespace Survival.Functional.Data;

/// <summary>The event tables read from a source, with what the reader has to say about it.</summary>
public sealed record Reading : SurvivalResult
{
    internal Reading(Grouped<EventTable> tables, IEnumerable<Notice> notices, long droppedRows)
    {
        Tables = tables;
        Notices = [.. notices];
        DroppedRows = droppedRows;
    }

    /// <summary>A table per group. Without a group column there is one, named <c>all</c>; without rows, none.</summary>
    public Grouped<EventTable> Tables { get; }

    /// <summary>The table of all groups together.</summary>
    public EventTable Pooled => Merged(0, Tables.Groups.Count);

    /// <summary>The number of rows left out for a missing value.</summary>
    public long DroppedRows { get; }

    /// <summary>Doubts about the source. Those about the sample are on the tables, and on what is estimated from them.</summary>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => Tables.Headline;

    /// <inheritdoc/>
    public override Table ToTable() => Tables.ToTable();

    // By halves, so that many groups cost N log N.
    private EventTable Merged(int first, int count) => count switch
    {
        0 => EventTable.Empty,
        1 => Tables.Groups[first].Value,
        _ => EventTable.Merge(Merged(first, count / 2), Merged(first + (count / 2), count - (count / 2))),
    };
}
