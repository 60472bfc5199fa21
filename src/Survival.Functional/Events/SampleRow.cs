namespace Survival.Functional;

/// <summary>One row of a study with all that an analysis may ask of it, before anything is tallied. The oracle starts from these.</summary>
/// <param name="Observation">The time, status, entry and weight.</param>
public readonly record struct SampleRow(Observation Observation)
{
    /// <summary>Which of several separate studies the row belongs to, if there are several.</summary>
    public string? Case { get; init; }

    /// <summary>The group, if there are groups.</summary>
    public string? Group { get; init; }

    /// <summary>The stratum, if there are strata.</summary>
    public string? Stratum { get; init; }

    /// <summary>The cause of the event, if causes compete.</summary>
    public string? Cause { get; init; }

    /// <summary>The last time at which the item could have been observed, if that is known.</summary>
    public double? Limit { get; init; }

    /// <summary>The value of each term of a regression, if there are any.</summary>
    public ValueList<double>? Covariates { get; init; }

    /// <summary>The notation of <see cref="Observation"/>, then any cause, group and covariates, as <c>5:1@A[0, 2]</c>.</summary>
    public override string ToString() => Observation + (Cause is null ? "" : ":" + Cause) + (Group is null ? "" : "@" + Group) + Covariates;
}
