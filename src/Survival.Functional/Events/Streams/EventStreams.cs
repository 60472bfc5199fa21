namespace Survival.Functional;

/// <summary>Puts groups, causes or states in one order of time, for a fold.</summary>
public static partial class EventStreams
{
    /// <summary>The stream whose origins are the groups.</summary>
    public static EventStream ToEventStream(this Grouped<EventTable> groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        return EventStream.Of([.. groups.Groups.Select(group => group.Name)], [.. groups.Groups.Select(group => group.Value)]);
    }
}
