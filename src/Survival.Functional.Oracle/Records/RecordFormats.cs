using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using System.Xml.Linq;
using static Survival.Functional.HtmlRenderer;

namespace Survival.Functional.Oracle;

/// <summary>Writes a record. Every format holds all of it, with numbers at full precision.</summary>
internal static class RecordFormats
{
    private const string Style = "body{font-family:sans-serif;margin:2em}table{border-collapse:collapse}"
        + "td,th{border:1px solid #999;padding:.2em .6em;text-align:left}";

    private static readonly JsonSerializerOptions Indented = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static string Text(JsonNode node) => node.ToJsonString(Indented) + "\n";

    public static string Json(VerificationRecord record)
    {
        var root = new JsonObject();
        foreach (var (name, value) in record.Facts)
        {
            root[name] = value.Text is { } text ? JsonValue.Create(text) : JsonValue.Create(value.Number);
        }

        foreach (var (name, rows) in record.Sections)
        {
            root[name] = JsonNode.Parse(rows.ToJson());
        }

        return Text(root);
    }

    public static string Html(VerificationRecord record)
    {
        static XElement Row(string tag, IEnumerable<string> texts) => Element("tr", texts.Select(text => Element(tag, text)));
        static XElement[] Section(string name, Table table) =>
        [
            Element("h2", name),
            table.Rows.Count == 0
                ? Element("p", "None.")
                : Element("table", Row("th", table.Columns), table.Rows.Select(row => Row("td", row.Select(cell => cell.ToString())))),
        ];
        var head = Element("head", new XElement("meta", new XAttribute("charset", "utf-8")), Element("title", "Verification record"), Element("style", Style));
        var body = Element(
            "body",
            Element("h1", "Verification record"),
            Element("table", record.Facts.Select(fact => Element("tr", Element("th", fact.Name), Element("td", fact.Value.ToString())))),
            record.Sections.SelectMany(section => Section(section.Name, section.Rows)));
        return $"<!DOCTYPE html>\n{Markup.Text(Element("html", new XAttribute("lang", "en"), head, body))}\n";
    }

    public static string JUnit(VerificationRecord record)
    {
        var verdict = record.Verdict == Verdict.Failed ? new XElement("failure", Attribute("message", record.Summary)) : null;
        XElement[] tests = [Test("verdict", verdict), .. record.Columns.Select(column => Test(record, column))];
        var properties = record.Facts.Select(fact => Property(fact.Name, fact.Value)).Concat(
            from section in record.Sections
            where section.Name != "mismatches"
            from row in section.Rows.Rows.Index()
            from cell in section.Rows.Columns.Zip(row.Item)
            select Property(Invariant($"{section.Name}.{row.Index + 1}.{cell.First}"), cell.Second));
        var suite = new XElement(
            "testsuite",
            Attribute("name", "survival verify"),
            new XAttribute("tests", tests.Length),
            new XAttribute("failures", tests.Elements("failure").Count()),
            new XAttribute("errors", 0),
            new XAttribute("skipped", tests.Elements("skipped").Count()),
            new XElement("properties", properties),
            tests);
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{Markup.Text(new XElement("testsuites", suite))}\n";
    }

    private static XElement Test(VerificationRecord record, ColumnCheck column)
    {
        var lines = record.Mismatches.Where(mismatch => mismatch.Column == column.ReadAs).Select(mismatch => Markup.Legal($"{mismatch.Group}: {mismatch}"));
        return Test(
            "column " + column.Heading,
            column.ReadAs is null ? new XElement("skipped", Attribute("message", "The column was not checked."))
            : column.Mismatches > 0 ? new XElement("failure", Attribute("message", Invariant($"Mismatches: {column.Mismatches}")), string.Join('\n', lines))
            : null);
    }

    private static XElement Test(string name, XElement? fault) => new("testcase", Attribute("classname", "verify"), Attribute("name", name), fault);

    private static XElement Property(string name, Cell value) => new("property", Attribute("name", name), Attribute("value", value.ToString()));

    private static XAttribute Attribute(string name, string text) => new(name, Markup.Legal(text));
}
