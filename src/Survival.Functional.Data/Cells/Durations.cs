namespace Survival.Functional.Data;

/// <summary>Makes a row's time and entry from its dates.</summary>
internal sealed class Durations
{
    public const string UndatedEvent = "is missing in a row that has the event; give the event's date";

    private readonly RowReader reader;
    private readonly DateReader dates;
    private readonly int start;
    private readonly int end;
    private readonly int? entry;
    private readonly DateTime? studyEnd;
    private readonly double ticksPerUnit;
    private readonly Occurrences cutOff = new();

    public Durations(RowReader reader, DateColumns columns, int? entry)
    {
        this.reader = reader;
        this.entry = entry;
        (start, end, studyEnd) = (reader.Column(columns.Start), reader.Column(columns.End), columns.StudyEnd);
        dates = new(reader, entry is { } column ? [start, end, column] : [start, end]);
        ticksPerUnit = Require.Defined(columns.Unit) switch
        {
            TimeUnit.Seconds => TimeSpan.TicksPerSecond,
            TimeUnit.Minutes => TimeSpan.TicksPerMinute,
            TimeUnit.Hours => TimeSpan.TicksPerHour,
            TimeUnit.Weeks => TimeSpan.TicksPerDay * 7.0,
            TimeUnit.Months => TimeSpan.TicksPerDay * 30.4375,
            TimeUnit.Years => TimeSpan.TicksPerDay * 365.25,
            _ => TimeSpan.TicksPerDay,
        };
    }

    /// <summary>Whether to skip the row because it has no end date and the study has none either.</summary>
    public bool SkipsOpenRow()
    {
        if (studyEnd is not null || !reader.IsMissing(end))
        {
            return false;
        }

        // Dropping those still under observation biases the curve, so the study's end is offered first.
        reader.Drop(end, $"censor open rows at a date with {reader.Source.Settings.StudyEnd}, or ");
        return true;
    }

    /// <summary>The row's observation. Without a status, an end date is an event.</summary>
    public Observation Read(bool? isEvent)
    {
        var origin = dates.Read(start);
        var isOpen = reader.IsLeftEmpty(end, "that follow-up goes on");
        if (isOpen && isEvent == true)
        {
            throw reader.Refusal(end, UndatedEvent);
        }

        var exit = isOpen ? studyEnd!.Value : dates.Read(end);
        if (origin > studyEnd || exit < origin)
        {
            throw origin > studyEnd ? reader.Refusal(start, "is after the study's end") : reader.Refusal(end, $"is before the start, {reader.Text(start)}");
        }

        if (exit > studyEnd)
        {
            (exit, isOpen) = (studyEnd.Value, true);
            cutOff.Add(reader.Row);
        }

        // An item enrolled before its time 0 is observed from time 0.
        var from = entry is { } column ? dates.Read(column) : origin;
        return from <= exit
            ? new((exit - origin).Ticks / ticksPerUnit, !isOpen && (isEvent ?? true), Math.Max(0, (from - origin).Ticks) / ticksPerUnit)
            : throw reader.Refusal(entry!.Value, "is an entry after the row's end");
    }

    public void Finish() => reader.Note(cutOff, "after-study-end", $"{cutOff} ended after the study's end and counted as censored at it");
}
