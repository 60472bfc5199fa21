using System.CommandLine;
using Survival.Functional.Cli;

namespace Survival.Functional.Tests;

/// <summary>docs/reference/commands.md is the tool's own help, with the options that several commands share listed once.</summary>
public class CommandReferenceTests
{
    private const string EndOfProse = "-->\n";

    [Fact]
    public void The_page_says_what_the_help_says()
    {
        var (page, received) = (File.ReadAllText(Samples.Path("docs/reference/commands.md")), Samples.Path("docs/reference/commands.received.md"));
        var expected = page[..(page.IndexOf(EndOfProse, StringComparison.Ordinal) + EndOfProse.Length)] + string.Concat(Sections());
        File.Delete(received);
        if (page != expected)
        {
            File.WriteAllText(received, expected);
        }

        Assert.True(page == expected, "docs/reference/commands.md is out of date; replace it with docs/reference/commands.received.md.");
    }

    private static IEnumerable<string> Sections()
    {
        var commands = SurvivalTool.Root(new(TextWriter.Null, TextWriter.Null)).Subcommands;
        var users = commands.SelectMany(command => Rows(command).Select(row => (Row: row, command.Name))).ToLookup(pair => pair.Row, pair => pair.Name);
        var shared = users.Where(row => row.Count() > 1).GroupBy(row => string.Join(", ", row), row => row.Key).ToArray();
        foreach (var command in commands)
        {
            var sets = string.Join(", ", shared.Where(set => users[set.First()].Contains(command.Name)).Select(Title));
            yield return $"\n## survival {string.Join(' ', command.Arguments.Select(argument => argument.Name).Prepend(command.Name))}\n\n{command.Description}\n"
                + TableOf([.. Rows(command).Where(row => users[row].Count() == 1)])
                + (sets.Length > 0 ? $"\n[Shared options](#shared-options): {sets}\n" : "");
        }

        yield return "\n## Shared options\n";
        foreach (var set in shared)
        {
            yield return $"\n### {Title(set)}\n\nFor {set.Key}.\n{TableOf([.. set])}";
        }
    }

    private static string Title(IEnumerable<Row> set) => $"`{set.First().Name}`" + (set.Count() > 1 ? " etc." : "");

    private static IEnumerable<Row> Rows(Command command) => command.Arguments
        .Select(argument => new Row(argument.Name, null, argument.Description))
        .Concat(command.Options.Where(option => !option.Hidden).Select(option => new Row(option.Name, option.HelpName, option.Description)));

    private static string TableOf(Row[] rows) => rows.Length == 0 ? "" : "\n| Option | Meaning |\n| --- | --- |\n"
        + string.Concat(rows.Select(row => $"| `{Escaped($"{row.Name} {row.Value}".TrimEnd())}` | {Escaped(row.Meaning ?? "")} |\n"));

    private static string Escaped(string text) => text.Replace("|", "\\|", StringComparison.Ordinal);

    private sealed record Row(string Name, string? Value, string? Meaning);
}
