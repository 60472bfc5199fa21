namespace Survival.Functional.Data;

/// <summary>The unit of a duration, or of a time between two dates.</summary>
public enum TimeUnit
{
    /// <summary>24 hours.</summary>
    Days,

    /// <summary>7 days.</summary>
    Weeks,

    /// <summary>30.4375 days, a twelfth of a year.</summary>
    Months,

    /// <summary>365.25 days.</summary>
    Years,

    /// <summary>60 minutes.</summary>
    Hours,

    /// <summary>60 seconds.</summary>
    Minutes,

    /// <summary>Seconds.</summary>
    Seconds,
}

/// <summary>The lengths of the units.</summary>
internal static class TimeUnits
{
    public static double Ticks(this TimeUnit unit) => Require.Defined(unit) switch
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
