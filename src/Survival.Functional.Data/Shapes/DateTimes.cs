namespace Survival.Functional.Data;

/// <summary>Makes a row's time and entry from its dates.</summary>
internal sealed class DateTimes : RowTimes
{
    public const string UndatedEvent = "is missing in a row that has the event; give the event's date";

    private readonly DateReader dates;
    private readonly int start;
    private readonly int? entry;
    private readonly DateTime? studyEnd;
    private readonly double ticksPerUnit;
    private readonly Occurrences cutOff = new();
    private readonly Func<bool> endsLater;

    public DateTimes(RowReader reader, ObservationColumns columns, DateColumns names, int start)
        : base(reader, reader.Column(names.End), reader.ColumnIfNamed(names.Censor), columns.HasEventValues)
    {
        (this.start, entry, studyEnd, ticksPerUnit) = (start, reader.ColumnIfNamed(columns.Entry), names.StudyEnd, names.Unit.Ticks());
        dates = new(reader, [.. new[] { start, End, Censor, entry }.OfType<int>()]);
        endsLater = () => dates.ReadAny(End) > dates.ReadAny(Censor!.Value);

        // Dropping those still under observation biases the curve, so these are offered first.
        var settings = reader.Source.Settings;
        reader.Dropped.Advise(Censor ?? End, $"censor open rows at a date with {settings.StudyEnd}" + (Censor is null ? $" or at their last contact with {settings.CensorDate}" : ""));
    }

    public override IEnumerable<int> Needed => entry is { } column ? [start, column] : [start];

    public override bool ImpliesStatus => studyEnd is not null || Censor is not null;

    /// <summary>Whether the row lacks an end in the one column that could give it. Without a study's end it is then incomplete.</summary>
    public bool IsOpen => Censor is null && studyEnd is null && Reader.IsMissing(End);

    public override Observation? Read(bool? isEvent)
    {
        var (column, hasEvent) = IsOpen ? (null, false) : Exit(isEvent, endsLater);
        if (column is null && (studyEnd is null || (hasEvent && Censor is not null)))
        {
            Reader.Dropped.Add(hasEvent ? End : Censor ?? End);
            return null;
        }

        var origin = dates.Read(start);
        var exit = column is { } dated ? dates.ReadAny(dated) : hasEvent ? throw Reader.Refusal(End, UndatedEvent) : studyEnd!.Value;
        if (studyEnd is null && DateReader.IsEndless(exit))
        {
            throw Reader.Refusal(column!.Value, $"stands for an infinite date; censor such rows at a date with {Reader.Source.Settings.StudyEnd}");
        }

        // An item enrolled before its time 0 is observed from time 0.
        var from = entry is { } entered ? dates.Read(entered) : origin;
        if (origin > studyEnd || exit < origin || exit < from || from > studyEnd)
        {
            var (faulty, reason) = origin > studyEnd ? (start, "is after the study's end")
                : exit < origin ? (column!.Value, $"is before the start, {Reader.Text(start)}")
                : (entry!.Value, "is an entry after the row's end");
            Reader.Dropped.AddInvalid(faulty, reason);
            return null;
        }

        if (exit > studyEnd)
        {
            (exit, hasEvent) = (studyEnd.Value, false);
            cutOff.Add(Reader.Row);
        }

        Origin = origin.Ticks;
        Spell = (Math.Max(from.Ticks, origin.Ticks), exit.Ticks);
        return new((exit - origin).Ticks / ticksPerUnit, hasEvent, Math.Max(0, (from - origin).Ticks) / ticksPerUnit);
    }

    public override double TimeAt(double ticks) => (ticks - Origin) / ticksPerUnit;

    public override void Finish()
    {
        base.Finish();
        Reader.Note(cutOff, "after-study-end", $"{cutOff} ended after the study's end and counted as censored at it");
    }
}
