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

    /// <summary>Asserts that the shown lines were printed, in order. A line that starts with an ellipsis stands for any others.</summary>
    public static void AssertPrinted(IEnumerable<string> shown, string printed)
    {
        var lines = Array.ConvertAll(printed.Split('\n'), line => line.TrimEnd());
        var next = 0;
        foreach (var line in shown.Select(line => line.TrimEnd()).Where(line => line.Length > 0 && !line.StartsWith('…')))
        {
            next = Array.IndexOf(lines, line, next) + 1;
            Assert.True(next > 0, $"The page shows\n{line}\nbut the output is\n{printed}");
        }
    }

    public Block[] Code(string language) => [.. Blocks.Where(block => block.Language == language)];

    /// <summary>The lines of each <c>output</c> block that directly follows a block in this language.</summary>
    public IEnumerable<string> OutputOf(string language) => Blocks is var blocks
        ? blocks.Zip(blocks.Skip(1)).Where(pair => pair.First.Language == language && pair.Second.Language == "output").SelectMany(pair => pair.Second.Lines)
        : [];

    [GeneratedRegex(@"(?<skip><!-- not run -->\s*)?^ *```(?<language>\w*)\n(?<code>.*?)^ *```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?<path>[\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex Link();
}
