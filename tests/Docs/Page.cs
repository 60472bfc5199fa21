using System.Text.RegularExpressions;

namespace Survival.Functional.Tests;

/// <summary>A fenced block of a page, with the number of its first line.</summary>
internal sealed record Block(string Language, int Line, string[] Lines);

/// <summary>A Markdown page of the manual, named by its path from the repository's root.</summary>
internal sealed partial record Page(string Name)
{
    public static IEnumerable<Page> All => Directory.EnumerateFiles(Samples.Path("docs"), "*.md", SearchOption.AllDirectories)
        .Where(path => !path.Contains(".received.", StringComparison.Ordinal))
        .Select(path => Path.GetRelativePath(Samples.Path(""), path).Replace('\\', '/'))
        .Order(StringComparer.Ordinal)
        .Prepend("README.md")
        .Select(name => new Page(name));

    public string Text => File.ReadAllText(Samples.Path(Name)).ReplaceLineEndings("\n");

    /// <summary>The files that the page links to or shows, by their paths from the repository's root.</summary>
    public IEnumerable<string> Links => Link().Matches(Fence().Replace(Text, ""))
        .Select(link => Path.GetRelativePath(Samples.Path(""), Samples.Path(Path.Combine(Name, "..", link.Groups["path"].Value))).Replace('\\', '/'));

    /// <summary>The fenced blocks, less those under a <c>not run</c> comment.</summary>
    private Block[] Blocks => Text is var text
        ? [.. Fence().Matches(text).Where(match => !match.Groups["skip"].Success).Select(match => new Block(
            match.Groups["language"].Value, text.AsSpan(0, match.Groups["code"].Index).Count('\n') + 1, match.Groups["code"].Value.TrimEnd('\n').Split('\n')))]
        : [];

    public static TheoryData<string> With(string language) => [.. All.Where(page => page.Code(language).Length > 0).Select(page => page.Name)];

    /// <summary>Asserts that just the shown lines were printed, blank ones aside. A line that starts with an ellipsis stands for any others.</summary>
    public static void AssertPrinted(IEnumerable<string> shown, string printed)
    {
        static IEnumerable<string> Filled(IEnumerable<string> lines) => lines.Select(line => line.TrimEnd()).Where(line => line.Length > 0);
        var pattern = Filled(shown).Select(line => line.StartsWith('…') ? @"(.*\n)*?" : Regex.Escape(line) + @"\n");
        var text = string.Concat(Filled(printed.Split('\n')).Select(line => line + "\n"));
        Assert.True(Regex.IsMatch(text, $@"\A{string.Concat(pattern)}\z"), $"The page shows\n{string.Join('\n', shown)}\nbut the output is\n{printed}");
    }

    /// <summary>The same for code, of which only some blocks show their output.</summary>
    public static void AssertPrinted(IEnumerable<string[]> blocks, string printed) =>
        AssertPrinted(blocks.SelectMany(lines => lines.Append("…")).Prepend("…"), printed);

    public Block[] Code(string language) => [.. Blocks.Where(block => block.Language == language)];

    /// <summary>The lines of each <c>output</c> block that directly follows a block in this language.</summary>
    public IEnumerable<string[]> OutputOf(string language) => Blocks is var blocks
        ? blocks.Zip(blocks.Skip(1)).Where(pair => pair.First.Language == language && pair.Second.Language == "output").Select(pair => pair.Second.Lines)
        : [];

    [GeneratedRegex(@"(?<skip><!-- not run -->\s*)?^ *```(?<language>\w*)\n(?<code>.*?)^ *```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?<path>[\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex Link();
}
