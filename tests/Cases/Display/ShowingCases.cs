using System.Xml.Linq;

namespace Survival.Functional.Tests;

public class ShowingCases
{
    [Theory]
    [InlineData("placebo", 7)]
    [InlineData("対照群", 6)]
    [InlineData("위약", 4)]
    [InlineData("e\u0301te\u0301", 3)]
    [InlineData("ﾃｽﾄ", 3)]
    [InlineData("👩\u200D🔬", 2)]
    [InlineData("a\u200Bb", 2)]
    public void Width_is_counted_in_a_terminal_s_columns(string text, int columns) => Assert.Equal(columns, TextWidth.Columns(text));

    [Fact]
    public void Wide_labels_keep_the_columns_aligned() => Assert.Equal(
        "group   time  at_risk  events  censored  entered\n"
        + "e\u0301          1        1       1         0        0\n"
        + "対照群     1        1       1         0        0",
        Groups("対照群", "e\u0301").ToTable().ToString());

    [Fact]
    public void A_long_result_is_short_in_text_and_in_HTML()
    {
        var curve = KaplanMeier.Fit(Enumerable.Range(1, 5000).Select(time => new Observation(time, true)));
        Assert.Equal(23, curve.ToString().Split('\n').Length);
        var rows = XElement.Parse(curve.ToHtml()).Descendants("tr").Select(row => row.Elements().First().Value).ToArray();
        Assert.Equal(["10", "… 4980 more rows", "4991"], rows[10..13]);
        Assert.Equal("5000", rows[^1]);
    }

    [Fact]
    public void A_thousand_groups_are_short_too()
    {
        var curves = KaplanMeier.Fit(Groups([.. Enumerable.Range(0, 1000).Select(number => FormattableString.Invariant($"{number}"))]));
        Assert.Contains("… and 980 more", curves.ToString().Split('\n'));
        Assert.InRange(curves.ToHtml().Length, 0, 40_000);
    }

    [Fact]
    public void HTML_has_the_headline_the_chart_the_table_and_the_notices()
    {
        var curve = Samples.Curve("(0,3] (0,4]+ (2,2]");
        var parts = XElement.Parse(curve.ToHtml()).Elements().ToArray();
        Assert.Equal(curve.ToString().Split('\n')[0], parts[0].Value);
        Assert.Equal("svg", Assert.Single(parts[1].Elements()).Name.LocalName);
        Assert.Equal(3, parts[2].Descendants("tr").Count());
        Assert.Equal("Notice: " + Assert.Single(curve.Notices).Message, parts[3].Value);
    }

    [Fact]
    public void Labels_stay_text_in_HTML()
    {
        const string Label = "<img src=x onerror=alert(1)>&amp;";
        var html = KaplanMeier.Fit(Groups(Label, "", "\u001b\uD800")).ToHtml();
        Assert.DoesNotContain("<img", html, StringComparison.Ordinal);
        Assert.Contains(XElement.Parse(html).Descendants("td"), cell => cell.Value == Label);
        Assert.DoesNotMatch("<(td|p|div)( [^>]*)?/>", html);
    }

    private static Grouped<EventTable> Groups(params string[] names) => EventTable.ByGroup(names.Select(name => new GroupedObservation(name, new(1, true))));
}
