using System.IO.Compression;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Cells of a workbook that are not what the library would make them seem.</summary>
public class WorkbookTests
{
    private const string Formula = "<c r=\"B2\"><f>A2+30</f><v></v></c>";

    private static readonly ObservationColumns Dates = new() { Dates = new("a", "b") { StudyEnd = new(2020, 12, 31) } };

    [Theory]
    [InlineData(Formula)]
    [InlineData("<c r=\"B2\"><f>A2+30</f></c>")]
    [InlineData("<c r=\"B2\" t=\"str\"><f>A2+30</f></c>")]
    [InlineData("<c r=\"B2\" s=\"1\"><f>A2+30</f><v>0</v></c>")]
    public void A_formula_with_no_saved_value_is_refused_by_cell(string cell) =>
        Refused(() => Read(Changed("unsaved-formula", Formula, cell), Dates, new() { Missing = MissingValues.Drop }), "row 2", "cell B2", "open the workbook", "save it");

    [Fact]
    public void It_does_not_matter_in_a_column_that_is_not_used() =>
        Assert.Equal(2, Read(Workbook("unsaved-formula"), new() { Dates = new("a", "a"), Status = StatusRule.AllEvents }).Pooled.Size);

    [Fact]
    public void A_formula_that_gave_an_empty_text_is_empty() =>
        Assert.Equal(Samples.Table("30 365+"), Read(Changed("unsaved-formula", Formula, "<c r=\"B2\" t=\"str\"><f>\"\"</f><v></v></c>"), Dates).Pooled);

    [Theory]
    [InlineData("#SPILL!")]
    [InlineData("#BUSY!")]
    [InlineData("#YET_TO_BE_INVENTED")]
    public void An_error_is_refused_whatever_its_name(string name) =>
        Refused(() => Read(Changed("unsaved-formula", Formula, $"<c r=\"B2\" t=\"e\"><f>A2+30</f><v>{name}</v></c>"), Dates), "row 2", "spreadsheet's error");

    [Fact]
    public void A_merged_value_holds_for_every_merged_row()
    {
        Assert.Equal(Samples.Table("30 31"), Read(Workbook("merged-end-date"), Dates).Pooled);
        Assert.Equal([new("A", Samples.Table("1 2")), new Group<EventTable>("B", Samples.Table("3 4"))], Read(Workbook("merged-group"), new() { Group = "g" }).Tables.Groups);
    }

    [Fact]
    public void A_cell_merged_sideways_is_not_taken_for_an_open_end() => Refused(() => Read(Changed("merged-end-date", "B2:B3", "A3:B3"), Dates), "row 3", "unmerge");

    [Fact]
    public void A_first_sheet_with_only_formatting_is_passed_over() => Assert.True(Read(Workbook("styled-empty-sheet")) is { Pooled.Events: > 0, Notices: [] });

    [Fact]
    public void Durations_are_read_in_the_unit()
    {
        Assert.Equal(Samples.Table("2 30"), Read(Workbook("durations"), new() { Unit = TimeUnit.Hours }).Pooled);
        Assert.Equal(1.25, Read(Workbook("durations")).Pooled.LastTime);
    }

    [Fact]
    public void An_OpenDocument_spreadsheet_is_recognised()
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            archive.CreateEntry("content.xml");
        }

        Refused(() => Read(bytes.ToArray()), "ODS", "--convert-to csv");
    }

    private static byte[] Workbook(string name) => Binary($"excel/{name}.xlsx");

    private static byte[] Changed(string name, string before, string after)
    {
        using var bytes = new MemoryStream();
        bytes.Write(Workbook(name));
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        using (var sheet = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open())
        {
            var xml = new StreamReader(sheet).ReadToEnd();
            Assert.Contains(before, xml, StringComparison.Ordinal);
            sheet.SetLength(0);
            sheet.Write(System.Text.Encoding.UTF8.GetBytes(xml.Replace(before, after, StringComparison.Ordinal)));
        }

        return bytes.ToArray();
    }
}
