using System.Globalization;
using Survival.Functional.Cli;

namespace Survival.Functional.Tests;

public class HelpTests
{
    private static IEnumerable<string> Commands => SurvivalTool.Root(new(TextWriter.Null, TextWriter.Null)).Subcommands.Select(command => command.Name);

    [Fact]
    public void Help_leads_with_examples_and_groups_the_options() => Assert.Equal(
        [
            "Examples:",
            "Usage:",
            "Analysis:",
            "Columns:",
            "Times from dates:",
            "Groups:",
            "Choosing rows:",
            "Joining a second table:",
            "Output:",
            "Chart:",
            "Reading the file:",
            "Database:",
        ],
        ToolRun.Of("km", "--help").Output.Split('\n').Where(line => line is [not ' ', .., ':']));

    [Fact]
    public void Every_command_has_two_examples_that_run()
    {
        using var folder = new ScratchFolder();
        folder.With("theirs.csv", ToolRun.Of("km", Samples.Path("samples/leukemia.csv"), "--group", "arm", "--format", "csv").Output);
        string Placed(string word) => Path.GetExtension(word) is not [_, >= 'a' and <= 'z', ..] ? word : File.Exists(Samples.Path("samples/" + word)) ? Samples.Path("samples/" + word) : folder[word];
        Assert.All(Commands, command =>
        {
            Assert.Equal(2, Examples.Of(command).Length);
            Assert.All(Examples.Of(command).Select(line => ToolRun.Of([command, .. line.Split(' ').Select(Placed)])), run => Assert.True(run.ExitCode == 0, run.Error));
        });
    }

    [Theory]
    [InlineData("survival co", "compare cox completion")]
    [InlineData("survival km data.csv --gro", "--group --group-order --group-columns")]
    [InlineData("survival km data.csv --format ", "table csv json markdown")]
    [InlineData("survival compare data.csv --test t", "tarone-ware")]
    [InlineData("survival km --plot ", "")]
    [InlineData("survival km da", "")]
    public void The_shell_is_told_what_may_come_next(string line, string expected) =>
        Assert.Equal(expected.Split(' ', StringSplitOptions.RemoveEmptyEntries), ToolRun.Of("[suggest]", line).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries));

    [Theory]
    [InlineData(true, 35)]
    [InlineData(false, 103)]
    public void A_long_table_is_shortened_only_on_a_screen(bool isWatched, int lines)
    {
        using var folder = new ScratchFolder();
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        var file = folder.With("d.csv", "time,event\n" + string.Concat(Enumerable.Range(1, 100).Select(time => FormattableString.Invariant($"{time},1\n"))));
        Assert.Equal(0, SurvivalTool.Run(["km", file], new(output, TextWriter.Null) { IsWatched = isWatched }));
        Assert.Equal(lines + (isWatched ? 1 : 0), output.ToString().Count('\n'));
        Assert.Equal(isWatched, output.ToString().Contains("To see all 100 rows", StringComparison.Ordinal));
    }

    [Fact]
    public void Markdown_is_a_format() =>
        Assert.StartsWith("| test | statistic | df | p_value |\n| :-- | --: | --: | --: |\n| log-rank | 16.7929 | 1 |", ToolRun.Of("compare", Samples.Path("samples/leukemia.csv"), "--group", "arm", "--format", "markdown").Output, StringComparison.Ordinal);
}
