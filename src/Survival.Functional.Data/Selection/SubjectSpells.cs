namespace Survival.Functional.Data;

/// <summary>How the rows of one subject that have different start dates are timed.</summary>
internal enum Clock
{
    /// <summary>Each from its own start, as an episode by itself.</summary>
    OfEachRow,

    /// <summary>All from the subject's first start.</summary>
    OfTheSubject,

    /// <summary>The same, but only to put them in order: the shape keeps each row's own times.</summary>
    OnlyForOrder,
}

/// <summary>
/// Gathers the rows of named subjects into histories. Make one when the reader's columns are bound, before its first row.
/// </summary>
internal sealed class SubjectSpells
{
    private readonly RowReader reader;
    private readonly ObservationRows rows;
    private readonly ObservationColumns columns;
    private readonly NamedSubjects subjects;
    private readonly Clock clock;
    private readonly bool isLog;
    private readonly List<long> lines = [];

    // A subject's first start date is known only at the end.
    private readonly List<(HistoryRow Row, double Origin)> dated = [];
    private string? lineWord;

    public SubjectSpells(RowReader reader, ObservationRows rows, ObservationColumns columns, Clock clock, bool mayBeLog)
    {
        this.reader = reader;
        this.rows = rows;
        this.columns = columns;
        this.clock = clock;
        isLog = mayBeLog && columns.Entry is null && !reader.HasMeasurements;
        subjects = (NamedSubjects)reader.Subjects!;
        subjects.Check = isLog ? OverlapCheck.OnlyCopiesAtOneTime
            : mayBeLog || (columns.Entry is not null && columns.Dates is null) ? OverlapCheck.OnlyCopies
            : OverlapCheck.All;
        Builder = new(columns.Weighting) { PlaceOf = row => lineWord is null ? null : Invariant($"{lineWord} {lines[row]}") };
    }

    public HistoryBuilder Builder { get; }

    /// <summary>The collector for a shape of times to one event; <c>null</c> if no subject can rightly have several rows.</summary>
    public static SubjectSpells? IfSeveral(
        RowReader reader, ObservationRows rows, ObservationColumns columns, Clock clock = Clock.OfEachRow) =>
        reader.Subjects is NamedSubjects
            && !rows.HasSeveralOutcomes
            && (columns.Entry is not null || columns.Dates is not null || reader.HasMeasurements)
            ? new(reader, rows, columns, clock, mayBeLog: false)
            : null;

    /// <summary>Adds the current row. Spells are joined only within a group.</summary>
    public void Add(Observation spell, string? outcome, string group, string? from = null)
    {
        var row = new HistoryRow(subjects.Current, spell.Time, outcome)
        {
            Entry = isLog && columns.Dates is null ? null : spell.Entry,
            From = from,
            Group = group,
            Cluster = rows.Cluster,
            Weight = spell.Weight,
        };
        lineWord = lines.Count == 0 ? reader.Row.NumberedBy : lineWord;
        lines.Add(reader.Line);
        if (columns.Dates is null)
        {
            Builder.Add(row);
        }
        else
        {
            dated.Add((row, rows.Times.Origin));
        }
    }

    /// <summary>Checks the histories, and refuses overlaps and contradictions.</summary>
    public HistoryCheck Check()
    {
        AddDated();
        if (columns.NearTies == NearTieRule.Merge)
        {
            Builder.MergeNearTies();
        }

        var check = Builder.Check();
        var settings = reader.Source.Settings;
        var remedy = check.Faults.Exists(fault => fault.Code == "overlap")
            ? $"correct the rows, choose among them with {settings.Where}, or, if they are copies, count them once with {settings.CountOnce}"
            : "correct the rows";
        return check.Faults.Count == 0
            ? check
            : throw reader.Source.Refusal($"{HistoryNotices.Listed(check.Faults.Select(fault => fault.Message))}; {remedy}");
    }

    /// <summary>Each group's histories as another kind of sample, which cannot itself tell of gaps.</summary>
    public Grouped<T> Build<T>(Func<Histories, T> sampleOf)
        where T : SurvivalResult => Grouped.From(Checked().Build().Groups.Select(group => new Group<T>(group.Name, sampleOf(group.Value))));

    /// <summary>
    /// The spells in the order of their last rows, with those that only continue each other joined. Rows never at risk stay as they are.
    /// </summary>
    public Leg[] Spells() => [.. Checked().Spells.OrderBy(spell => spell.Row)];

    private HistoryCheck Checked()
    {
        var check = Check();
        if (HistoryNotices.Gaps(check.Gaps) is { } gaps)
        {
            reader.Notices.Add(gaps with { Message = $"{reader.Source.Name}: f{gaps.Message[1..]}" });
        }

        return check;
    }

    private void AddDated()
    {
        var starts = dated.GroupBy(each => each.Row.Subject, each => each.Origin)
            .Where(origins => origins.Min() < origins.Max())
            .ToDictionary(origins => origins.Key, origins => origins.Min());
        foreach (var (row, origin) in dated)
        {
            Builder.Add(!starts.TryGetValue(row.Subject, out var first) ? row with { Entry = isLog ? null : row.Entry }
                : clock == Clock.OfEachRow ? row with { Subject = $"{row.Subject} from {GroupNames.Of(new DateTime((long)origin))}" }
                : row with { Entry = Later(row.Entry!.Value, origin - first), Time = Later(row.Time, origin - first) });
        }

        if (starts.Count > 0 && clock != Clock.OnlyForOrder)
        {
            var timing = clock == Clock.OfTheSubject ? "time runs from each subject's first"
                : $"each start counted as an item, timed from it; to follow subjects on, give each one start date, and its spells' own with {reader.Source.Settings.Entry}";
            reader.Notices.Add(
                reader.Source.Notice(
                    "several-start-dates", $"rows of {Rounded.Count(starts.Count, "subject")} have different start dates, and {timing}"));
        }
    }

    // By way of whole milliseconds, so that one date gives one time from whichever start.
    private double Later(double time, double ticks)
    {
        var perUnit = columns.Dates!.Unit.Ticks();
        return Math.Round(((time * perUnit) + ticks) / TimeSpan.TicksPerMillisecond) * TimeSpan.TicksPerMillisecond / perUnit;
    }
}
