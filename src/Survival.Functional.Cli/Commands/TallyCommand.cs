using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival tally</c>.</summary>
internal static class TallyCommand
{
    public static Command Create(Terminal terminal)
    {
        var destination = new OutputPath("--out") { HelpName = "FILE.json", Description = "Where to save the tally. Default: standard output.", MergesTallies = true };
        var explain = Options.Flag("--explain", "Print the query and PostgreSQL's plan for it, without running it.");
        var command = new Command("tally", "Save counts per time as JSON, merging several files or saved tallies.") { destination, explain };
        var input = new ObservationOptions(command, terminal, takesSeveral: true);

        command.SetAction(parsed =>
        {
            var (paths, columns) = (input.Source.Paths(parsed), input.Columns(parsed));
            if (parsed.GetValue(explain))
            {
                terminal.Output.Write(paths is [var address] && PostgresAddress.Is(address)
                    ? input.Source.Using(parsed, address, source => Explain(source, columns))
                    : throw Refusal.Of($"{explain.Name} needs FILE to be one PostgreSQL address."));
                return;
            }

            RequireDistinct(paths);
            if (paths.Length > 1 && columns.Cut == Cut.Median)
            {
                throw new InvalidInputException("Each file has its own median, so their groups would not match; give --cut a number.");
            }

            // Near ties and the order of groups are settled across all files, each of which may lack some groups.
            var each = Shape.Tables(paths.Length == 1 ? columns : columns with { NearTies = NearTieRule.Keep, GroupOrder = [] });
            var tables = Merged(paths, path => input.Source.Read(parsed, path, each).Sample);
            tables = paths.Length == 1 || (columns.NearTies == NearTieRule.Keep && columns.GroupOrder.Count == 0) ? tables : Settled(tables, columns);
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

    private static string Explain(DataSource source, ObservationColumns columns)
    {
        using var query = source.CreateCommand(Shape.Tables(columns));
        return PostgresServer.Explain(query);
    }

    private static Grouped<EventTable> Settled(Grouped<EventTable> tables, ObservationColumns columns)
    {
        using var saved = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(TallyFile.ToJson(tables)));
        return DataSource.FromStream(saved, "The merged tally").Read(Shape.Tables(new() { NearTies = columns.NearTies, GroupOrder = columns.GroupOrder })).Sample;
    }

    // By halves, so that many files cost N log N.
    private static Grouped<EventTable> Merged(ReadOnlySpan<string> paths, Func<string, Grouped<EventTable>> read) =>
        paths is [var only] ? read(only) : Grouped.Merge(Merged(paths[..(paths.Length / 2)], read), Merged(paths[(paths.Length / 2)..], read));

    private static void RequireDistinct(string[] paths)
    {
        if (paths.GroupBy(path => File.Exists(path) ? Path.GetFullPath(path) : path).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw Refusal.Of($"{repeated.First()} is named twice, which would count its items twice.");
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
