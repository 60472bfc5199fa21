namespace Survival.Functional.Data;

/// <summary>A sample read from a source, with what the reader has to say about it.</summary>
/// <typeparam name="T">The kind of sample.</typeparam>
public sealed record Reading<T> : SurvivalResult
    where T : SurvivalResult
{
    internal Reading(T sample, IEnumerable<Notice> notices) => (Sample, Notices) = (sample, [.. notices.Distinct()]);

    /// <summary>The sample, ready for an estimator.</summary>
    public T Sample { get; }

    /// <summary>The number of rows left out for a missing value, or as invalid.</summary>
    public long DroppedRows { get; internal init; }

    /// <summary>The number of rows that failed a filter.</summary>
    public long FilteredRows { get; internal init; }

    /// <summary>Doubts about the source. Those about the sample are on it, and on what is estimated from it.</summary>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => Sample.Headline;

    /// <inheritdoc/>
    public override Table ToTable() => Sample.ToTable();
}
