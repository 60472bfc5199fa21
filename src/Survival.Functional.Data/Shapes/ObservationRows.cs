using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>Reads a reader's rows as observations. The reader stays on each one's row, so that a shape can read further columns.</summary>
internal sealed partial class ObservationRows
{
    private readonly RowReader reader;
    private readonly RowTimes times;
    private readonly StatusColumn? status;
    private readonly CountedOutcomes? counts;
    private readonly CensoringWatch? censoring;
    private readonly RowGroups? clusters;
    private readonly int? weight;
    private readonly bool isSampled;
    private readonly bool hasGroupColumns;
    private readonly bool areAllEvents;
    private readonly bool readsStatus;

    // A row of counts, or one with a column for each group, holds several observations.
    private readonly Queue<(string? Group, bool? IsEvent, double Count)> outcomes = new();
    private int[] needed;
    private bool mayBePlain;
    private int plainColumn = -1;
    private bool needsPlusSign;
    private bool hasFractionalWeight;
    private Observation rowObservation;
    private WeightSums rowWeights;
    private long events;
    private long censored;

    /// <param name="reader">The rows.</param>
    /// <param name="columns">Their columns.</param>
    /// <param name="readsStatus">False for a shape that reads the outcome itself: each row is then an event unless its times censor it.</param>
    public ObservationRows(RowReader reader, ObservationColumns columns, bool readsStatus = true)
    {
        ColumnConflicts.Check(columns, reader.Source.Settings);
        (this.reader, this.readsStatus, hasGroupColumns, areAllEvents) = (reader, readsStatus, columns.GroupColumns.Count > 0, columns.Status == StatusRule.AllEvents);
        reader.DatesAdvice = $"; for times between dates, use {reader.Source.Settings.Dates}";
        reader.HasSpells = columns.Entry is not null;
        times = columns.Dates is { } dates ? new DateTimes(reader, columns, dates, reader.Column(dates.Start)) : new NumberTimes(reader, columns);
        counts = columns.EventCount is null ? null : new(reader, columns);
        reader.HoldsCounts = counts is not null;
        status = readsStatus && counts is null && !IsStatusImplied(columns) ? new(reader, columns) : null;
        weight = reader.ColumnIfNamed(columns.Weight);
        Groups = new(reader, columns) { Listed = hasGroupColumns ? [.. status!.Columns.Select(column => reader.ColumnNames[column]).Distinct()] : null };
        needed = [.. times.Needed, .. status is { IsNeeded: true } && !hasGroupColumns ? [status.Column] : Array.Empty<int>(), .. weight is { } column ? [column] : Array.Empty<int>(), .. Groups.Columns];
        censoring = status is not null && !hasGroupColumns && !reader.Row.IsCounted && CensoringWatch.Candidate(reader) is { } unused ? new(reader, reader.Keep(unused)) : null;
        mayBePlain = status is not null && !hasGroupColumns && weight is null && reader.Source.Options.MissingTexts is null && !reader.Row.IsCounted;
        (clusters, isSampled) = (RowGroups.Clusters(reader, columns.Cluster), columns.Weighting == Weighting.Sampling);
        Need(clusters?.Columns ?? []);
        reader.CutsRows = !HasSeveralOutcomes;
        reader.Dropped.StatusOfRow = status is null || hasGroupColumns ? null : () => IsCut ? null : status.Guess();
        reader.Dropped.Kept = () => (events, censored);
    }

    public RowGroups Groups { get; }

    public RowTimes Times => times;

    /// <summary>Whether a row may hold several observations, as one of counts does.</summary>
    public bool HasSeveralOutcomes => counts is not null || hasGroupColumns;

    /// <summary>How many people the current observation stands for, whatever their sampling weights.</summary>
    public double People => !Current.Counts ? 0 : isSampled ? reader.Row.Repeats : Current.Weight;

    /// <summary>The current observation. Its weight is the sum over all the user's rows that it stands for.</summary>
    public Observation Current { get; private set; }

    public string Group { get; private set; } = Grouped.Everyone;

    /// <summary>The sum of those rows' squared weights.</summary>
    public double SquaredWeight => isSampled ? rowWeights.Squares : Current.Weight;

    /// <summary>The current row's cluster, if there are clusters. A shape that cannot use them must refuse them.</summary>
    public string? Cluster => clusters?.Read();

    /// <summary>The current observation as the jackknife needs it.</summary>
    public SampledItem Item => new(Spell.Of(Current) with { SquaredWeight = SquaredWeight }, Cluster);

    /// <summary>Has a row dropped or refused if it lacks a value in one of these further columns.</summary>
    public void Need(params int[] columns) => (needed, mayBePlain) = ([.. needed, .. columns], mayBePlain && columns.Length == 0);

    /// <summary>Lets a database add up the rows that agree in all else. Without this, each of the user's rows comes by itself.</summary>
    public void TakeTotals() => reader.TakeTotals(weight);

    /// <summary>Lets a database, or a long file, give equal rows together, for a shape that only adds them up. Fractions would then round otherwise, so a file's weights rule it out.</summary>
    public void TakeTallies()
    {
        TakeTotals();
        reader.MayCount = weight is null && counts is null && !isSampled && clusters is null ? () => censoring?.IsActive != true : null;
    }

    public IEnumerable<GroupedObservation> All()
    {
        while (MoveNext())
        {
            yield return new(Group, Current);
        }
    }

    public bool MoveNext() => reader.HasMeasurements ? MoveToSpell() : MoveToRow();

    private bool MoveToRow()
    {
        if (needsPlusSign)
        {
            RequireStatus();
        }

        while (outcomes.Count == 0)
        {
            if (!reader.Read())
            {
                Finish();
                return false;
            }

            if (plainColumn >= 0 && !reader.HasCounted && TryPlainRow())
            {
                return true;
            }

            ReadRow();
        }

        var (group, isEvent, count) = outcomes.Dequeue();
        Group = group ?? Group;
        Current = rowObservation with { IsEvent = rowObservation.IsEvent && isEvent != false, Weight = rowWeights.Sum * count };
        (events, censored) = Current.IsEvent ? (events + reader.Row.Repeats, censored) : (events, censored + reader.Row.Repeats);
        if (!reader.HasMeasurements)
        {
            Groups.Count(Current.Weight);
        }

        return true;
    }

    private bool IsStatusImplied(ObservationColumns columns)
    {
        if (areAllEvents || columns.NamesStatus || hasGroupColumns || reader.Find(columns.Event) is not null)
        {
            return areAllEvents;
        }

        if (times.ImpliesStatus)
        {
            var (code, what) = times is DateTimes ? ("status-from-dates", "every end date") : ("status-from-times", $"every value in column \"{columns.Time}\"");
            reader.Notices.Add(reader.Source.Notice(code, $"{what} was taken as an event; if a column says which are, name it with {reader.Source.Settings.Event}"));
            return true;
        }

        // Only times kept as text can have a + in place of a status. A database's lack of one is refused before the long query.
        return needsPlusSign = times is NumberTimes
            && (reader.IsJoined(reader.UsedColumns[^1]) || reader.Row.MayHoldText(reader.UsedColumns[^1]));
    }

    // A file that merely calls its status something else must not be read as all events, so there has to be a sign of censoring.
    private void RequireStatus()
    {
        needsPlusSign = false;
        if (!((NumberTimes)times).HasPlusSigns())
        {
            throw reader.NoColumn(ObservationColumns.Default.Event, StatusColumn.Advice(reader.Source.Settings));
        }
    }

    // The commonest row by far: a plain number, a one-character status that has been seen before, and a known group.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPlainRow()
    {
        if (!reader.TryPlainNumber(plainColumn, out var exit) || !status!.TryKnown(out var isEvent) || !Groups.TryKnown(out var group))
        {
            return false;
        }

        (Current, Group) = (new(exit, isEvent), group);
        events += isEvent ? 1 : 0;
        censored += isEvent ? 0 : 1;
        return true;
    }

    private void ReadRow()
    {
        if (reader.SkipsMissing(needed) || !TryOutcomes())
        {
            return;
        }

        // With several outcomes the times are read once, and censor them all only if the study ended first.
        var isEvent = outcomes.Count == 1 ? outcomes.Peek().IsEvent : null;
        if (times.Read(isEvent) is not { } observation
            || !reader.Admits(times.Spell.From, times.Spell.To, Group = reader.HasMeasurements ? Group : Groups.Read()))
        {
            outcomes.Clear();
            return;
        }

        (rowObservation, rowWeights) = (observation, reader.Total(weight));
        if (weight is not null && counts is null && !isSampled)
        {
            // Frequencies are counts if all are whole, and not all 1.
            hasFractionalWeight |= !double.IsInteger(rowWeights.Sum);
            reader.HoldsCounts = !hasFractionalWeight && (reader.HoldsCounts || rowWeights.Sum > reader.Row.Repeats);
        }

        censoring?.Observe(isEvent == true);
        plainColumn = mayBePlain && censoring?.IsActive != true && reader.Subjects?.IsActive != true && times is NumberTimes numbers ? numbers.PlainColumn : -1;
    }

    private bool TryOutcomes()
    {
        if (counts is not null)
        {
            if (counts.Read() is var (eventCount, censoredCount))
            {
                Add(true, eventCount);
                Add(false, censoredCount);
            }
        }
        else if (hasGroupColumns)
        {
            foreach (var column in status!.Columns.Where(column => !reader.IsLeftEmpty(column, "that the row is another group's")))
            {
                outcomes.Enqueue((reader.ColumnNames[column], status.Read(column), 1));
            }

            return outcomes.Count > 0 || !reader.SkipsMissing(status.Column);
        }
        else
        {
            outcomes.Enqueue((null, areAllEvents ? true : times is DateTimes { IsOpen: true } ? null : status?.Read(), 1));
        }

        return outcomes.Count > 0;
    }

    private void Add(bool isEvent, double count)
    {
        if (count > 0)
        {
            outcomes.Enqueue((null, isEvent, count));
        }
    }

    private void Finish()
    {
        status?.Finish();
        counts?.Finish();
        censoring?.Finish();
        times.Finish();
        Groups.Finish();
        clusters?.Finish();
        if (readsStatus && events == 0 && censored > 0 && status?.ExplainedNoEvents != true)
        {
            reader.Notices.Add(NoEvents(reader.Source));
        }
    }

    public static Notice NoEvents(DataSource source) => source.Notice("no-events", $"there are no events: every item is censored, so survival stays at 1");
}
