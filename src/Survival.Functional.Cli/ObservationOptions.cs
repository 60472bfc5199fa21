using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The file and the options that say which of its columns make an observation.</summary>
internal sealed class ObservationOptions
{
    private readonly Option<string?> time = Options.Text("--time", "COLUMN", "The time of the event or censoring. Default: time.");
    private readonly Option<string?> status = Options.Text("--event", "COLUMN", "Whether follow-up ended with the event. Default: event.");
    private readonly Option<string?> entry = Options.Text("--entry", "COLUMN", "The time of late entry.");
    private readonly Option<string?> weight = Options.Text("--weight", "COLUMN", "The weight of each row.");
    private readonly Option<string?> group = Options.Text("--group", "COLUMN", "The group of each row.");

    public ObservationOptions(Command command, Terminal terminal)
    {
        Source = new(command, terminal);
        foreach (var option in new Option[] { time, status, entry, weight, group })
        {
            command.Add(option);
        }
    }

    public SourceOptions Source { get; }

    public ObservationColumns Columns(ParseResult parsed) => new()
    {
        Time = parsed.GetValue(time) ?? "time",
        Event = parsed.GetValue(status) ?? "event",
        Entry = parsed.GetValue(entry),
        Weight = parsed.GetValue(weight),
        Group = parsed.GetValue(group),
    };

    /// <summary>A table per group; without <c>--group</c>, one group named <c>all</c>.</summary>
    public Grouped<EventTable> ReadTables(ParseResult parsed) =>
        Source.Read(parsed, reader => EventTable.ByGroup(new ObservationRows(reader, Columns(parsed)).All()));
}
