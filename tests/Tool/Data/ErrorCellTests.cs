using System.IO.Compression;
using System.Xml.Linq;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>A formula that failed is a missing value, and never an open end, a status or a label.</summary>
public class ErrorCellTests
{
    private const string Dates = "--start-date start --end-date end --study-end 2024-01-31";

    private static readonly string[] Errors = ["#N/A", "#NULL!", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"];

    [Theory]
    [InlineData("interval", "left,right\n0,1\n2,?", "right", "")]
    [InlineData("interval", "left,right\n0,1\n?,3", "left", "--drop-missing")]
    [InlineData("km", "start,end\n2024-01-01,2024-01-11\n2024-01-01,?", "end", Dates)]
    [InlineData("km", "start,end,event\n2024-01-01,2024-01-11,1\n2024-01-01,?,0", "end", Dates + " --missing 999")]
    [InlineData("lifetable", "start,end,at_risk,events,censored\n0,1,9,1,1\n1,?,7,1,1", "end", "")]
    [InlineData("milestone", "age,reached_at_age\n14,12\n15,?", "reached_at_age", "")]
    public void Where_an_empty_cell_has_a_meaning_an_error_is_refused(string command, string rows, string column, string options) => Assert.All(Errors, error =>
    {
        var text = rows.Replace("?", error, StringComparison.Ordinal);
        Run(text, command, options).IsRefused($"line 3, column \"{column}\": \"{error}\" is a spreadsheet's error");
        ToolRun.Piped(Workbook(text), [command, "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).IsRefused($"row 3, column \"{column}\"", "spreadsheet's error");
    });

    [Fact]
    public void An_error_that_is_listed_as_missing_is_an_open_end()
    {
        Assert.Equal(Samples.Table("10 30+"), Tallied("start,end\n2024-01-01,2024-01-11\n2024-01-01,#N/A\n", Dates + " --missing #N/A"));
        Assert.Equal(
            "group,left,right,mass,survival\nall,0,1,0.5,0.5\nall,2,,0.5,0\n",
            ToolRun.Piped(Workbook("left,right\n0,1\n2,#N/A"), "interval", "-", "--missing", "#N/A", "--format", "csv").Output);
    }

    [Theory]
    [InlineData("time,event\n1,1\n?,1\n", "")]
    [InlineData("time,event\n1,1\n2,?\n", "--event-value 1")]
    [InlineData("time,event,arm\n1,1,A\n2,1,?\n", "--group arm --missing 999")]
    public void Elsewhere_an_error_is_a_missing_value(string rows, string options) => Assert.All(Errors, error =>
    {
        var text = rows.Replace("?", error, StringComparison.Ordinal);
        Km(text, options).IsRefused("line 3", "is a missing value");
        Assert.Equal(Samples.Table("1"), Tallied(text, options + " --drop-missing"));
    });

    // The least that makes an xlsx file. A cell that starts with # is stored as an error.
    private static byte[] Workbook(string text)
    {
        const string Schemas = "http://schemas.openxmlformats.org/";
        XNamespace main = Schemas + "spreadsheetml/2006/main";
        XElement Cell(string value, int column, int row) =>
            new(main + "c", new XAttribute("r", $"{(char)('A' + column)}{row}"), new XAttribute("t", value[0] == '#' ? "e" : "str"), new XElement(main + "v", value));
        var rows = text.Split('\n').Select((line, index) =>
            new XElement(main + "row", new XAttribute("r", index + 1), line.Split(',').Select((value, column) => Cell(value, column, index + 1))));

        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Add("xl/workbook.xml", $"""<workbook xmlns="{main}" xmlns:r="{Schemas}officeDocument/2006/relationships"><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>""");
            Add("xl/_rels/workbook.xml.rels", $"""
                <Relationships xmlns="{Schemas}package/2006/relationships">
                <Relationship Id="a" Type="{Schemas}officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>
                """);
            Add("xl/worksheets/sheet1.xml", new XElement(main + "worksheet", new XElement(main + "sheetData", rows)).ToString());
        }

        return bytes.ToArray();
    }
}
