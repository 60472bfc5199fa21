namespace Survival.Functional.Tests;

public class Links
{
    [Fact]
    public void Every_link_leads_to_a_file() => Assert.Empty(
        from page in Page.All
        from path in page.Links
        where !Path.Exists(Samples.Path(path))
        select $"{page.Name}: {path}");

    [Fact]
    public void The_README_lists_every_page() => Assert.Empty(Page.All.Skip(1).Select(page => page.Name).Except(new Page("README.md").Links));
}
