namespace Survival.Functional.Tests;

/// <summary>The <c>fsharp</c> blocks of a page, joined in order, are one script. F# Interactive starts slowly, so one run loads them all.</summary>
public class FSharpPages
{
    private static readonly string[] InScope = ["Survival.Functional", "Survival.Functional.Data", "Survival.Functional.Oracle"];

    [Fact]
    public void The_code_compiles_runs_and_prints_what_the_pages_show()
    {
        using var scratch = new Scratch();
        var pages = Page.All.Where(page => page.Code("fsharp").Length > 0).ToArray();
        var files = pages.Select((page, index) => Write(scratch, FormattableString.Invariant($"Page{index}.fsx"), Script(page))).ToArray();
        var libraries = InScope.Concat(["MathNet.Numerics", "Fractions", "FsCheck"]).Select(name => Path.Combine(AppContext.BaseDirectory, name + ".dll"));
        var main = Write(scratch, "All.fsx",
        [
            .. libraries.Select(path => $"#r @\"{path}\""),
            "System.Console.OutputEncoding <- System.Text.UTF8Encoding false",
            "System.Globalization.CultureInfo.CurrentCulture <- System.Globalization.CultureInfo.InvariantCulture",
            "#load " + string.Join(' ', files.Select(file => $"\"{file}\"")),
        ]);

        var (exitCode, printed) = scratch.Dotnet("fsi", main);
        Assert.True(exitCode == 0, printed);
        Page.AssertPrinted(pages.SelectMany(page => page.OutputOf("fsharp")), printed);
    }

    // The libraries under test stand in for the packages that a page references.
    private static IEnumerable<string> Script(Page page) => InScope.Select(name => "open " + name).Concat(page.Code("fsharp").SelectMany(block => block.Lines
        .Select(line => line.StartsWith("#r ", StringComparison.Ordinal) || line.StartsWith("#i ", StringComparison.Ordinal) ? "" : line)
        .Prepend(FormattableString.Invariant($"# {block.Line} \"{page.Name}\""))));

    private static string Write(Scratch scratch, string name, IEnumerable<string> lines)
    {
        File.WriteAllLines(Path.Combine(scratch.Folder, name), lines);
        return name;
    }
}
