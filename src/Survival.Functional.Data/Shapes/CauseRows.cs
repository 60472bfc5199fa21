namespace Survival.Functional.Data;

/// <summary>Reads rows whose event column holds a cause.</summary>
/// <remarks>0 and the words for it mean censored, unless the event values list the causes or a column of censoring says.</remarks>
internal sealed class CauseRows
{
    private const int WordsShown = 12;

    private readonly RowReader reader;
    private readonly ObservationColumns columns;
    private readonly GroupColumn causes;
    private readonly ObservationRows rows;
    private readonly StratumCells cells;
    private readonly bool hasStatus;
    private readonly bool blankIsCensored;
    private readonly int? endDate;
    private readonly HashSet<string> seen = [];
    private readonly HashSet<string> wordsForNone = [];
    private readonly Dictionary<string, string?> meanings = [];
    private string? censoringLetter;
    private bool hasNamedCause;

    public CauseRows(RowReader reader, ObservationColumns columns, string? strata)
    {
        var settings = reader.Source.Settings;
        if (columns.EventCount is not null || columns.GroupColumns.Count > 0)
        {
            throw Require.Refusal($"Causes need a column of their own: name it with {settings.Event}, counts with {settings.Weight}, and groups with {settings.Group}.");
        }

        (this.reader, this.columns) = (reader, columns);
        (hasStatus, blankIsCensored) = (columns.Censored is not null || columns.HasEventValues, columns.Status == StatusRule.BlankIsCensored);
        rows = new(reader, hasStatus && columns.Censored is null ? columns : columns with { Event = ObservationColumns.Default.Event }, readsStatus: hasStatus);
        causes = new(reader, reader.Column(columns.Event, $"; name the column of causes with {settings.Event}"), "cause", WorkLimits.Causes);
        endDate = columns.Dates is { } dates ? reader.Find(dates.End) : null;
        cells = new(reader, rows, strata);
        reader.Dropped.Advise(causes.Column, StatusColumn.BlankAdvice(settings));
        rows.TakeTallies();
    }

    public ObservationRows Rows => rows;

    /// <summary>The labels that were taken for censoring.</summary>
    public HashSet<string> CensoredLabels { get; } = [];

    /// <summary>Whether the causes are states, among which a word such as "alive" may be one.</summary>
    public bool AreStates { get; init; }

    public Grouped<CauseTable> Pooled() => Strata().PoolStrata();

    public Grouped<Grouped<CauseTable>> Strata()
    {
        if (SubjectSpells.IfSeveral(reader, rows, columns) is { } spells)
        {
            foreach (var row in All())
            {
                spells.Add(rows.Current, row.Item.Cause, row.Cell);
            }

            return cells.Split(spells.Build(histories => histories.ToCauseTable()));
        }

        var all = columns.NearTies == NearTieRule.Merge ? MergeNearTies([.. All()]) : All();
        if (columns is { Weighting: Weighting.Frequency, Cluster: null })
        {
            return cells.Split(CauseTable.ByGroup(all.Select(row => new GroupedCauseObservation(row.Cell, new(row.Item.Spell.Time, row.Item.Cause, row.Item.Spell.Entry, row.Item.Spell.Weight)))));
        }

        var tallies = new SampledTallies();
        foreach (var (cell, item, people) in all)
        {
            tallies.Add(cell, item, people);
        }

        return cells.Split(tallies.Build((items, census) => CauseTable.FromItems(items).With(census)));
    }

    /// <summary>Moves times that differ only by arithmetic noise to one time, across all groups.</summary>
    private static IEnumerable<CauseRow> MergeNearTies(CauseRow[] all)
    {
        double[] times = [.. all.SelectMany(row => new[] { row.Item.Spell.Entry, row.Item.Spell.Time }).Distinct().Order()];
        var targets = NearTies.Targets(times);
        double Moved(double time) => targets[Array.BinarySearch(times, time)];
        Spell Shifted(Spell spell) => spell with { Time = Moved(spell.Time), Entry = Moved(spell.Entry) };
        return all.Select(row => row with { Item = row.Item with { Spell = Shifted(row.Item.Spell) } });
    }

    /// <summary>The observations, each under the name of its cell.</summary>
    public IEnumerable<CauseRow> All()
    {
        var (anyRow, anyCensored) = (false, false);
        while (rows.MoveNext())
        {
            var item = rows.Current;
            var isBlank = blankIsCensored ? reader.IsLeftEmpty(causes.Column, "censored") : reader.IsMissing(causes.Column);
            if (isBlank && !blankIsCensored && item.IsEvent && reader.SkipsMissing(causes.Column))
            {
                continue;
            }

            var cause = isBlank || rows.IsCut || (hasStatus && !item.IsEvent) ? null : Cause();
            if (item.IsEvent ? cause is null && (hasStatus || columns.Status == StatusRule.AllEvents) : cause is not null && endDate is null)
            {
                throw reader.Refusal(causes.Column, item.IsEvent ? "means censored, but the row is marked as an event" : "is a cause, but the time is marked as censored");
            }

            // A cause after the study's end is censored at it, but one without a date may have come before.
            if (cause is not null && endDate is { } end && reader.IsMissing(end))
            {
                throw reader.Refusal(end, DateTimes.UndatedEvent);
            }

            if (cause is null && !rows.IsCut && CensoredLabels.Count < WorkLimits.Causes)
            {
                CensoredLabels.GetAlternateLookup<ReadOnlySpan<char>>().Add(reader.Span(causes.Column));
            }

            (anyRow, anyCensored) = (true, anyCensored || (!rows.IsCut && (!item.IsEvent || cause is null)));
            var (sampled, hasCause) = (rows.Item, item.IsEvent && cause is not (null or "0"));
            yield return new(
                cells.CellOf(rows.Group),
                new(sampled.Spell with { IsEvent = hasCause }, sampled.Cluster, hasCause ? cause : null),
                rows.People);
        }

        GroupColumn.NoteSimilar(reader, seen, AreStates ? "events" : "causes");
        if (AreStates && wordsForNone.Count > 1)
        {
            var words = CellText.Listed([.. wordsForNone.Order(StringComparer.Ordinal)], WordsShown);
            reader.Notices.Add(reader.Source.Notice(
                "several-censoring-codes", $"{words} were all taken as no event; if one is a state, list the states with {reader.Source.Settings.EventValues}"));
        }

        if (anyRow && !hasStatus && columns.Status != StatusRule.AllEvents && (!anyCensored || seen.Count == 0))
        {
            reader.Notices.Add(anyCensored ? ObservationRows.NoEvents(reader.Source) : reader.Source.Notice(
                "none-censored", $"no row has the cause 0, so none is censored; if another code means censored, list the causes with {reader.Source.Settings.EventValues}"));
        }
    }

    private string? Cause()
    {
        var label = causes.Read();
        if (meanings.TryGetValue(label, out var known))
        {
            return known;
        }

        var status = StatusWords.Of(label);

        // F and N mean no beside T and Y, but beside other labels they may be causes themselves.
        var isLetter = status == Status.No && label is [var letter] && char.IsAsciiLetter(letter);
        var isCause = isLetter ? hasStatus : (AreStates && columns.HasEventValues) || status is not (Status.No or Status.Censored);
        censoringLetter ??= isLetter && !isCause ? label : null;
        hasNamedCause |= isCause && status != Status.Yes;
        if (censoringLetter is not null && hasNamedCause)
        {
            throw reader.Refusal(causes.Column, $"leaves it in doubt whether {censoringLetter} is a cause or means censored; list the causes with {reader.Source.Settings.EventValues}");
        }

        var name = StatusWords.Canonical(label);
        (isCause ? seen : wordsForNone).Add(name);
        return meanings[label] = isCause ? name : null;
    }
}

/// <summary>An observation with its cause, the name of its cell, and the number of people that it stands for.</summary>
internal readonly record struct CauseRow(string Cell, SampledItem Item, double People);
