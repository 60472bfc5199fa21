using System.Xml.Linq;
using static Survival.Functional.HtmlRenderer;

namespace Survival.Functional;

/// <summary>A page that needs no other file, runs no script and follows the reader's light or dark setting. It has no date, so the same data give the same bytes.</summary>
internal static class ReportPage
{
    private const string StyleSheet = """
        :root { color-scheme: light dark }
        body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 58em; margin: 0 auto; padding: 1em; overflow-wrap: break-word }
        h1 { font-size: 1.6em; line-height: 1.25; margin-bottom: .2em }
        h2 { font-size: 1.2em; margin: 1.6em 0 .3em }
        h2, h3 { break-after: avoid }
        h3 { font-size: 1em; margin: 1.2em 0 .2em }
        table { font-size: 14px }
        td { max-width: 22em }
        svg, tr { break-inside: avoid }
        @media screen and (prefers-color-scheme: dark) { body { color: #e6e6e6; background: #1b1b1b } }
        """;

    public static string Of(Analysis analysis, Chart chart, string[] notices)
    {
        var title = chart.Title.Length > 0 ? chart.Title : "Survival report";
        var head = Element(
            "head",
            Meta(("charset", "utf-8")),
            Meta(("http-equiv", "Content-Security-Policy"), ("content", "default-src 'none'; style-src 'unsafe-inline'")),
            Meta(("name", "viewport"), ("content", "width=device-width, initial-scale=1")),
            Element("title", title),
            new XElement("style", "\n" + StyleSheet + "\n"));
        var body = Element(
            "body",
            Element("h1", title),
            Element("p", Extent(analysis)),
            Section("Notices", [.. notices.Select(HtmlRenderer.Notice)]),
            HtmlRenderer.Of(chart.WithTitle("")),
            Section("Summary", [.. Summary(analysis, chart)]),
            Section("Tests", [.. Tests(analysis)]),
            Section("Methods", [.. ReportMethods.Paragraphs(analysis).Select(paragraph => Element("p", paragraph))]));
        return "<!DOCTYPE html>\n" + Markup.Text(Element("html", new XAttribute("lang", "en"), head, body)) + "\n";
    }

    private static string Extent(Analysis analysis) =>
        $"Items: {Rounded.Text(analysis.Tables.Sum(table => table.Size))}. Events: {Rounded.Text(analysis.Tables.Sum(table => table.Events))}."
        + $" Limits in brackets are {analysis.Confidence.Percent} confidence limits.";

    private static IEnumerable<XElement> Summary(Analysis analysis, Chart chart)
    {
        yield return Rows(
            analysis.Summaries.Groups,
            ["Group", "Items", "Events", "Median", $"Mean up to {Rounded.Text(analysis.Limit)}"],
            group => [group.Name, group.Value.Size, group.Value.Events, group.Value.Median.ToString(), WithLimits(group.Value.RestrictedMean?.Mean)]);

        var times = Layout.Of(chart).Frame.Horizontal.Ticks.Where(time => time > 0);
        yield return Element("h3", "Survival at the chart's times");
        yield return Rows(
            [.. from arm in analysis.Curves.Groups from time in times where time <= arm.Value.LastTime select (arm.Name, Curve: arm.Value, Time: time)],
            ["Group", "Time", "At risk", "Survival"],
            row => [row.Name, row.Time, row.Curve.EventTable.AtRiskAt(row.Time), WithLimits(row.Curve.EstimateAt(row.Time))]);
    }

    private static IEnumerable<XElement> Tests(Analysis analysis)
    {
        if (analysis.Test is { } test)
        {
            yield return Element("h3", "Log-rank test");
            yield return Element("p", new ChiSquare(test.Statistic ?? double.NaN, test.DegreesOfFreedom).ToString());
            yield return Rows(test.Groups, ["Group", "Observed events", "Expected events"], group => [group.Name, group.Observed, group.Expected]);
        }

        if (analysis.Pairs is { } pairs)
        {
            yield return Element("h3", "Pairs of groups");
            yield return Rows(pairs.Pairs, ["Group", "Against", "χ²", "p", "Adjusted p"], pair => [pair.First, pair.Second, pair.Statistic, P(pair.PValue), P(pair.AdjustedPValue)]);
        }

        if (analysis.MeanContrasts is { } contrasts)
        {
            yield return Element("h3", $"Mean up to {Rounded.Text(contrasts.Time)}, against {contrasts.Reference.Name}");
            yield return Rows(contrasts.Groups, ["Group", "Difference", "p", "Ratio", "p"], group =>
                [group.Name, WithLimits(group.Difference.Estimate), P(group.Difference.PValue), WithLimits(group.Ratio?.Estimate), P(group.Ratio?.PValue)]);
        }
    }

    private static string P(double? value) => Rounded.Probability(value);

    private static string WithLimits(Estimate? estimate) =>
        Rounded.Text(estimate?.Value) + (estimate is { Lower: { } lower, Upper: { } upper } ? $" ({Rounded.Text(lower)} to {Rounded.Text(upper)})" : "");

    private static XElement Rows<T>(IReadOnlyList<T> items, ValueList<string> columns, Func<T, Cell[]> cells) => HtmlRenderer.Of(Table.Of(items, columns, cells), int.MaxValue);

    private static XElement? Section(string heading, XElement[] content) => content.Length > 0 ? Element("section", Element("h2", heading), content) : null;

    private static XElement Meta(params (string Name, string Value)[] attributes) => new("meta", attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
