namespace Survival.Functional.Data;

/// <summary>Reads a column of times: all plain numbers, or all durations, which are converted to the unit.</summary>
internal sealed class TimeColumn(RowReader reader, int column, TimeUnit? unit)
{
    private readonly double ticksPerUnit = unit.GetValueOrDefault().Ticks();

    public int Column => column;

    /// <summary>Whether a plain number other than 0 has been read.</summary>
    public bool HasNumbers { get; private set; }

    private bool HasDurations { get; set; }

    /// <summary>Whether the time has a + after it, which marks it as censored.</summary>
    public bool HasPlus => reader.Typed(column) is null && reader.Span(column) is [_, .., '+'];

    /// <summary>The time in a cell that has this many other characters after it.</summary>
    public double Read(int ignoredAtEnd = 0)
    {
        var ticks = reader.Typed(column) is null ? Ticks(ignoredAtEnd) : null;
        var time = ticks / ticksPerUnit ?? reader.Number(column, ignoredAtEnd);
        (HasDurations, HasNumbers) = (HasDurations || ticks is not null, HasNumbers || (ticks is null && time != 0));
        var settings = reader.Source.Settings;
        if (HasNumbers && (HasDurations || unit is not (null or TimeUnit.Days)))
        {
            throw reader.Refusal(column, HasDurations
                ? "mixes plain numbers and durations in one column; write all alike"
                : $"is a plain number, which is taken as it is; {settings.Unit} applies only to durations and dates{reader.DatesAdvice}");
        }

        return time >= 0 ? time + 0.0 : throw reader.Refusal(column, ticks is null
            ? $"is negative; correct it, or leave such rows out with {settings.Where} \"{reader.ColumnNames[column]}>=0\", which also leaves out those with no value there"
            : "is negative");
    }

    private double? Ticks(int ignoredAtEnd)
    {
        if (reader.Stored(column) is TimeSpan stored)
        {
            return stored.Ticks;
        }

        // A spreadsheet shows a short duration as a time of day, on the day before its calendar starts.
        if (reader.Stored(column) is DateTime { Year: 1899, Month: 12, Day: >= 30 } clock)
        {
            return clock.TimeOfDay.Ticks;
        }

        var written = reader.Span(column)[..^ignoredAtEnd] is [.., var last] text && (char.IsAsciiLetter(last) || text.Contains(':')) ? DurationText.Ticks(text) : null;
        return written is null || unit is not null ? written : throw reader.Refusal(column, $"is not a number but a duration; say in which unit to count it with {reader.Source.Settings.Unit}");
    }
}
