using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>Reads a reader's rows as observations.</summary>
internal sealed class ObservationRows
{
    private readonly RowReader reader;
    private readonly Weighting weighting;
    private readonly int time;
    private readonly Durations? durations;
    private readonly StatusColumn? status;
    private readonly int? entry;
    private readonly int? weight;
    private readonly GroupColumn? groups;
    private readonly int[] needed;
    private readonly bool isPlain;
    private bool needsPlusSign;
    private Observation current;
    private string currentGroup = Grouped.Everyone;

    public ObservationRows(RowReader reader, ObservationColumns columns)
        : this(reader, columns, readsStatus: true)
    {
    }

    private ObservationRows(RowReader reader, ObservationColumns columns, bool readsStatus)
    {
        ArgumentNullException.ThrowIfNull(columns);
        var settings = reader.Source.Settings;
        this.reader = reader;
        weighting = columns.Weighting;
        time = columns.Dates is { } dates
            ? reader.Column(dates.Start)
            : reader.Column(columns.Time, $"; name the times with {settings.Time}, or the dates with {settings.Dates}");
        entry = columns.Entry is null ? null : reader.Column(columns.Entry);
        weight = columns.Weight is null ? null : reader.Column(columns.Weight);
        groups = columns.Group is null ? null : new(reader, reader.Column(columns.Group));
        durations = columns.Dates is null ? null : new(reader, columns.Dates, entry);
        status = readsStatus && !IsStatusImplied(columns) ? new(reader, columns) : null;
        needed = Present(time, status?.Column, entry, weight, groups?.Column);
        isPlain = durations is null && entry is null && weight is null && reader.Source.Options.MissingTexts is null && !reader.Row.HasTypes;
    }

    /// <summary>The observations. The reader stays on each one's row, so that a caller can read further columns.</summary>
    public IEnumerable<GroupedObservation> All()
    {
        while (MoveNext())
        {
            yield return new(currentGroup, current);
        }
    }

    /// <summary>For a caller that reads the outcome itself: each row is an event unless a <c>+</c> or the study's end censors it.</summary>
    public static ObservationRows WithoutStatus(RowReader reader, ObservationColumns columns) => new(reader, columns, readsStatus: false);

    /// <summary>Reads the remaining rows into a table per group.</summary>
    public Reading Tally()
    {
        var tallies = new GroupTallies(weighting);
        while (MoveNext())
        {
            tallies.Add(currentGroup, current);
        }

        return new(tallies.Build(), reader.Notices, reader.DroppedRows);
    }

    private static int[] Present(params ReadOnlySpan<int?> columns)
    {
        var present = new List<int>();
        foreach (var column in columns)
        {
            if (column is { } index)
            {
                present.Add(index);
            }
        }

        return [.. present];
    }

    private bool IsStatusImplied(ObservationColumns columns)
    {
        var (source, isUnnamed) = (reader.Source, columns is { Censored: null, Event: "event", EventValues: [] });
        if (!isUnnamed || reader.OptionalColumn(columns.Event) is not null)
        {
            return false;
        }

        if (columns.Dates is { StudyEnd: not null })
        {
            reader.Notices.Add(source.Notice("status-from-dates", $"every end date was taken as an event; if a column says which are, name it with {source.Settings.Event}"));
            return true;
        }

        return needsPlusSign = durations is null;
    }

    // A file that merely calls its status something else must not be read as all events, so there has to be a sign of censoring.
    private void RequirePlusSign()
    {
        needsPlusSign = false;
        if (!reader.Upcoming(time).Any(text => text.EndsWith('+')))
        {
            throw reader.NoColumn(ObservationColumns.Default.Event, StatusColumn.Advice(reader.Source.Settings));
        }
    }

    private bool MoveNext()
    {
        if (needsPlusSign)
        {
            RequirePlusSign();
        }

        while (reader.Read())
        {
            if (TryPlainRow() || TryRow())
            {
                return true;
            }
        }

        status?.Finish();
        durations?.Finish();
        groups?.Finish();
        return false;
    }

    // The commonest row by far: whole digits, a one-character status that has been seen before, and a known group.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPlainRow()
    {
        if (!isPlain || status is null || !NumberText.TryDigits(reader.Raw(time), out var exit) || !status.TryKnown(out var isEvent))
        {
            return false;
        }

        current = new(exit, isEvent);
        return groups is null || groups.TryKnown(out currentGroup);
    }

    private bool TryRow()
    {
        if (reader.SkipsMissing(needed) || durations?.SkipsOpenRow() == true)
        {
            return false;
        }

        var observation = durations is null ? Timed(status?.Read()) : durations.Read(status?.Read());
        current = weight is { } column ? observation with { Weight = reader.NonNegative(column) } : observation;
        currentGroup = groups?.Read() ?? Grouped.Everyone;
        return true;
    }

    private Observation Timed(bool? isEvent)
    {
        var hasPlus = reader.Typed(time) is null && reader.Span(time) is [_, .., '+'];
        if (hasPlus && isEvent == true)
        {
            throw reader.Refusal(time, $"is marked as censored, but column \"{reader.ColumnNames[status!.Column]}\" says that it is an event");
        }

        var exit = reader.NonNegative(time, hasPlus ? 1 : 0);
        var from = entry is { } column ? reader.NonNegative(column) : 0;
        return from <= exit ? new(exit, isEvent ?? !hasPlus, from) : throw reader.Refusal(entry!.Value, Invariant($"is an entry after the row's time, {exit}"));
    }
}
