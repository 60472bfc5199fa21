namespace Survival.Functional.Data;

/// <summary>
/// A second source, opened for a join. Its names are known at once, and its rows are read when it is known which columns are in use.
/// </summary>
internal sealed class JoinedTable : IDisposable
{
    private readonly string key;
    private readonly string? time;
    private readonly ObservationColumns? outcome;
    private readonly Content? content;
    private readonly RowReader? opened;
    private readonly List<int> wanted = [];
    private JoinedRows? rows;

    public JoinedTable(DataSource main, Join join, ObservationColumns? outcome)
    {
        this.outcome = outcome;
        time = join.Time;
        key = main.Subject is { } subject
            ? join.Source.Subject ?? subject
            : throw Require.Refusal($"{main.Settings.Join} needs {main.Settings.Subject}, by which rows are matched.");
        Source = join.Source with { Subject = null, Settings = main.Settings.OfJoined, Cancellation = main.Cancellation };
        try
        {
            content = Source.Database is null && Source.HasBytes ? Content.Open(Source) : null;
            opened = Source.Database is null ? new(Source, content?.Rows() ?? Source.OpenUnpacked()) : null;
            Names = opened is null ? Source.Database!.Describe(Source, NamesToAdd) : NamesToAdd(opened);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public DataSource Source { get; }

    /// <summary>The columns' names. Those that are not to be added are empty.</summary>
    public string[] Names { get; }

    public bool IsMeasured => time is not null;

    public char? Separator => opened?.Separator;

    /// <summary>The rows, read on first use.</summary>
    public JoinedRows Rows => rows ?? Load();

    public ValueList<Notice> Notices { get; private set; } = [];

    /// <summary>Has a column read, and gives its place among those that are.</summary>
    public int Want(int column)
    {
        if (!wanted.Contains(column))
        {
            wanted.Add(rows is null ? column : throw new InvalidOperationException("A column was looked up after the rows had been read."));
        }

        return wanted.IndexOf(column);
    }

    public JoinedRows Load()
    {
        if (rows is not null)
        {
            return rows;
        }

        // The rows are kept here, so the shape has no sample to give.
        var shape = new Shape<EventTable>(Bind, grouping: null) { HasSubjects = false };
        Notices = (opened is null ? Source.Read(shape) : shape.Read(opened)).Notices;
        return rows!;
    }

    public void Dispose()
    {
        opened?.Dispose();
        content?.Dispose();
    }

    private Func<EventTable> Bind(RowReader reader)
    {
        var read = new JoinedRows(reader, KeyIn(reader), TimeIn(reader), [.. wanted.Select(column => reader.Column(Names[column]))]);
        return () =>
        {
            read.ReadAll(outcome);
            rows = read;
            return EventTable.Empty;
        };
    }

    private int KeyIn(RowReader reader) => reader.AsLabel(reader.Column(key, $"; name its subjects with {Source.Settings.Subject}"));

    private int? TimeIn(RowReader reader) => time is null ? null : reader.Column(time, $"; check {Source.Settings.JoinTime}");

    // Measurements often repeat the outcome beside each value. It is the first source's that counts.
    private string[] NamesToAdd(RowReader reader)
    {
        List<int?> hidden = [KeyIn(reader), TimeIn(reader)];
        hidden.AddRange(IsMeasured && outcome is not null ? outcome.OutcomeNames.Select(reader.Find) : []);
        return [.. reader.ColumnNames.Select((name, column) => hidden.Contains(column) ? "" : name)];
    }
}
