namespace Survival.Functional.Data;

/// <summary>How a published life table falls into groups.</summary>
/// <remarks>
/// Its columns are <c>start</c>, <c>end</c>, <c>at_risk</c>, <c>events</c> and <c>censored</c>,
/// and, if they are known, <c>mean_event_age</c>, <c>mean_censoring_age</c> and <c>events_due</c>.
/// </remarks>
public sealed record LifeTableColumns : IGroupSettings
{
    /// <summary>One table, with no groups.</summary>
    public static LifeTableColumns Default { get; } = new();

    /// <inheritdoc cref="ObservationColumns.Group"/>
    public string? Group { get; init; }

    /// <inheritdoc cref="ObservationColumns.Cut"/>
    public Cut? Cut { get; init; }

    /// <inheritdoc cref="ObservationColumns.GroupOrder"/>
    public ValueList<string> GroupOrder { get; init; } = [];
}
