using System.Globalization;
using System.Text.RegularExpressions;

namespace Survival.Functional.Tests;

/// <summary>In a <c>console</c> block, each <c>$ survival</c> line is run as a process, and must print the lines under it and draw the figure that the page shows.</summary>
/// <remarks>It must end with 0, with 2 if an error is shown, or with the code under a following <c>$ echo $?</c>.</remarks>
public partial class ConsolePages
{
    private const string Prompt = "$ survival ";

    public static TheoryData<string> Pages => Page.With("console");

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_print_what_the_page_shows(string name)
    {
        using var scratch = new Scratch();
        foreach (var lines in new Page(name).Code("console").Select(block => block.Lines))
        {
            foreach (var (index, line) in lines.Index().Where(line => line.Item.StartsWith(Prompt, StringComparison.Ordinal)))
            {
                var shown = lines.Skip(index + 1).TakeWhile(next => !next.StartsWith('$')).ToArray();
                var command = line[Prompt.Length..].Split(" > ");
                var arguments = Argument().Matches(command[0]).Select(match => match.Groups["text"].Value);
                var (exitCode, printed) = scratch.Dotnet([Path.Combine(AppContext.BaseDirectory, "Survival.Functional.Cli.dll"), .. arguments]);
                var expectedCode = lines.Skip(index + 1 + shown.Length).ToArray() is ["$ echo $?", var code, ..] ? code
                    : shown.Any(each => each.StartsWith("error:", StringComparison.Ordinal)) ? "2"
                    : "0";
                Assert.True(exitCode.ToString(CultureInfo.InvariantCulture) == expectedCode, $"{line}\nended with {exitCode}:\n{printed}");

                // A command with nothing under it is shown for the file that it writes.
                Page.AssertPrinted(shown.Any(each => each.Length > 0) ? shown : ["…"], printed);
                if (command is [_, var file])
                {
                    File.WriteAllText(Path.Combine(scratch.Folder, file), printed);
                }
            }
        }

        foreach (var figure in new Page(name).Links.Where(path => path.StartsWith("docs/", StringComparison.Ordinal) && path.EndsWith(".svg", StringComparison.Ordinal)))
        {
            var drawn = Path.Combine(scratch.Folder, Path.GetFileName(figure));
            Assert.True(File.Exists(drawn) && File.ReadAllText(drawn) == File.ReadAllText(Samples.Path(figure)).ReplaceLineEndings("\n"), $"{figure} is not what the page's command draws.");
        }
    }

    [GeneratedRegex("""
        "(?<text>[^"]*)"|'(?<text>[^']*)'|(?<text>\S+)
        """)]
    private static partial Regex Argument();
}
