using System.Xml.Linq;

namespace Survival.Functional.Tests;

public class ReportTests
{
    private static string Leukemia => File.ReadAllText(Samples.Path("samples/leukemia.csv"));

    [Fact]
    public void The_trial_s_report_has_the_figures_that_R_gives()
    {
        var page = Report(Leukemia, "--group", "arm", "--title", "Remission");
        Assert.Equal(["Remission", "Summary", "Tests", "Methods"], Headings(page));
        Assert.Single(page.Descendants(), element => element.Name.LocalName == "svg");
        Assert.Contains("6-MP|21|9|23 (13 to not reached)|17.91 (14.87 to 20.95)", Rows(page));
        Assert.Contains("placebo|10|8|0.381 (0.1831 to 0.5778)", Rows(page));
        Assert.Contains("χ² = 16.79 on 1 df, p = 4.169e-5", page.Value, StringComparison.Ordinal);
        Assert.Contains(Rows(page), row => row.StartsWith("placebo|-9.243 (", StringComparison.Ordinal));
    }

    [Fact]
    public void One_group_has_no_tests_and_its_methods_name_none()
    {
        var page = Report(Leukemia);
        Assert.Equal(["Survival report", "Summary", "Methods"], Headings(page));
        Assert.DoesNotContain("log-rank", page.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_methods_follow_the_options()
    {
        var page = Report("time,event,from,arm\n2,1,0,a\n3,1,1,a\n4,0,0,a\n2,1,0,b\n5,0,0,b\n1,1,0,c\n6,1,0,c\n", "--group", "arm", "--entry", "from", "--level", "0.9", "--ci", "logit", "--band", "equal-precision", "--tau", "3");
        Assert.All(["90% logit", "entered late", "equal-precision", "up to 3,", "Holm"], part => Assert.Contains(part, page.Descendants("section").Last().Value, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_notice_on_the_terminal_is_on_the_page()
    {
        var run = ToolRun.On("time,event,arm\n1,1,a\nNA,1,a\n3,0,a\n2,1,b\n9,0,b\n", "report", "--group", "arm", "--drop-missing", "--tau", "5");
        var shown = XDocument.Parse(run.Output).Descendants("section").First().Elements("p").Select(notice => notice.Value["Notice: ".Length..]).ToArray();
        var printed = run.Error.TrimEnd().Split('\n');
        Assert.Equal(printed.Length, shown.Length);

        // Only the end, because the run has taken the file's folder out of what was printed.
        Assert.All(printed.Zip(shown), pair => Assert.EndsWith(pair.First["notice: ".Length..], pair.Second, StringComparison.Ordinal));
        Assert.Collection(
            shown,
            dropped => Assert.Contains("missing", dropped, StringComparison.Ordinal),
            undefined => Assert.Contains("restricted to 5 is undefined", undefined, StringComparison.Ordinal),
            leftOut => Assert.Contains("no comparison of restricted means", leftOut, StringComparison.Ordinal));
    }

    [Fact]
    public void The_page_is_self_contained_and_labels_stay_text()
    {
        const string Label = "</title><script src=x.js></script>";
        var page = Report($"time,event,arm\n1,1,{Label}\n2,1,b\n3,0,c\n", "--group", "arm", "--title", Label);
        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName is "script" or "link" or "img" || element.Attribute("href") is not null);
        Assert.Equal(Label, Headings(page)[0]);
        Assert.Contains(page.Descendants("td"), cell => cell.Value == Label);
    }

    [Fact]
    public void The_file_holds_what_would_have_been_printed()
    {
        var file = Path.GetTempFileName();
        try
        {
            Assert.Equal(new(0, "", ""), ToolRun.On(Leukemia, "report", "--out", file));
            Assert.Equal(ToolRun.On(Leukemia, "report").Output, File.ReadAllText(file));
        }
        finally
        {
            File.Delete(file);
        }
    }

    [Fact]
    public void Too_many_groups_are_refused() => ToolRun
        .On("time,event,id\n" + string.Concat(Enumerable.Range(1, 43).Select(id => FormattableString.Invariant($"1,1,{id}\n"))), "report", "--group", "id")
        .IsRefused("43 groups", "--group");

    private static XElement Report(string data, params string[] options)
    {
        var run = ToolRun.On(data, "report", options);
        Assert.True(run.ExitCode == 0, run.Error);
        return XDocument.Parse(run.Output).Root!;
    }

    private static string[] Headings(XElement page) => [.. page.Descendants().Where(element => element.Name.LocalName is "h1" or "h2").Select(heading => heading.Value)];

    private static string[] Rows(XElement page) => [.. page.Descendants("tr").Select(row => string.Join('|', row.Elements().Select(cell => cell.Value)))];
}
