namespace Survival.Functional.Data;

/// <summary>Reads when a row entered and left. The exit may stand in two columns, one for events and one for censorings.</summary>
internal abstract class RowTimes(RowReader reader, int end, int? censor, bool hasEventValues)
{
    private readonly Occurrences contradictions = new();

    /// <summary>The columns in which every row must have a value.</summary>
    public abstract IEnumerable<int> Needed { get; }

    /// <summary>Whether the times by themselves say which rows are censored.</summary>
    public abstract bool ImpliesStatus { get; }

    /// <summary>The row's spell, on a clock that all rows share.</summary>
    public (double From, double To) Spell { get; protected set; }

    /// <summary>The ticks of the date from which the row is timed, if it is timed by dates.</summary>
    public double Origin { get; protected set; }

    protected RowReader Reader => reader;

    protected int End => end;

    protected int? Censor => censor;

    /// <summary>The row's observation; <c>null</c> if it is dropped for want of a time. Without a status, the times tell it.</summary>
    public abstract Observation? Read(bool? isEvent);

    /// <summary>The row's own time at the ticks of a date.</summary>
    public virtual double TimeAt(double ticks) => throw new InvalidOperationException("The row is not timed by dates.");

    public virtual void Finish() => reader.Note(contradictions, "censored-with-event-time",
        $"in {contradictions} the status says censored, though column \"{reader.ColumnNames[end]}\" has a value; the status was believed");

    /// <summary>The column that holds the row's exit, if either does, and whether the row is an event.</summary>
    /// <param name="isEvent">What the status says, if there is one.</param>
    /// <param name="endsLater">Whether the value for an event is later than that for a censoring.</param>
    protected (int? Column, bool IsEvent) Exit(bool? isEvent, Func<bool> endsLater)
    {
        var hasEnd = !reader.IsLeftEmpty(end, "that the event has not happened");
        if (censor is not { } other || (isEvent ?? hasEnd))
        {
            return (hasEnd ? end : null, isEvent ?? hasEnd);
        }

        if (hasEnd && !hasEventValues)
        {
            contradictions.Add(reader.Row);
        }

        // Where only some codes are the event, another may be a death from a different cause, which ends follow-up at its own time.
        return (reader.IsLeftEmpty(other, "unknown") ? (hasEnd ? end : null) : hasEnd && hasEventValues && endsLater() ? end : other, false);
    }
}
