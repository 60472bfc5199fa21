using System.Globalization;

namespace Survival.Functional.Data;

/// <summary>A date as it is written: three numbers whose roles may still be open, and a time of day.</summary>
/// <param name="First">The first number.</param>
/// <param name="Second">The second number.</param>
/// <param name="Third">The third number.</param>
/// <param name="Order">The order that the writing itself shows, by a month's name or a leading year; otherwise Detect.</param>
/// <param name="HasShortYear">Whether the year has no century.</param>
/// <param name="Clock">The time of day, less the offset from UTC if one is given.</param>
/// <param name="HasOffset">Whether an offset from UTC is given.</param>
internal readonly record struct DateText(int First, int Second, int Third, DateOrder Order, bool HasShortYear, TimeSpan Clock, bool HasOffset)
{
    /// <summary>The first year that two digits can mean, as in Excel.</summary>
    public const int EarliestShortYear = 1930;

    private static readonly string[] Months = DateTimeFormatInfo.InvariantInfo.MonthNames;

    private static readonly string[] ClockFormats = ["H:mm:ss.FFFFFFF", "H:mm", "h:mm:ss.FFFFFFF tt", "h:mm tt", "h:mm:sstt", "h:mmtt"];

    public static DateText? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length == 8 && NumberText.TryDigits(text, out var packed))
        {
            // 01022024 is not the year 102.
            return packed is >= 1800_00_00 and < 2300_00_00 ? new((int)packed / 10_000, (int)packed / 100 % 100, (int)packed % 100, DateOrder.YearFirst, false, default, false) : null;
        }

        if (Part(ref text) is not { } first || Part(ref text) is not { } second || Part(ref text) is not { } third || third.IsName)
        {
            return null;
        }

        var order = first.Digits == 4 ? DateOrder.YearFirst : first.IsName ? DateOrder.MonthFirst : second.IsName ? DateOrder.DayFirst : DateOrder.Detect;
        var isProper = second.Digits <= 2 && !(first.IsName && second.IsName) && (first.Digits == 4 ? third.Digits <= 2 : first.Digits <= 2 && third.Digits is 2 or 4);
        var date = new DateText(first.Value, second.Value, third.Value, order, first.Digits != 4 && third.Digits != 4, default, false);
        return !isProper ? null : text.IsEmpty ? date : text[0] is 'T' or ' ' or ':' or ',' ? date.WithClock(text[1..].Trim()) : null;
    }

    /// <summary>The moment that this is in the given order, if there is such a day.</summary>
    public DateTime? In(DateOrder order)
    {
        var (year, month, day) = order switch
        {
            DateOrder.YearFirst => (First, Second, Third),
            DateOrder.MonthFirst => (Third, First, Second),
            _ => (Third, Second, First),
        };
        year = HasShortYear ? EarliestShortYear + ((year + 100 - (EarliestShortYear % 100)) % 100) : year;
        if (year is < 1 or > 9999 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return null;
        }

        return new DateTime(Math.Clamp(new DateTime(year, month, day).Ticks + Clock.Ticks, 0, DateTime.MaxValue.Ticks));
    }

    /// <summary>The moment that this is, if its writing, the given order or the calendar leaves only one.</summary>
    public DateTime? Unambiguous(DateOrder order) => HasShortYear ? null
        : Order != DateOrder.Detect || order != DateOrder.Detect ? In(Order != DateOrder.Detect ? Order : order)
        : (In(DateOrder.DayFirst), In(DateOrder.MonthFirst)) is var (one, other) && (one is null || other is null || one == other) ? one ?? other
        : null;

    /// <summary>Takes a number or a month's name from the start of the text.</summary>
    private static (int Value, int Digits, bool IsName)? Part(ref ReadOnlySpan<char> text)
    {
        text = text.TrimStart(" -/.,");
        var length = 0;
        while (length < text.Length && (char.IsAsciiDigit(text[0]) ? char.IsAsciiDigit(text[length]) : char.IsAsciiLetter(text[length])))
        {
            length++;
        }

        var part = text[..length];
        text = text[length..];
        if (NumberText.TryDigits(part, out var number))
        {
            return length <= 4 ? ((int)number, length, false) : null;
        }

        for (var month = 0; month < 12 && length >= 3; month++)
        {
            if (Months[month].AsSpan().StartsWith(part, StringComparison.OrdinalIgnoreCase))
            {
                return (month + 1, 0, true);
            }
        }

        return null;
    }

    private static TimeSpan? Offset(ReadOnlySpan<char> zone) => zone switch
    {
        "" or "Z" or "UTC" => TimeSpan.Zero,
        ['+' or '-', .. var size] when TimeSpan.TryParseExact(size, ["hh\\:mm", "hhmm", "hh"], CultureInfo.InvariantCulture, out var offset) => zone[0] == '-' ? -offset : offset,
        _ => null,
    };

    private DateText? WithClock(ReadOnlySpan<char> text)
    {
        var zone = text.IndexOfAny("+-ZU") is var start && start >= 0 ? text[start..] : default;
        return Offset(zone) is { } offset && TimeOnly.TryParseExact(text[..^zone.Length].TrimEnd(), ClockFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var clock)
            ? this with { Clock = clock.ToTimeSpan() - offset, HasOffset = !zone.IsEmpty }
            : null;
    }
}
