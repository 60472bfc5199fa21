namespace Survival.Functional;

/// <summary>One of a subject's rows: a spell (entry, time] that ends in an event, a change of covariates or the end of follow-up.</summary>
/// <remarks>
/// A row without an entry, as in a repair log, starts where the subject's row before it ends. The default value is refused.
/// </remarks>
public readonly record struct HistoryRow
{
    /// <summary>The name of an event that has none of its own.</summary>
    public const string PlainEvent = "event";

    /// <summary>A spell that ends in the named event or state, or in none if that is <c>null</c> or <c>"0"</c>.</summary>
    public HistoryRow(string subject, double entry, double time, string? outcome)
        : this(subject, time, outcome) => Entry = entry;

    /// <summary>A spell that ends in an event (<c>true</c>) or in none.</summary>
    public HistoryRow(string subject, double entry, double time, bool isEvent)
        : this(subject, entry, time, isEvent ? PlainEvent : null)
    {
    }

    /// <summary>A line of a log, with the named event or state, or with none if that is <c>null</c> or <c>"0"</c>.</summary>
    public HistoryRow(string subject, double time, string? outcome)
    {
        Subject = subject;
        Time = time;
        Event = outcome == "0" ? null : outcome;
        Weight = 1;
    }

    /// <summary>A line of a log, with an event (<c>true</c>) or with none.</summary>
    public HistoryRow(string subject, double time, bool isEvent)
        : this(subject, time, isEvent ? PlainEvent : null)
    {
    }

    /// <summary>Whose row it is. Names are compared exactly.</summary>
    public string Subject { get; init; }

    /// <summary>When the spell starts; <c>null</c> in a log.</summary>
    public double? Entry { get; init; }

    /// <summary>When the spell ends.</summary>
    public double Time { get; init; }

    /// <summary>The event, or the state entered, at the spell's end; <c>null</c> if there is none.</summary>
    public string? Event { get; }

    /// <summary>
    /// The state during the spell. If it is <c>null</c>, the last event tells it, or else it is <see cref="Histories.Start"/>.
    /// </summary>
    public string? From { get; init; }

    /// <summary>The group during the spell, for <see cref="Histories.ByGroup(IEnumerable{HistoryRow})"/>.</summary>
    public string? Group { get; init; }

    /// <summary>The family or site within which subjects are not independent. Give it in every row or in none.</summary>
    public string? Cluster { get; init; }

    /// <summary>How many subjects this one stands for.</summary>
    public double Weight { get; init; }

    /// <summary>The subject and the notation of <see cref="CauseObservation"/>, as <c>a: (2,5]:relapse</c>.</summary>
    public override string ToString() => $"{Subject}: {new CauseObservation(Time, Event, Entry ?? 0, Weight)}";
}

/// <summary>One subject's checked history. Spells that only continue each other are joined.</summary>
/// <param name="Subject">The subject's name.</param>
/// <param name="Spells">The spells in order, each with its entry and its state. One of no length is a further event at the same
/// time.</param>
public sealed record History(string Subject, ValueList<HistoryRow> Spells);
