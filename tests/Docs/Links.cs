using System.Text.RegularExpressions;

namespace Survival.Functional.Tests;

public partial class Links
{
    [Fact]
    public void Every_link_leads_to_a_file() => Assert.Empty(
        from page in Page.All
        from link in Link().Matches(page.Prose)
        where !Path.Exists(Samples.Path(Path.Combine(page.Name, "..", link.Groups["path"].Value)))
        select $"{page.Name}: {link.Value}");

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.Empty(Page.All.Skip(1).Select(page => page.Name).Except(Link().Matches(new Page("README.md").Prose).Select(link => link.Groups["path"].Value)));

    [GeneratedRegex(@"\]\((?<path>[\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex Link();
}
