using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Workbooks, which Files/make.py wrote, and Parquet, which DuckDB writes here.</summary>
public sealed class BinaryFileTests : IDisposable
{
    private static readonly EventTable Expected = Samples.Table("1.234 2+ 3 4.5+");

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Files => ["trial.xlsx", "trial.xls", "trial.parquet"];

    [Theory]
    [MemberData(nameof(Files))]
    public void Stored_numbers_flags_labels_and_dates_are_read(string name)
    {
        Assert.Equal(Samples.Table("3 4.5+"), EventData.Read(Saved(name), new() { Group = "arm" }).Tables["B"]);
        Assert.Equal(Expected, EventData.Read(Saved(name), new(), new() { DecimalMark = DecimalMark.Comma }).Pooled);
        Assert.Equal(Samples.Table("10 20+ 30 40+"), EventData.Read(Saved(name), new() { Dates = new("start", "end") }).Pooled);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void The_kind_is_told_from_the_bytes_even_in_a_pipe(string name)
    {
        var bytes = Binary(name);
        Assert.Equal(Expected, Read(bytes).Pooled);
        Assert.Equal(Expected, Read(Gzip(bytes)).Pooled);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_cut_short_is_refused(string name)
    {
        var bytes = Binary(name);
        ToolRun.Piped(bytes[..(bytes.Length / 2)], "km", "-").IsRefused("standard input", "damaged or cut short");
    }

    [Fact]
    public void The_first_sheet_with_data_is_read_and_the_others_are_named()
    {
        Assert.Contains("read the sheet \"Trial\"; choose among the others (Typed) with --sheet", ToolRun.Of("km", Saved("trial.xlsx")).Error, StringComparison.Ordinal);
        ToolRun.Of("km", Saved("trial.xlsx"), "--time", "weeks").IsRefused("Time, Event, Arm", "--sheet");
        ToolRun.Of("km", Saved("trial.xlsx"), "--sheet", "Other").IsRefused("the sheets are Empty, Trial, Typed");
        Km("time,event\n1,1\n", "--sheet 1").IsRefused("not a workbook");
    }

    [Theory]
    [InlineData("typed")]
    [InlineData("3")]
    public void A_chosen_sheet_may_mix_text_numbers_and_errors(string sheet)
    {
        ToolRun.Of("km", Saved("trial.xlsx"), "--sheet", sheet).IsRefused("row 4", "column \"time\"");
        Assert.Equal(Samples.Table("1.5 2.125+"), EventData.Read(Saved("trial.xlsx"), new(), new() { Sheet = sheet, Missing = MissingValues.Drop }).Pooled);
    }

    [Theory]
    [InlineData("single", "code")]
    [InlineData("exact", "event")]
    [InlineData("marked", "code")]
    public void Parquets_other_types_give_the_same_times(string time, string status) =>
        Assert.Equal(Expected, EventData.Read(Saved("trial.parquet"), new() { Time = time, Event = status }).Pooled);

    [Fact]
    public void Parquets_nulls_are_missing_and_its_blobs_refused()
    {
        ToolRun.Of("km", Saved("trial.parquet"), "--time", "gaps").IsRefused("row 2", "--drop-missing");
        ToolRun.Of("km", Saved("trial.parquet"), "--group", "blob").IsRefused("\"blob\" holds neither");
    }

    [Fact]
    public void Every_row_group_is_read()
    {
        var bytes = ParquetOf("SELECT i % 5 AS time, i % 2 = 0 AS event FROM range(10000) AS r(i)");
        Assert.Equal(EventTable.From(Enumerable.Range(0, 10_000).Select(i => new Observation(i % 5, i % 2 == 0))), Read(bytes).Pooled);
    }

    [Fact]
    public void A_footer_whose_total_was_left_at_zero_is_read_and_any_other_wrong_total_refused()
    {
        // The footer's total is the first 64-bit field (0x16) after the schema; 40 is stored as 80.
        var bytes = ParquetOf("SELECT i AS time, true AS event FROM range(40) AS r(i)");
        var footer = bytes.Length - 8 - BitConverter.ToInt32(bytes, bytes.Length - 8);
        var total = footer + bytes.AsSpan(footer).IndexOf((ReadOnlySpan<byte>)[0x16, 80]) + 1;
        bytes[total] = 0;
        Assert.Equal(40, Read(bytes).Pooled.Events);
        bytes[total] = 82;
        Refused(() => Read(bytes), "do not add up");
    }

    [Fact]
    public void A_damaged_page_can_be_asked_for_again()
    {
        // With its page and its name damaged, the search for a likely status looks into the column more than once.
        var bytes = Binary("parquet/float16.parquet");
        (bytes[24], bytes[108]) = (0x7f, (byte)'h');
        Refused(() => Read(bytes), "there is no column");
    }

    [Fact]
    public void A_sheet_past_the_limit_is_refused() =>
        Refused(() => Read(Binary("trial.xls"), options: new() { Limits = new() { SheetCells = 20 } }), "spans 5 rows of 5 cells");

    public void Dispose() => folder.Dispose();

    private string Saved(string name)
    {
        File.WriteAllBytes(folder[name], Binary(name));
        return folder[name];
    }
}
