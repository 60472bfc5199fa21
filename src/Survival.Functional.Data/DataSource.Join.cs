namespace Survival.Functional.Data;

public sealed partial record DataSource
{
    internal ValueList<Join> Joins { get; init; } = [];

    /// <summary>The tables of <see cref="Joins"/>, while this source is being read.</summary>
    internal ValueList<JoinedTable> Joined { get; init; } = [];

    /// <summary>Adds the columns of a source that has one row for each subject. A column that both have is taken from this one.</summary>
    /// <remarks>
    /// Name the subjects with <see cref="WithSubject(string)"/>, and on the other source too if its column has another name.
    /// </remarks>
    public DataSource Join(DataSource subjects) => With(new(subjects ?? throw new ArgumentNullException(nameof(subjects)), Time: null));

    /// <summary>
    /// Adds the columns of a source of measurements over time, and cuts each row into spells where a value in use changes.
    /// </summary>
    /// <remarks>
    /// A value measured at t holds on (t, next], and a missing one carries the last forward. Time before a first value is missing.
    /// A column that both sources have is taken from the measurements, unless it holds the outcome.
    /// </remarks>
    public DataSource JoinOverTime(DataSource measurements, string time)
    {
        ArgumentNullException.ThrowIfNull(measurements);
        ArgumentNullException.ThrowIfNull(time);
        return With(new(measurements, time));
    }

    private DataSource With(Join join) => join.Source.Joins.Count == 0
        ? this with { Joins = [.. Joins, join] }
        : throw join.Source.Refusal($"a source that is joined cannot have joins of its own; join each to {Name}");

    private TResult WithJoinsOpen<TResult>(IGroupSettings? columns, Func<DataSource, TResult> use)
    {
        var tables = new List<JoinedTable>();
        try
        {
            foreach (var join in Joins)
            {
                tables.Add(new(this, join, columns as ObservationColumns));
            }

            return use(this with { Joins = [], Joined = [.. tables] });
        }
        finally
        {
            tables.ForEach(table => table.Dispose());
        }
    }
}

/// <summary>A source to join, with its column of times if it holds measurements.</summary>
internal sealed record Join(DataSource Source, string? Time);
