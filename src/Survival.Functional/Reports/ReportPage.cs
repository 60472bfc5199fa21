using System.Xml.Linq;
using static Survival.Functional.HtmlRenderer;

namespace Survival.Functional;

/// <summary>A page that follows the reader's light or dark setting on a screen, and prints black on white without cutting a table or a chart.</summary>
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
        svg, tr, .part { break-inside: avoid }
        @media screen and (prefers-color-scheme: dark) { body { color: #e6e6e6; background: #1b1b1b } }
        @page { margin: 16mm }
        @media print {
          body { font-size: 10pt; color: #000; max-width: none; padding: 0 }
          table { font-size: 9pt }
          div { overflow: visible !important }
          th, td { white-space: normal !important }
        }
        """;

    public static string Of(ReportSections sections)
    {
        var head = Element(
            "head",
            Meta(("charset", "utf-8")),
            Meta(("http-equiv", "Content-Security-Policy"), ("content", "default-src 'none'; style-src 'unsafe-inline'")),
            Meta(("name", "viewport"), ("content", "width=device-width, initial-scale=1")),
            Element("title", sections.Title),
            new XElement("style", "\n" + StyleSheet + "\n"));
        return "<!DOCTYPE html>\n" + Markup.Text(Element("html", new XAttribute("lang", "en"), head, Element("body", sections.Body()))) + "\n";
    }

    private static XElement Meta(params (string Name, string Value)[] attributes) => new("meta", attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
