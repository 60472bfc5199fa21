namespace Survival.Functional.Data;

/// <summary>How rows become one kind of sample. Any shape can be read from any <see cref="DataSource"/>; <see cref="Shape"/> has them all.</summary>
/// <typeparam name="T">The kind of sample.</typeparam>
public sealed class Shape<T>
    where T : SurvivalResult
{
    private readonly Func<RowReader, Func<T>> bind;

    /// <param name="bind">Looks up every column that it will use, and returns the function that reads the rows. It reads none itself, since a database is first asked only for its columns.</param>
    /// <param name="grouping">How its rows fall into groups, if they do.</param>
    internal Shape(Func<RowReader, Func<T>> bind, IGroupSettings? grouping) => (this.bind, Grouping) = (bind, grouping);

    internal IGroupSettings? Grouping { get; }

    /// <summary>Whether each row is a subject's, so that a repeated one is a doubt.</summary>
    internal bool HasSubjects { get; init; } = true;

    /// <summary>Whether a source without rows gives an empty sample, where it would otherwise be refused.</summary>
    internal bool AllowsEmpty { get; init; }

    /// <summary>Reads a saved tally, if the shape can be had from one.</summary>
    internal Func<DataSource, Content, Reading<T>>? ReadSaved { get; init; }

    /// <summary>A reader that has looked up the shape's and the selection's columns, and read no row.</summary>
    internal RowReader Probe(DataSource source, RowSource rows)
    {
        var reader = new RowReader(source, rows);
        bind(reader);
        reader.Select(HasSubjects);
        return reader;
    }

    /// <summary>Reads the rows, and disposes of them.</summary>
    internal Reading<T> Read(DataSource source, RowSource rows)
    {
        using (rows)
        {
            return Read(new RowReader(source, rows));
        }
    }

    /// <summary>Reads the rows of a reader that has read none.</summary>
    internal Reading<T> Read(RowReader reader)
    {
        var read = bind(reader);
        reader.Select(HasSubjects && !reader.Row.IsCounted);
        try
        {
            var sample = read();
            return AllowsEmpty || !reader.WasEmpty
                ? new(sample, reader.Notices) { DroppedRows = reader.Dropped.Count, FilteredRows = reader.Selection?.LeftOut ?? 0 }
                : throw Emptiness(reader);
        }
        catch (InvalidInputException) when (reader.WasEmpty)
        {
            throw Emptiness(reader);
        }
    }

    private static InvalidInputException Emptiness(RowReader reader) =>
        reader.Source.Refusal($"the sample is empty, as {(reader.Dropped.Count > 0 ? "every row " + reader.Dropped.Cause : "there are no rows of data")}");
}

/// <summary>The kinds of sample that can be read. Without a column of groups there is one group, named <c>all</c>.</summary>
public static partial class Shape
{
    /// <summary>An event table for each group, in memory that follows the number of distinct times. A source without rows gives no groups.</summary>
    public static Shape<Grouped<EventTable>> Tables(ObservationColumns columns) => new(reader => TableRows.Tables(reader, columns), Given(columns))
    {
        AllowsEmpty = true,
        ReadSaved = (source, content) => TableRows.Saved(source, content, columns),
    };

    /// <summary>Each group's event table within each stratum. The strata are a column, or the combinations of several that are joined by commas.</summary>
    public static Shape<Grouped<Grouped<EventTable>>> Strata(ObservationColumns columns, string strata)
    {
        ArgumentNullException.ThrowIfNull(strata);
        return new(reader => TableRows.Strata(reader, columns, strata), Given(columns));
    }

    /// <summary>Each group's observations themselves. From a database they come in no order.</summary>
    public static Shape<Grouped<RowList<Observation>>> Observations(ObservationColumns columns) => new(reader => ListedRows.Observations(reader, columns), Given(columns));

    /// <summary>Each group's observations with their lines.</summary>
    public static Shape<Grouped<RowList<LocatedObservation>>> LocatedObservations(ObservationColumns columns) => new(reader => ListedRows.Located(reader, columns), Given(columns));

    /// <summary>Each group's observations with the last time at which each could have been observed, for the reduced sample.</summary>
    public static Shape<Grouped<RowList<LimitedObservation>>> Limits(ObservationColumns columns, string limit)
    {
        ArgumentNullException.ThrowIfNull(limit);
        return new(reader => ListedRows.Limited(reader, columns, limit), Given(columns));
    }

    /// <summary>Each group's table of competing causes. The event's column holds the cause, in which 0 and the words for it mean censored.</summary>
    public static Shape<Grouped<CauseTable>> Causes(ObservationColumns columns) =>
        new(reader => new CauseRows(reader, columns, strata: null).Pooled, Given(columns));

    /// <summary>Each group's table of competing causes within each stratum.</summary>
    public static Shape<Grouped<Grouped<CauseTable>>> CauseStrata(ObservationColumns columns, string strata)
    {
        ArgumentNullException.ThrowIfNull(strata);
        return new(reader => new CauseRows(reader, columns, strata).Strata, Given(columns));
    }

    /// <summary>Each group's interval-censored observations.</summary>
    public static Shape<Grouped<RowList<IntervalObservation>>> Intervals(IntervalColumns columns) => new(reader => new IntervalEnds(reader, columns, strata: null).Read, Given(columns));

    /// <summary>Each group's interval-censored observations within each stratum.</summary>
    public static Shape<Grouped<Grouped<RowList<IntervalObservation>>>> IntervalStrata(IntervalColumns columns, string strata)
    {
        ArgumentNullException.ThrowIfNull(strata);
        return new(reader => new IntervalEnds(reader, columns, strata).Strata, Given(columns));
    }

    /// <summary>Each group's rows of a published life table.</summary>
    public static Shape<Grouped<RowList<IntervalCounts>>> LifeTableCounts(LifeTableColumns columns) =>
        new(reader => LifeTableRows.Counts(reader, columns), Given(columns)) { HasSubjects = false };

    /// <summary>Each group's milestone survey or assay.</summary>
    public static Shape<Grouped<MilestoneSurvey>> Surveys(SurveyColumns columns) => new(reader => new SurveyRows(reader, columns).Surveys, Given(columns));

    /// <summary>The named columns that the source has, as numbers and as labels, with the other columns' names. A missing or infinite number is undefined.</summary>
    public static Shape<CellColumns> Cells(IEnumerable<string> numbers, IEnumerable<string> labels)
    {
        (ValueList<string> numberNames, ValueList<string> labelNames) = ([.. numbers], [.. labels]);
        return new(reader => CellColumns.Bind(reader, numberNames, labelNames), null) { HasSubjects = false, AllowsEmpty = true };
    }

    private static IGroupSettings Given(IGroupSettings columns) => columns ?? throw new ArgumentNullException(nameof(columns));
}
