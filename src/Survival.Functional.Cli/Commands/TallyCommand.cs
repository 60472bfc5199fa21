using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival tally</c>.</summary>
internal static class TallyCommand
{
    public static Command Create(Terminal terminal)
    {
        var destination = Options.Text("--out", "FILE.json", "Where to save the tally. Default: standard output.");
        var explain = Options.Flag("--explain", "Print the query and PostgreSQL's plan for it, without running it.");
        var command = new Command("tally", "Save counts per time as JSON, merging several files or saved tallies.") { destination, explain };
        var input = new ObservationOptions(command, terminal, takesSeveral: true);

        command.SetAction(parsed =>
        {
            var (paths, columns) = (input.Source.Paths(parsed), input.Columns(parsed));
            if (parsed.GetValue(explain))
            {
                terminal.Output.Write(paths is [var address] && PostgresAddress.Is(address)
                    ? input.Source.Database(parsed, address).Explain(columns)
                    : throw Require.Refusal($"{explain.Name} needs FILE to be one PostgreSQL address."));
                return;
            }

            RequireDistinct(paths);
            var tables = input.Tidied(parsed, Merged(paths, path => input.Source.ReadTables(parsed, path, columns).Tables));
            terminal.Report([.. Doubts(tables), .. tables.Notices]);
            if (parsed.GetValue(destination) is { } file and not "-")
            {
                OutputFile.Write(file, writer => TallyFile.Write(tables, writer));
            }
            else
            {
                TallyFile.Write(tables, terminal.Output);
            }
        });
        return command;
    }

    // By halves, so that many files cost N log N.
    private static Grouped<EventTable> Merged(ReadOnlySpan<string> paths, Func<string, Grouped<EventTable>> read) =>
        paths is [var only] ? read(only) : Grouped.Merge(Merged(paths[..(paths.Length / 2)], read), Merged(paths[(paths.Length / 2)..], read));

    private static void RequireDistinct(string[] paths)
    {
        if (paths.GroupBy(path => File.Exists(path) ? Path.GetFullPath(path) : path).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw Require.Refusal($"{repeated.First()} is named twice, which would count its items twice.");
        }
    }

    private static IEnumerable<Notice> Doubts(Grouped<EventTable> tables)
    {
        if (tables.Groups.Count == 0)
        {
            yield return new("empty-tally", "There are no rows, so the tally is empty.");
        }

        if (tables.Groups.Count > 1 && tables.Groups.Any(group => group.Name == Grouped.Everyone))
        {
            yield return new("ungrouped-tally", $"One group is named \"{Grouped.Everyone}\"; if a tally was saved without --group, save it again with it.");
        }
    }
}
