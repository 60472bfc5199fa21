namespace Survival.Functional.Data;

/// <summary>Which columns hold the parts of an observation. Names match in any case, without stray spaces.</summary>
public sealed record ObservationColumns : IGroupSettings
{
    /// <summary>The columns <c>time</c> and <c>event</c>.</summary>
    public static ObservationColumns Default { get; } = new();

    /// <summary>The time of the event or censoring. A trailing <c>+</c> marks it as censored.</summary>
    public string Time { get; init; } = "time";

    /// <summary>The time of a censored row, if it is in a column of its own. Without a status, a row with a <see cref="Time"/> is an event.</summary>
    public string? CensorTime { get; init; }

    /// <summary>The unit in which to read durations. Without it stored ones are read in days, and written ones, such as "12 weeks", are refused.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>Whether follow-up ended with the event: 1/0, yes/no, dead/alive and the like.</summary>
    public string Event { get; init; } = "event";

    /// <summary>The values of <see cref="Event"/> that mean the event, all others meaning censored. Empty for the usual codes.</summary>
    public ValueList<string> EventValues { get; init; } = [];

    /// <summary>In place of event values: the statuses that mean censored. Any other is the event, or a cause. An entry may be a list with commas.</summary>
    public ValueList<string> CensoredValues { get; init; } = [];

    /// <summary>More <see cref="EventValues"/>, as a person types them: each is one value if it occurs whole or is in double quotes, and otherwise a list with commas.</summary>
    public ValueList<string> EventLists { get; init; } = [];

    /// <summary>How the status is told, where no column simply says it.</summary>
    public StatusRule Status { get; init; }

    /// <summary>How many events each row counts, read in place of <see cref="Event"/>.</summary>
    public string? EventCount { get; init; }

    /// <summary>How many censorings each row counts, beside <see cref="EventCount"/>.</summary>
    public string? CensoredCount { get; init; }

    /// <summary>A column in which 1 means censored and 0 the event, read in place of <see cref="Event"/>.</summary>
    public string? Censored { get; init; }

    /// <summary>The entry time, if items enter late. With <see cref="Dates"/> it is a date.</summary>
    public string? Entry { get; init; }

    /// <summary>The weight, if rows have one.</summary>
    public string? Weight { get; init; }

    /// <summary>What the weights mean.</summary>
    public Weighting Weighting { get; init; }

    /// <summary>The cluster, if rows are not independent. Names joined by commas give one per combination. Variances are then robust, whatever the weights mean.</summary>
    public string? Cluster { get; init; }

    /// <summary>The group, if there are groups. Names joined by commas give a group per combination, unless a column has that whole name.</summary>
    public string? Group { get; init; }

    /// <summary>How the numbers in the group's column become groups.</summary>
    public Cut? Cut { get; init; }

    /// <summary>The groups that come first, in this order. An entry that is no group's name may be a list with commas.</summary>
    public ValueList<string> GroupOrder { get; init; } = [];

    /// <summary>A column for each group, which holds the status in that group's rows and is empty in the others. Read in place of <see cref="Event"/> and <see cref="Group"/>.</summary>
    public ValueList<string> GroupColumns { get; init; } = [];

    /// <summary>What to do with times that differ only by arithmetic noise.</summary>
    public NearTieRule NearTies { get; init; }

    /// <summary>The dates whose difference is the time, read in place of <see cref="Time"/>.</summary>
    public DateColumns? Dates { get; init; }

    internal bool HasEventValues => EventValues.Count + EventLists.Count + CensoredValues.Count > 0;

    /// <summary>The columns that say how long a row was followed, how it ended and what it weighs.</summary>
    internal IEnumerable<string> OutcomeNames =>
        new[] { Time, CensorTime, Event, Censored, EventCount, CensoredCount, Entry, Weight, Dates?.Start, Dates?.End, Dates?.Censor }.OfType<string>();

    /// <summary>Whether anything is said about a column of status.</summary>
    internal bool NamesStatus => Censored is not null || Event != Default.Event || HasEventValues || Status == StatusRule.BlankIsCensored;
}

/// <summary>How a row's status is told.</summary>
public enum StatusRule
{
    /// <summary>By its cell, which must not be missing.</summary>
    Column,

    /// <summary>By its cell, where a missing one means censored, and a code that does not speak for itself means the event.</summary>
    BlankIsCensored,

    /// <summary>Every row is an event, and there is no column.</summary>
    AllEvents,
}

/// <summary>What to do with times that differ only by arithmetic noise, as 0.3 and 0.1 + 0.2.</summary>
public enum NearTieRule
{
    /// <summary>Count them as distinct, with a notice.</summary>
    Keep,

    /// <summary>Join them, across all groups and strata. Shapes that give the rows themselves refuse this.</summary>
    Merge,
}

/// <summary>The columns of dates between which time runs.</summary>
/// <param name="Start">The date of time 0.</param>
/// <param name="End">The date of the event or censoring.</param>
public sealed record DateColumns(string Start, string End)
{
    /// <summary>The unit of the times.</summary>
    public TimeUnit Unit { get; init; }

    /// <summary>The date of a censored row, if it is in a column of its own. Without a status, a row with an <see cref="End"/> is an event.</summary>
    public string? Censor { get; init; }

    /// <summary>When observation stopped. Rows with no end date, or a later one, are censored then.</summary>
    public DateTime? StudyEnd { get; init; }

    /// <summary>The date that a person typed, read as a cell would be; <c>null</c> unless it starts with its year or names its month.</summary>
    public static DateTime? ParseDate(string text) => DateText.Parse(text) is { Order: not DateOrder.Detect } date ? date.Unambiguous(DateOrder.Detect) : null;
}
