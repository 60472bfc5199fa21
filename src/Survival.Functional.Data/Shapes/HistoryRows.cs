namespace Survival.Functional.Data;

public static partial class Shape
{
    /// <summary>
    /// Each group's checked histories, from a source <see cref="DataSource.WithSubject(string)"/>. The event's column names the event or
    /// the state entered, or 0.
    /// </summary>
    /// <remarks>
    /// Without a column of entries the rows are a log. If it has no status either, each row is an event but a subject's last, which ends
    /// its follow-up.
    /// </remarks>
    public static Shape<Grouped<Histories>> Histories(ObservationColumns columns) =>
        new(reader => new HistoryRows(reader, columns, from: null).Read, Given(columns));

    /// <summary>Each group's checked histories, with a column that names the state during each spell.</summary>
    public static Shape<Grouped<Histories>> Histories(ObservationColumns columns, string from)
    {
        ArgumentNullException.ThrowIfNull(from);
        return new(reader => new HistoryRows(reader, columns, from).Read, Given(columns));
    }
}

/// <summary>Reads spells or logs whose events have names, are told by a status, are counted, or are the rows themselves.</summary>
internal sealed class HistoryRows
{
    private readonly RowReader reader;
    private readonly ObservationColumns columns;
    private readonly CauseRows? causes;
    private readonly ObservationRows rows;
    private readonly StateColumn? from;
    private readonly int? count;
    private readonly bool lacksStatus;

    public HistoryRows(RowReader reader, ObservationColumns columns, string? from)
    {
        var settings = reader.Source.Settings;
        this.reader = reader;
        this.columns = columns;
        ColumnConflicts.Check(columns with { Censored = null }, settings);
        reader.Find(reader.Source.Subject ?? throw Require.Refusal($"Histories need {settings.Subject}, which tells whose each row is."));
        if (columns.CensoredCount is not null || columns.GroupColumns.Count > 0)
        {
            throw Require.Refusal(
                $"A row of a history is one subject's, so {(columns.CensoredCount is null ? settings.GroupColumns : settings.CensoredCount)} does not apply.");
        }

        count = reader.ColumnIfNamed(columns.EventCount);
        var hasNames = count is null
            && (columns.Event != ObservationColumns.Default.Event || columns.HasEventValues || reader.Find(columns.Event) is not null);
        lacksStatus = !hasNames && count is null && columns is { Entry: null, NamesStatus: false, Status: StatusRule.Column };
        causes = hasNames ? new(reader, columns, strata: null) { AreStates = true } : null;
        rows = causes?.Rows ?? new(reader, columns with { EventCount = null }, readsStatus: count is null && !lacksStatus);
        this.from = from is null ? null : new(reader, from);
        rows.Need([.. new[] { count, this.from?.Column }.OfType<int>()]);
    }

    public static void NoteDroppedEvents(RowReader reader)
    {
        if (reader.Dropped.Count > 0)
        {
            reader.Notices.Add(
                reader.Source.Notice(
                    "events-dropped", $"an event in a row that was dropped is neither counted nor known to the subject's later spells"));
        }
    }

    public Grouped<Histories> Read()
    {
        var spells = new SubjectSpells(reader, rows, columns, Clock.OfTheSubject, mayBeLog: true);
        var hasEnds = false;
        var outcomes = causes?.All().Select(row => row.Item.Cause)
            ?? rows.All().Select(row => row.Observation.IsEvent ? HistoryRow.PlainEvent : null);
        foreach (var outcome in outcomes)
        {
            var events = count is { } column && outcome is not null ? EventsIn(column) : 1;
            hasEnds |= outcome is null && !rows.IsCut;
            spells.Add(rows.Current, events > 0 ? outcome : null, rows.Group, from?.Read());
            for (var further = 1; further < events; further++)
            {
                spells.Add(rows.Current with { Entry = rows.Current.Time }, outcome, rows.Group);
            }
        }

        if (lacksStatus && !hasEnds)
        {
            var settings = reader.Source.Settings;
            spells.Builder.LastRowOnlyEnds = true;
            var advice = $"name a status with {settings.Event}, or count the last rows too with {settings.AllEvents}";
            reader.Notices.Add(reader.Source.Notice(
                "last-row-ends", $"there is no status, so each row was taken as an event, but a subject's last only as the end of its follow-up; {advice}"));
        }

        if (from is null)
        {
            NoteDroppedEvents(reader);
        }

        return rows.Groups.InOrder(spells.Check().Build().Groups);
    }

    private int EventsIn(int column) =>
        reader.NonNegative(column) is var events && double.IsInteger(events) && events <= ReadLimits.EventsInRow
        ? (int)events
        : throw reader.Refusal(column, Invariant($"is not a number of events, which is whole and at most {ReadLimits.EventsInRow}"));
}

/// <summary>Reads the state during each spell, named as the event that leads to it would be.</summary>
internal sealed class StateColumn(RowReader reader, string name)
{
    private readonly GroupColumn labels = new(
        reader, reader.Column(name, $"; check {reader.Source.Settings["From"]}"), "state", WorkLimits.Causes);

    public int Column => labels.Column;

    public string Read() => StatusWords.Canonical(labels.Read());
}
