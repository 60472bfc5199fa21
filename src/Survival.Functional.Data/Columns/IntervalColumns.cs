namespace Survival.Functional.Data;

/// <summary>Which columns hold events that are known only to lie in (left, right].</summary>
public sealed record IntervalColumns : IGroupSettings
{
    /// <summary>The columns <c>left</c> and <c>right</c>.</summary>
    public static IntervalColumns Default { get; } = new();

    /// <summary>The last time seen free of the event; empty if never.</summary>
    public string Left { get; init; } = "left";

    /// <summary>The first time seen with the event; empty or Inf if never.</summary>
    public string Right { get; init; } = "right";

    /// <summary>The date of time 0, if the ends are dates.</summary>
    public string? Start { get; init; }

    /// <summary>The unit of the times, if the ends are dates or durations; by default days. Durations that are written as text need it.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>How many items each row stands for.</summary>
    public string? Weight { get; init; }

    /// <inheritdoc cref="ObservationColumns.Group"/>
    public string? Group { get; init; }

    /// <inheritdoc cref="ObservationColumns.Cut"/>
    public Cut? Cut { get; init; }

    /// <inheritdoc cref="ObservationColumns.GroupOrder"/>
    public ValueList<string> GroupOrder { get; init; } = [];
}
