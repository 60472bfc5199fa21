using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The file and the options that say which of its columns make an observation.</summary>
internal sealed class ObservationOptions
{
    private readonly Option<string?> time = Options.Text("--time", "COLUMN", "The time of the event or censoring. Default: time.");
    private readonly Option<string?> status = Options.Text("--event", "COLUMN", "Whether follow-up ended with the event. Default: event.");
    private readonly Option<string?> eventValue = Options.Text("--event-value", "VALUE,…", "The status that means the event; any other means censored.");
    private readonly Option<string?> censored = Options.Text("--censored", "COLUMN", "A status in which 1 means censored and 0 the event, as in CNSR.");
    private readonly Option<string?> entry = Options.Text("--entry", "COLUMN", "The time of late entry, or its date with --start-date.");
    private readonly Option<string?> weight = Options.Text("--weight", "COLUMN", "The weight of each row.");
    private readonly Option<string?> group = Options.Text("--group", "COLUMN", "The group of each row.");
    private readonly Option<bool> mergeNearTies = Options.Flag("--merge-near-ties", "Join times that differ only by arithmetic noise.");
    private readonly Option<string?> startDate = Options.Text("--start-date", "COLUMN", "The date of time 0, in place of --time.");
    private readonly Option<string?> endDate = Options.Text("--end-date", "COLUMN", "The date of the event or censoring.");
    private readonly Option<string?> studyEnd = Options.Text("--study-end", "DATE", "Censor rows with no end date, or a later one, at this date, as 2024-12-31.");

    private readonly Choice<Weighting> weighting = Options.Choice(
        "--weighting", "What weights mean: repeated rows, or sampled items with robust variances.", ("frequency", Weighting.Frequency), ("sampling", Weighting.Sampling));

    private readonly Choice<TimeUnit> unit = Options.Choice(
        "--unit",
        "The unit of times between dates.",
        ("days", TimeUnit.Days),
        ("weeks", TimeUnit.Weeks),
        ("months", TimeUnit.Months),
        ("years", TimeUnit.Years),
        ("hours", TimeUnit.Hours),
        ("minutes", TimeUnit.Minutes),
        ("seconds", TimeUnit.Seconds));

    public ObservationOptions(Command command, Terminal terminal, bool takesSeveral = false)
    {
        foreach (var option in new Option[] { time, status, eventValue, censored, entry, weight, weighting, group, mergeNearTies, startDate, endDate, studyEnd, unit })
        {
            command.Add(option);
        }

        Source = new(command, terminal, takesSeveral);
    }

    public SourceOptions Source { get; }

    public ObservationColumns Columns(ParseResult parsed) => new()
    {
        Time = parsed.GetValue(time) ?? ObservationColumns.Default.Time,
        Event = parsed.GetValue(status) ?? ObservationColumns.Default.Event,
        EventValues = parsed.GetValue(eventValue) is { } values ? [.. values.Split(',', StringSplitOptions.TrimEntries)] : [],
        Censored = parsed.GetValue(censored),
        Entry = parsed.GetValue(entry),
        Weight = parsed.GetValue(weight),
        Weighting = weighting.Read(parsed),
        Group = parsed.GetValue(group),
        Dates = Dates(parsed),
    };

    /// <summary>Whether <c>--merge-near-ties</c> is given. <see cref="ReadTables"/> obeys it; a command that reads rows itself must.</summary>
    public bool MergesNearTies(ParseResult parsed) => parsed.GetValue(mergeNearTies);

    /// <summary>A table per group; without <c>--group</c>, one group named <c>all</c>. A saved tally keeps its own groups.</summary>
    public Grouped<EventTable> ReadTables(ParseResult parsed)
    {
        var path = Source.Paths(parsed)[0];
        var reading = Source.ReadTables(parsed, path, Columns(parsed));
        if (reading.Tables.Groups.Count == 0)
        {
            var name = PostgresAddress.Is(path) ? "The table" : new DataSource(path).Name;
            throw Require.Refusal($"{name}: the sample is empty, as {(reading.DroppedRows > 0 ? "every row has a missing value" : "there are no rows of data")}.");
        }

        return Tidied(parsed, reading.Tables);
    }

    /// <summary>The tables, with near ties merged if that is asked for.</summary>
    public Grouped<EventTable> Tidied(ParseResult parsed, Grouped<EventTable> tables) => MergesNearTies(parsed) ? Grouped.MergeNearTies(tables) : tables;

    private DateColumns? Dates(ParseResult parsed)
    {
        if ((parsed.GetValue(startDate), parsed.GetValue(endDate)) is not ({ } start, { } end))
        {
            return (parsed.GetValue(startDate) ?? parsed.GetValue(endDate) ?? parsed.GetValue(studyEnd)) is null && unit.Read(parsed) == TimeUnit.Days
                ? null
                : throw Require.Refusal($"Times from dates, {unit.Name} and {studyEnd.Name} need both {startDate.Name} and {endDate.Name}.");
        }

        return parsed.GetValue(time) is null
            ? new(start, end) { Unit = unit.Read(parsed), StudyEnd = parsed.GetValue(studyEnd) is { } text ? Date(text) : null }
            : throw Require.Refusal($"{startDate.Name} and {endDate.Name} stand in for {time.Name}; use one or the other.");
    }

    private DateTime Date(string text) => (DateText.Parse(text) is { Order: not DateOrder.Detect, HasShortYear: false } date ? date.In(date.Order) : null)
        ?? throw Require.Refusal($"{studyEnd.Name} is \"{text}\"; write a date as 2024-12-31.");
}
