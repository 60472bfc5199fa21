namespace Survival.Functional.Data;

/// <summary>Reads the dates of several columns. One value that can be read in only one order settles it for all, and the others must agree.</summary>
internal sealed class DateReader(RowReader reader, int[] columns)
{
    private readonly string setting = reader.Source.Settings.DateOrder;
    private DateOrder order = Require.Defined(reader.Source.Options.DateOrder);
    private string? settledBy;
    private bool? hasOffsets;
    private bool hasShortYears;
    private bool? hasZones;
    private bool hasMixedZones;

    /// <summary>Whether the moment stands for "never": a database's infinity, or the last day of the year 9999.</summary>
    public static bool IsEndless(DateTime moment) => moment.Date == DateTime.MaxValue.Date;

    public bool IsDate(int column) => reader.Stored(column) is DateTime or DateOnly or DateTimeOffset || DateText.Parse(reader.Span(column)) is not null;

    /// <summary>A date that is not infinite.</summary>
    public DateTime Read(int column) => ReadAny(column) is var moment && !IsEndless(moment) && moment != DateTime.MinValue
        ? moment
        : throw reader.Refusal(column, $"stands for an infinite date; correct it, or leave such rows out with {reader.Source.Settings.Where}");

    /// <summary>A date, with the infinities as the least and the greatest.</summary>
    public DateTime ReadAny(int column) => reader.Stored(column) switch
    {
        DateOnly day => Zoned(day.ToDateTime(default), hasZone: false),
        DateTime moment => Zoned(moment.Kind == DateTimeKind.Local ? moment.ToUniversalTime() : moment, moment.Kind != DateTimeKind.Unspecified),
        DateTimeOffset moment => Zoned(moment.UtcDateTime, hasZone: true),
        _ => NumberText.Infinity(reader.Span(column)) is { } infinity ? infinity > 0 ? DateTime.MaxValue : DateTime.MinValue : Written(column),
    };

    private DateTime Zoned(DateTime moment, bool hasZone)
    {
        if (!hasMixedZones && !IsEndless(moment) && moment != DateTime.MinValue && hasZone != (hasZones ??= hasZone))
        {
            hasMixedZones = true;
            var names = CellText.Listed([.. columns.Select(column => $"\"{reader.ColumnNames[column]}\"")], columns.Length);
            reader.Notices.Add(reader.Source.Notice("utc-assumed", $"of the columns {names}, some have a time zone and some none; those with none were taken as UTC"));
        }

        return moment;
    }

    private DateTime Written(int column)
    {
        var date = DateText.Parse(reader.Span(column))
            ?? throw reader.Refusal(column, StatusWords.Code(reader.Span(column)) is null
                ? "is not a date; write it as 2024-12-31, 31/12/2024, 12/31/2024 or 31 Dec 2024"
                : "is not a date but a number, which programs count from different days; format the column as dates and save it again");

        // A bare date is a day anywhere, but a time of day without an offset cannot be compared with one that has it.
        if ((date.HasOffset || date.Clock != default) && date.HasOffset != (hasOffsets ??= date.HasOffset))
        {
            throw reader.Refusal(column, $"has {(date.HasOffset ? "an" : "no")} offset from UTC, unlike the times before it; write all alike");
        }

        if (date.HasShortYear && !hasShortYears)
        {
            hasShortYears = true;
            reader.Notices.Add(reader.Source.Notice("two-digit-years", $"years of two digits were taken as {DateText.EarliestShortYear} to {DateText.EarliestShortYear + 99}"));
        }

        var moment = date.In(OrderOf(date, column)) ?? throw reader.Refusal(column, date.Order != DateOrder.Detect || Told(date) is null
            ? "is not a day in the calendar"
            : settledBy is null ? $"is not a date in the order that {setting} asks for"
            : $"has its day and month the other way round from \"{settledBy}\"; write all alike");
        return date.HasOffset || date.Clock != default ? Zoned(moment, date.HasOffset) : moment;
    }

    /// <summary>The only order in which the numbers are a date, if there is just one.</summary>
    private static DateOrder? Told(DateText date) => (date.In(DateOrder.DayFirst), date.In(DateOrder.MonthFirst)) switch
    {
        (not null, null) => DateOrder.DayFirst,
        (null, not null) => DateOrder.MonthFirst,
        _ => null,
    };

    private DateOrder OrderOf(DateText date, int column)
    {
        if (date.Order != DateOrder.Detect)
        {
            return date is { HasShortYear: true, Order: DateOrder.DayFirst } && order == DateOrder.YearFirst ? order : date.Order;
        }

        if (date.HasShortYear && reader.Source.Options.DateOrder == DateOrder.Detect)
        {
            throw reader.Refusal(column, $"does not show which number is the year; set {setting}");
        }

        // 05/05/2024 is the same either way, and 31/31/2024 is nothing either way.
        if (order != DateOrder.Detect || date.In(DateOrder.DayFirst) == date.In(DateOrder.MonthFirst))
        {
            return order;
        }

        foreach (var text in columns.Prepend(column).Select(reader.Text).Concat(reader.Upcoming(columns)))
        {
            if (DateText.Parse(text) is { Order: DateOrder.Detect, HasShortYear: false } other && Told(other) is { } told)
            {
                settledBy = text;
                return order = told;
            }
        }

        throw reader.Refusal(column, $"may have the day or the month first, and {reader.Searched()} says which; set {setting}");
    }
}
