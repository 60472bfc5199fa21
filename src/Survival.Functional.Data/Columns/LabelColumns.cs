namespace Survival.Functional.Data;

/// <summary>The further columns of a <see cref="SampleRow"/>. Each may be absent.</summary>
public sealed record LabelColumns
{
    /// <summary>Which of several separate studies a row belongs to.</summary>
    public string? Case { get; init; }

    /// <summary>The strata: a column, or the combinations of several that are joined by commas.</summary>
    public string? Strata { get; init; }

    /// <summary>The column of causes, read in place of the event's. 0 and the words for it mean censored.</summary>
    public string? Cause { get; init; }

    /// <summary>The last time at which the item could have been observed.</summary>
    public string? Limit { get; init; }
}
