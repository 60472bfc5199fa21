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
        Assert.Contains("6-MP|21|9|23.0 (13.0 to not reached)|17.9 (14.9 to 21.0)", Rows(page));
        Assert.Contains("placebo|10|8|0.381 (0.183 to 0.578)", Rows(page));
        Assert.Contains("6-MP|21|9|reference|", Rows(page));
        Assert.Contains("placebo|21|21|4.82 (2.15 to 10.81)|< 0.001", Rows(page));
        Assert.Contains("χ² = 16.79 on 1 df, p < 0.001", page.Value, StringComparison.Ordinal);
        Assert.Contains("Check of proportional hazards: χ² = 0.02 on 1 df, p = 0.880", page.Value, StringComparison.Ordinal);
        Assert.Contains(Rows(page), row => row.StartsWith("6-MP|25.0|359|0.025 (", StringComparison.Ordinal));
        Assert.Contains(Rows(page), row => row.StartsWith("placebo|-9.2 (", StringComparison.Ordinal));
    }

    [Fact]
    public void Subjects_and_the_unit_have_the_users_names()
    {
        var page = Report(Leukemia, "--subjects", "children", "--time-unit", "weeks");
        Assert.Contains("Group|Children|Events|Median (weeks)|Mean up to 35 weeks", Rows(page));
        Assert.Contains("Time (weeks)", page.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value));
        Assert.DoesNotContain("item", string.Concat(page.Descendants("p").Select(paragraph => paragraph.Value)), StringComparison.OrdinalIgnoreCase);
    }

    // R's cuminc and coxph on the same rows.
    [Fact]
    public void Causes_add_the_incidences_and_covariates_the_model()
    {
        string[] trial = ["--time", "days", "--group", "arm", "--group-order", "observation", "--x-ticks", "1826"];
        var colon = File.ReadAllText(Samples.Path("samples/colon.csv"));
        var byCause = Report(colon, [.. trial, "--where", "endpoint=recurrence", "--event", "cause", "--causes"]);
        Assert.Contains(Rows(byCause), row => row.StartsWith("observation|recurrence|1826|0.544 (", StringComparison.Ordinal));
        Assert.Contains("Gray's test", byCause.Descendants("section").Last().Value, StringComparison.Ordinal);

        var adjusted = Report(colon, [.. trial, "--where", "endpoint=death", "--covariates", "age,sex,nodes"]);
        Assert.Contains("arm=levamisole+5-FU|304|123|0.68 (0.54 to 0.86)|0.001", Rows(adjusted));
        Assert.Equal(2, adjusted.Descendants().Count(element => element.Name.LocalName == "svg"));
    }

    [Fact]
    public void A_program_gets_the_same_page()
    {
        var report = Functional.Report.From(KaplanMeier.Fit(Samples.Leukemia));
        Assert.Equal(ToolRun.On(Leukemia, "report", "--group", "arm").Output, report.ToPage());
        Assert.Equal(report.WithUnit("weeks"), Functional.Report.From(KaplanMeier.Fit(Samples.Leukemia)).WithUnit("weeks"));
        Assert.Contains(report.ToMethods(), report.ToHtml(), StringComparison.Ordinal);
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
