namespace Survival.Functional.Data;

/// <summary>Which columns hold the parts of an observation.</summary>
public sealed record ObservationColumns
{
    /// <summary>The time of the event or censoring.</summary>
    public string Time { get; init; } = "time";

    /// <summary>Whether follow-up ended with the event.</summary>
    public string Event { get; init; } = "event";

    /// <summary>The entry time, if items enter late.</summary>
    public string? Entry { get; init; }

    /// <summary>The weight, if rows have one.</summary>
    public string? Weight { get; init; }

    /// <summary>The group, if there are groups.</summary>
    public string? Group { get; init; }
}
