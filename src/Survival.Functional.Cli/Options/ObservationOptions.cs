using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The file and the options that say which of its columns make an observation.</summary>
internal sealed class ObservationOptions
{
    private readonly Option<string?> time = Options.Text("--time", "COLUMN", "The time of the event or censoring. Default: time.");
    private readonly Option<string?> censorTime = Options.Text(
        "--censor-time",
        "COLUMN",
        "The time of censored rows, if it has its own column. Without a status, a filled --time is the event.");
    private readonly Option<string?> status = Options.Text("--event", "COLUMN", "Whether follow-up ended with the event. Default: event.");
    private readonly Option<string[]> censoredValue = Options.Repeated(
        "--censored-value",
        "VALUE,…",
        "The status that means censored; any other is the event, or a cause.");
    private readonly Option<string[]> eventValue = Options.Repeated(
        "--event-value",
        "VALUE,…",
        "The status that means the event; any other means censored. May be repeated.");
    private readonly Option<string?> censored = Options.Text(
        "--censored",
        "COLUMN",
        "A status in which 1 means censored and 0 the event, as in CNSR.");
    private readonly Option<bool> blankCensored = Options.Flag("--blank-censored", "An empty status means censored.");
    private readonly Option<bool> allEvents = Options.Flag("--all-events", "Every row is an event, and there is no status.");
    private readonly Option<string?> eventCount = Options.Text(
        "--event-count",
        "COLUMN",
        "How many events each row counts, in place of a status.");
    private readonly Option<string?> censoredCount = Options.Text("--censored-count", "COLUMN", "How many censorings each row counts.");
    private readonly Option<string?> entry = Options.Text("--entry", "COLUMN", "The time of late entry, or its date with --start-date.");
    private readonly Option<string?> weight = Options.Text("--weight", "COLUMN", "The weight of each row.");
    private readonly Option<string?> groupColumns = Options.Text(
        "--group-columns",
        "COLUMN,…",
        "A column for each group, with the status in that group's rows.");
    private readonly Option<bool> mergeNearTies = Options.Flag("--merge-near-ties", "Join times that differ only by arithmetic noise.");
    private readonly Option<string?> startDate = Options.Text("--start-date", "COLUMN", "The date of time 0, in place of --time.");
    private readonly Option<string?> endDate = Options.Text("--end-date", "COLUMN", "The date of the event or censoring.");
    private readonly Option<string?> censorDate = Options.Text(
        "--censor-date",
        "COLUMN",
        "The date of censored rows, if it has its own column.");
    private readonly Option<string?> studyEnd = Options.Text(
        "--study-end",
        "DATE",
        "Censor rows with no end date, or a later one, at this date, as 2024-12-31.");
    private readonly Choice<TimeUnit> unit = UnitOption();
    private readonly GroupOptions groups;

    private readonly Choice<Weighting> weighting = WeightingOption();
    private readonly Option<string?> cluster = ClusterOption();

    public ObservationOptions(Command command, Terminal terminal, bool takesSeveral = false)
    {
        command.AddUnder(
            Heading.Columns,
            time,
            censorTime,
            status,
            eventValue,
            censoredValue,
            censored,
            blankCensored,
            allEvents,
            eventCount,
            censoredCount,
            entry,
            weight,
            weighting,
            cluster,
            mergeNearTies);
        command.AddUnder(Heading.Dates, startDate, endDate, censorDate, studyEnd, unit);
        groups = new(command);
        command.AddUnder(Heading.Groups, groupColumns);
        Source = new(command, terminal, takesSeveral);
    }

    public SourceOptions Source { get; }

    public static Choice<TimeUnit> UnitOption() => Options.Choice(
        "--unit",
        "The unit of times between dates, and of durations.",
        ("days", TimeUnit.Days),
        ("weeks", TimeUnit.Weeks),
        ("months", TimeUnit.Months),
        ("years", TimeUnit.Years),
        ("hours", TimeUnit.Hours),
        ("minutes", TimeUnit.Minutes),
        ("seconds", TimeUnit.Seconds));

    public static Choice<Weighting> WeightingOption() => Options.Choice(
        "--weighting",
        "What weights mean: repeated rows, or sampled items with robust variances.",
        ("frequency", Weighting.Frequency),
        ("sampling", Weighting.Sampling));

    public static Option<string?> ClusterOption() =>
        Options.Text(
            "--cluster",
            "COLUMN,…",
            "The family, site or subject within which rows are not independent. Variances are then robust.");

    public static Option<string?> FromOption() =>
        Options.Text("--from", "COLUMN", "The state during each spell. Default: the last one entered, and at first (start).");

    public static Option<string?> StrataOption() =>
        Options.Text("--strata", "COLUMN,…", "Compare only within the strata that these columns form.");

    public ObservationColumns Columns(ParseResult parsed, string? impliedEnd = null) => new()
    {
        Time = parsed.GetValue(time) ?? ObservationColumns.Default.Time,
        CensorTime = parsed.GetValue(censorTime),
        Unit = unit.ReadIfGiven(parsed),
        Event = parsed.GetValue(status) ?? ObservationColumns.Default.Event,
        EventLists = [.. parsed.GetValue(eventValue) ?? []],
        CensoredValues = [.. parsed.GetValue(censoredValue) ?? []],
        Censored = parsed.GetValue(censored),
        Status = (parsed.GetValue(blankCensored), parsed.GetValue(allEvents)) switch
        {
            (true, true) => throw Refusal.Of($"{allEvents.Name} stands in for {blankCensored.Name}; use one or the other."),
            (var blank, var all) => blank ? StatusRule.BlankIsCensored : all ? StatusRule.AllEvents : StatusRule.Column,
        },
        EventCount = parsed.GetValue(eventCount),
        CensoredCount = parsed.GetValue(censoredCount),
        Entry = parsed.GetValue(entry),
        Weight = parsed.GetValue(weight),
        Weighting = weighting.Read(parsed),
        Cluster = parsed.GetValue(cluster),
        Group = groups.Group(parsed),
        Cut = groups.Cut(parsed),
        GroupOrder = groups.Order(parsed),
        GroupColumns = parsed.GetValue(groupColumns) is { } names ? [names] : [],
        NearTies = parsed.GetValue(mergeNearTies) ? NearTieRule.Merge : NearTieRule.Keep,
        Dates = Dates(parsed, impliedEnd),
    };

    /// <summary>A table per group; without <c>--group</c>, one group named <c>all</c>. A saved tally keeps its own groups.</summary>
    public Grouped<EventTable> ReadTables(ParseResult parsed)
    {
        var path = Source.Paths(parsed)[0];
        var reading = Source.Read(parsed, path, Shape.Tables(Columns(parsed)));
        if (reading.Sample.Groups.Count == 0)
        {
            var name = PostgresAddress.Is(path) ? "The table" : DataSource.FromFile(path).Name;
            var cause = reading.DroppedRows == 0 ? "there are no rows of data"
                : reading.Notices.Any(notice => notice.Code == "dropped-invalid") ? "every row was dropped"
                : "every row has a missing value";
            throw Refusal.Of($"{name}: the sample is empty, as {cause}.");
        }

        return reading.Sample;
    }

    private DateColumns? Dates(ParseResult parsed, string? impliedEnd)
    {
        if ((parsed.GetValue(startDate), parsed.GetValue(endDate) ?? impliedEnd) is not ({ } start, { } end))
        {
            var given = parsed.GetValue(startDate) ?? parsed.GetValue(endDate) ?? parsed.GetValue(censorDate) ?? parsed.GetValue(studyEnd);
            return given is null
                ? null
                : throw Refusal.Of(
                    $"Times from dates, {censorDate.Name} and {studyEnd.Name} need both {startDate.Name} and {endDate.Name}.");
        }

        return parsed.GetValue(time) is null
            ? new(start, end)
            {
                Unit = unit.Read(parsed),
                Censor = parsed.GetValue(censorDate),
                StudyEnd = parsed.GetValue(studyEnd) is { } text ? Date(text) : null,
            }
            : throw Refusal.Of($"{startDate.Name} and {endDate.Name} stand in for {time.Name}; use one or the other.");
    }

    private DateTime Date(string text) =>
        DateColumns.ParseDate(text) ?? throw Refusal.Of($"{studyEnd.Name} is \"{text}\"; write a date as 2024-12-31.");
}
