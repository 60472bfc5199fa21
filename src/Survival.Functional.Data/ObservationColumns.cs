namespace Survival.Functional.Data;

/// <summary>Which columns hold the parts of an observation. Names match in any case, without stray spaces.</summary>
public sealed record ObservationColumns
{
    /// <summary>The columns <c>time</c> and <c>event</c>.</summary>
    public static ObservationColumns Default { get; } = new();

    /// <summary>The time of the event or censoring. A trailing <c>+</c> marks it as censored.</summary>
    public string Time { get; init; } = "time";

    /// <summary>Whether follow-up ended with the event: 1/0, yes/no, dead/alive and the like.</summary>
    public string Event { get; init; } = "event";

    /// <summary>The values of <see cref="Event"/> that mean the event, all others meaning censored. Empty for the usual codes.</summary>
    public ValueList<string> EventValues { get; init; } = [];

    /// <summary>A column in which 1 means censored and 0 the event, read in place of <see cref="Event"/>.</summary>
    public string? Censored { get; init; }

    /// <summary>The entry time, if items enter late. With <see cref="Dates"/> it is a date.</summary>
    public string? Entry { get; init; }

    /// <summary>The weight, if rows have one.</summary>
    public string? Weight { get; init; }

    /// <summary>What the weights mean.</summary>
    public Weighting Weighting { get; init; }

    /// <summary>The group, if there are groups.</summary>
    public string? Group { get; init; }

    /// <summary>The dates whose difference is the time, read in place of <see cref="Time"/>.</summary>
    public DateColumns? Dates { get; init; }
}

/// <summary>The columns of dates between which time runs.</summary>
/// <param name="Start">The date of time 0.</param>
/// <param name="End">The date of the event or censoring.</param>
public sealed record DateColumns(string Start, string End)
{
    /// <summary>The unit of the times.</summary>
    public TimeUnit Unit { get; init; }

    /// <summary>When observation stopped. Rows with no end date, or a later one, are censored then.</summary>
    public DateTime? StudyEnd { get; init; }
}

/// <summary>The unit of a time between two dates.</summary>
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
