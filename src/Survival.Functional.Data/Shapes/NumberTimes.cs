namespace Survival.Functional.Data;

/// <summary>Reads a row's time and entry from numbers or durations.</summary>
internal sealed class NumberTimes : RowTimes
{
    private readonly TimeColumn time;
    private readonly TimeColumn? censorTime;
    private readonly TimeColumn? entry;
    private readonly Func<bool> endsLater;

    public NumberTimes(RowReader reader, ObservationColumns columns)
        : base(
            reader,
            reader.Column(columns.Time, $"; name the times with {reader.Source.Settings.Time}, or the dates with {reader.Source.Settings.Dates}"),
            reader.ColumnIfNamed(columns.CensorTime),
            columns.HasEventValues)
    {
        TimeColumn? Times(int? column) => column is { } index ? new(reader, index, columns.Unit) : null;
        (time, censorTime, entry) = (Times(End)!, Times(Censor), Times(reader.ColumnIfNamed(columns.Entry)));
        endsLater = () => time.Read() > censorTime!.Read();
        if (censorTime is null)
        {
            reader.Dropped.Advise(End, $"if censored rows have their times in another column, name it with {reader.Source.Settings.CensorTime}");
        }
    }

    public override IEnumerable<int> Needed => new[] { censorTime is null ? End : (int?)null, entry?.Column }.OfType<int>();

    public override bool ImpliesStatus => censorTime is not null;

    /// <summary>The one column of plain numbers, once rows have shown that there is nothing else to read.</summary>
    public int PlainColumn => time.HasNumbers && censorTime is null && entry is null ? End : -1;

    /// <summary>Whether a row to come marks its time as censored.</summary>
    public bool HasPlusSigns() => Reader.Upcoming(End).Any(text => text.EndsWith('+'));

    public override Observation? Read(bool? isEvent)
    {
        var (column, hasEvent) = censorTime is null ? (End, isEvent ?? true) : Exit(isEvent, endsLater);
        if (column is null)
        {
            Reader.Dropped.Add(hasEvent ? End : censorTime!.Column);
            return null;
        }

        var times = column == End ? time : censorTime!;
        var hasPlus = times.HasPlus;
        if (hasPlus && isEvent == true)
        {
            throw Reader.Refusal(times.Column, "is marked as censored, but the row's status says that it is an event");
        }

        var (exit, from) = (times.Read(hasPlus ? 1 : 0), entry?.Read() ?? 0);
        if (from > exit)
        {
            Reader.Dropped.AddInvalid(entry!.Column, Invariant($"is an entry after the row's time, {exit}"));
            return null;
        }

        Spell = (from, exit);
        return new(exit, hasEvent && !hasPlus, from);
    }
}
