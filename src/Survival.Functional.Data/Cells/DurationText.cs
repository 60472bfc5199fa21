using System.Globalization;

namespace Survival.Functional.Data;

/// <summary>Durations as databases and programs write them: <c>1 year 2 mons 3 days 04:05:06</c>, <c>36:00:00</c> or <c>P1DT12H</c>.</summary>
internal static class DurationText
{
    private const int Longest = 100;

    /// <summary>The duration in ticks, with months and years as <see cref="TimeUnit"/> has them.</summary>
    public static double? Ticks(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > Longest)
        {
            return null;
        }

        var (isIso, isClockPart, total, parts) = (text[0] == 'P', false, 0.0, 0);
        for (text = isIso ? text[1..] : text; !(text = text.TrimStart(" ,")).IsEmpty; parts++)
        {
            isClockPart |= isIso && text[0] == 'T';
            text = isIso ? text.TrimStart('T') : text;
            var number = Take(ref text, letter => char.IsAsciiDigit(letter) || letter is '.' or ':' or '+' or '-');
            text = text.TrimStart(' ');
            var word = isIso && !text.IsEmpty ? text[..1] : text[..Length(text, char.IsAsciiLetter)];
            text = text[word.Length..];
            if ((word.IsEmpty && !isIso ? Clock(number) : Number(number) * Unit(word, isIso, isClockPart)?.Ticks()) is not { } ticks)
            {
                return null;
            }

            total += ticks;
        }

        return parts > 0 ? Math.Round(total) : null;
    }

    private static TimeUnit? Unit(ReadOnlySpan<char> word, bool isIso, bool isClockPart) => (isIso ? word.ToString() : word.ToString().ToLowerInvariant().TrimEnd('s')) switch
    {
        "Y" or "year" => TimeUnit.Years,
        "M" => isClockPart ? TimeUnit.Minutes : TimeUnit.Months,
        "mon" or "month" => TimeUnit.Months,
        "W" or "week" => TimeUnit.Weeks,
        "D" or "day" => TimeUnit.Days,
        "H" or "hour" => TimeUnit.Hours,
        "min" or "minute" => TimeUnit.Minutes,
        "S" or "sec" or "second" => TimeUnit.Seconds,
        _ => null,
    };

    // Only with seconds: 12:30 may be hours and minutes, or minutes and seconds.
    private static double? Clock(ReadOnlySpan<char> text) =>
        text.TrimStart("+-").ToString().Split(':') is [var hours, { Length: 2 } minutes, var seconds] && NumberText.TryDigits(hours, out var whole)
        && NumberText.TryDigits(minutes, out var past) && past < 60 && Number(seconds) is >= 0 and < 60 and var rest
            ? (text[0] == '-' ? -1 : 1) * ((((whole * 60) + past) * 60) + rest) * TimeSpan.TicksPerSecond
            : null;

    private static double? Number(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static ReadOnlySpan<char> Take(scoped ref ReadOnlySpan<char> text, Func<char, bool> belongs)
    {
        var taken = text[..Length(text, belongs)];
        text = text[taken.Length..];
        return taken;
    }

    private static int Length(ReadOnlySpan<char> text, Func<char, bool> belongs)
    {
        var length = 0;
        while (length < text.Length && belongs(text[length]))
        {
            length++;
        }

        return length;
    }
}
