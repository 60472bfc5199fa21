using System.Data.Common;

namespace Survival.Functional.Data;

public sealed partial record DataSource
{
    /// <summary>Where <see cref="Cut.Median"/> finds the median: filled by a first pass, and used by the second.</summary>
    internal MedianSearch? Median { get; init; }

    /// <summary>Whether a source that is no database is one file or stream.</summary>
    internal bool HasBytes => OpenRows is null && (Path is null or "-" || !Directory.Exists(Path));

    /// <summary>Reads the chosen rows as one kind of sample.</summary>
    /// <exception cref="InvalidInputException">The source cannot be read rightly. The message names the place, the cause and the remedy.</exception>
    /// <exception cref="DbException">The database failed. There is never a partial result.</exception>
    public Reading<T> Read<T>(Shape<T> shape)
        where T : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(shape);
        if (Joins.Count > 0)
        {
            return WithJoinsOpen(shape.Grouping, source => source.Read(shape));
        }

        if (shape.Grouping?.Cut != Cut.Median)
        {
            return ReadOnce(shape);
        }

        var (again, median) = (Rereadable(shape), new MedianSearch());
        try
        {
            (again() with { Median = median }).ReadOnce(shape);
        }
        catch (InvalidInputException) when (median.IsSettled)
        {
            // All rows in one group need not be a valid sample.
        }

        return (again() with { Median = median }).ReadOnce(shape);
    }

    /// <summary>The GROUP BY that <see cref="Read"/> sends to a database for this shape, with its parameters, not yet run. Dispose of it.</summary>
    public DbCommand CreateCommand<T>(Shape<T> shape)
        where T : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(shape);
        var database = Database ?? throw Refusal($"it is not a database, so there is no query");
        return WithJoinsOpen(shape.Grouping, source => database.CommandFor(source, shape));
    }

    /// <summary>The rows of a data reader or a folder.</summary>
    internal RowSource OpenUnpacked() => OpenRows?.Invoke() ?? FolderRows.Open(this);

    private Reading<T> ReadOnce<T>(Shape<T> shape)
        where T : SurvivalResult
    {
        if (Database is not null)
        {
            return Database.Read(this, shape);
        }

        if (!HasBytes)
        {
            return shape.Read(this, OpenUnpacked());
        }

        using var content = Content.Open(this);
        return content.IsJson && shape.ReadSaved is { } saved ? saved(this, content) : shape.Read(this, content.Rows());
    }

    /// <summary>Gives the source afresh each time. What can be read only once is held in memory.</summary>
    private Func<DataSource> Rereadable<T>(Shape<T> shape)
        where T : SurvivalResult
    {
        if (OpenRows is not null)
        {
            var rows = OpenRows();
            var recording = RecordedRows.Record(this, rows, shape.Probe(this, rows).KeptColumns);
            return () => this with { OpenRows = () => new RecordedRows(rows.Names!, recording) };
        }

        if (Database is not null || Directory.Exists(Path) || (Path is not (null or "-") && new FileInfo(Path) is { Exists: true, Length: > 0, LinkTarget: null }))
        {
            return () => this;
        }

        var bytes = Stream is { CanSeek: true } ? Stream : Content.Held(this);
        var start = bytes.Position;
        return () =>
        {
            bytes.Position = start;
            return this with { Path = null, Stream = bytes };
        };
    }
}
