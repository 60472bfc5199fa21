using System.Xml.Linq;

namespace Survival.Functional;

/// <summary>HTML that takes its colours from the page around it. Styles are inline, because notebooks drop or share style sheets.</summary>
internal static class HtmlRenderer
{
    /// <summary>A table that is asked for by itself may be longer than one under a chart.</summary>
    public const int MostRows = 100;

    private const string Rule = "1px solid #8888";

    // The classes stop Jupyter from reading the text between two dollar signs as mathematics.
    public static string Fragment(object content) => Markup.Text(Element("div", new XAttribute("class", "survival tex2jax_ignore mathjax_ignore"), content));

    public static XElement?[] Of(SurvivalResult result) =>
    [
        .. SurvivalResult.Shortened(result.Headline.Split('\n')).Select(line => Element("p", Style("margin:.2em 0;font-weight:600"), line)),
        result.Illustration is { } chart ? Of(chart) : null,
        Of(result.Shown, TextRenderer.ShortRows),
        .. SurvivalResult.Shortened([.. result.Notices.Select(notice => notice.Message)]).Select(Notice),
    ];

    public static XElement Of(Chart chart) => Element("div", Style("margin:.5em 0"), SvgRenderer.Draw(chart, ChartTheme.Page));

    /// <summary>Columns from <paramref name="firstFigure"/> on are aligned as numbers, though they are text.</summary>
    public static XElement Of(Table table, int mostRows, int firstFigure = int.MaxValue)
    {
        var shown = new ShownTable(table, mostRows);
        XElement Row(string tag, IEnumerable<string> texts, string style) => Element("tr", texts.Select((text, column) =>
            Element(tag, Style($"padding:.15em .6em;text-align:{(shown.IsText(column) && column < firstFigure ? "left" : "right;white-space:nowrap")}{style}"), text)));

        var rows = shown.Rows.Select(row => Row("td", row, "")).ToList();
        if (shown.Omitted > 0)
        {
            rows.Insert(shown.RowsBeforeGap, Element("tr", Element("td", new XAttribute("colspan", table.Columns.Count), Style("text-align:center;opacity:.75"), shown.Gap)));
        }

        return Element("div", Style("overflow-x:auto;margin:.5em 0"), Element(
            "table",
            Style($"border-collapse:collapse;color:inherit;font-variant-numeric:tabular-nums;border-top:{Rule};border-bottom:{Rule}"),
            Element("thead", Row("th", table.Columns, $";border-bottom:{Rule}")),
            Element("tbody", rows)));
    }

    public static XElement Notice(string message) =>
        Element("p", Style("margin:.4em 0;padding-left:.6em;border-left:3px solid #E69F00"), "Notice: " + message);

    /// <summary>An element whose strings are text. It always has an end tag, since HTML ignores the slash of an empty one.</summary>
    public static XElement Element(string name, params object?[] content)
    {
        var element = new XElement(name, content.Select(item => item is string text ? Markup.Legal(text) : item));
        if (element.IsEmpty)
        {
            element.Value = "";
        }

        return element;
    }

    private static XAttribute Style(string style) => new("style", style);
}
