namespace Survival.Functional.Data;

/// <summary>Which columns hold a milestone survey or an assay, as counts per class or as a row per person.</summary>
/// <remarks>A column that is not named is looked for under its usual name, and may be absent.</remarks>
public sealed record SurveyColumns : IGroupSettings
{
    /// <summary>The usual names.</summary>
    public static SurveyColumns Default { get; } = new();

    /// <summary>The age at the interview, the class midpoint or the dose.</summary>
    public string Age { get; init; } = "age";

    /// <summary>The number asked, usually <c>interviewed</c>. Without it each row is a person, unless both answers are counts.</summary>
    public string? Interviewed { get; init; }

    /// <summary>How many, or whether the person, had not reached the milestone; usually <c>not_yet</c>.</summary>
    public string? NotYet { get; init; }

    /// <summary>How many, or whether the person, had reached it; usually <c>reached</c>.</summary>
    public string? Reached { get; init; }

    /// <summary>How many in all recall this class, or the person's recalled age; usually <c>reached_at_age</c>.</summary>
    public string? ReachedAtAge { get; init; }

    /// <summary>How many interviewed in this class recall it; usually <c>reached_at_present_age</c>.</summary>
    public string? ReachedAtPresentAge { get; init; }

    /// <summary>How many people gave the answer, or its sampling weight, when each row is an answer.</summary>
    public string? Weight { get; init; }

    /// <inheritdoc cref="ObservationColumns.Weighting"/>
    public Weighting Weighting { get; init; }

    /// <inheritdoc cref="ObservationColumns.Cluster"/>
    public string? Cluster { get; init; }

    /// <summary>The width of the age classes. By default it is the smallest gap between classes, or 1 for people's recalled ages.</summary>
    public double? Width { get; init; }

    /// <summary>The midpoint of any one class: 0.5 for people's ages in completed years, and 0 by default.</summary>
    public double? Midpoint { get; init; }

    /// <inheritdoc cref="ObservationColumns.Group"/>
    public string? Group { get; init; }

    /// <inheritdoc cref="ObservationColumns.Cut"/>
    public Cut? Cut { get; init; }

    /// <inheritdoc cref="ObservationColumns.GroupOrder"/>
    public ValueList<string> GroupOrder { get; init; } = [];
}
