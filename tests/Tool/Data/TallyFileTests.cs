using System.Text;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Saved tallies, in the library and the tool.</summary>
public class TallyFileTests
{
    // Never change this file: every later release has to read it.
    private static readonly string FormatOne = File.ReadAllText(Fixture("format-1.json"));

    [Fact]
    public void Format_1_loads_and_saves_exactly()
    {
        var tables = TallyFile.FromJson(FormatOne);
        Assert.Equal(Samples.Table("0.30000000000000004×2 2 4+ (2,4]+ (3,3]"), tables["counted"]);
        Assert.Equal(EventTable.From(Samples.Parse("1×0.5 2×1.5 2 (1,3]+×2"), Weighting.Sampling), tables["sampled"]);
        Assert.Equal(FormatOne, TallyFile.ToJson(tables));
    }

    [Fact]
    public void A_tally_cut_anywhere_is_refused() => Assert.All(
        Enumerable.Range(1, FormatOne.TrimEnd().Length - 1),
        length => Refused(() => Read(FormatOne[..length]), "damaged or cut short"));

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "format version 2, but this release reads only up to 1")]
    [InlineData("\"version\": 1", "\"version\": \"1\"", "no valid \"version\"")]
    [InlineData("\"version\": 1", "\"version\": 1, \"version\": 1", "damaged")]
    [InlineData("\"sampled\"", "\"counted\"", "occurs twice")]
    [InlineData("[4, 0, 2, 0]", "[2, 0, 2, 0]", "times must increase")]
    [InlineData("[4, 0, 2, 0]", "[4, 0, -2, 0]", "row 3 must be 4 finite numbers")]
    [InlineData("[4, 0, 2, 0]", "[4, 0, 1e999, 0]", "row 3 must be 4 finite numbers")]
    [InlineData("[4, 0, 2, 0]", "[4, 0, 2]", "row 3 must be 4 finite numbers")]
    [InlineData("[2, 1, 0, 1]", "[2, 1, 0, 3]", "more items enter")]
    [InlineData("[0.30000000000000004, 2, 0, 0]", "[0, 2, 0, 1]", "enter late at time 0")]
    [InlineData("[3, 1, 0, 2, 4]", "[3, 1, 0, 3, 4]", "do not add up")]
    [InlineData("[3, 1, 0, 2, 4]", "[3, 1, 0, 2, 5]", "spell 3 is impossible")]
    [InlineData("[3, 1, 0, 2, 4]", "[2, 0, 1, 2, 4]", "spell 3 is out of order")]
    public void A_newer_or_impossible_tally_is_refused(string part, string replacement, string cause) =>
        Km(FormatOne.Replace(part, replacement, StringComparison.Ordinal)).IsRefused("data.csv", cause);

    [Fact]
    public void A_tally_survives_a_shells_redirection_and_gzip()
    {
        var expected = TallyFile.FromJson(FormatOne);
        Assert.Equal(expected, Read([0xff, 0xfe, .. Encoding.Unicode.GetBytes(FormatOne)]).Tables);
        Assert.Equal(expected, Read(Gzip([0xef, 0xbb, 0xbf, .. Encoding.UTF8.GetBytes(FormatOne)])).Tables);
    }

    [Fact]
    public void An_empty_table_and_any_name_come_back()
    {
        var tables = Grouped.From([new Group<EventTable>("\"\\\n<薬>😀", Samples.Table("1")), new("", EventTable.Empty)]);
        Assert.Equal(tables, TallyFile.FromJson(TallyFile.ToJson(tables)));
    }

    [Theory]
    [InlineData("km")]
    [InlineData("summary")]
    [InlineData("compare")]
    [InlineData("lifetable", "--width", "5")]
    public void Merged_tallies_give_what_all_the_rows_give(params string[] command)
    {
        using var folder = new ScratchFolder();
        var lines = File.ReadAllLines(Samples.Path("samples/leukemia.csv"));
        string Site(int site) => folder.With($"{site}.csv", string.Join('\n', lines.Where((_, line) => line == 0 || line % 3 == site)));
        ToolRun.Of("tally", Site(0), "--group", "arm", "--out", folder["0.json"]);
        ToolRun.Of("tally", Site(1), "--group", "arm", "--out", folder["1.json"]);
        ToolRun.Of("tally", folder["0.json"], folder["1.json"], Site(2), "--group", "arm", "--out", folder["all.json"]);

        var expected = ToolRun.Of([.. command, Samples.Path("samples/leukemia.csv"), "--group", "arm", "--format", "csv"]);
        Assert.NotEmpty(expected.Csv());
        Assert.Equal(expected, ToolRun.Of([.. command, folder["all.json"], "--format", "csv"]));
    }

    [Fact]
    public void Mistakes_in_merging_are_pointed_out()
    {
        using var folder = new ScratchFolder();
        var plain = folder.With("plain.json", TallyFile.ToJson(Samples.Table("1 2+")));
        var sampled = folder.With("sampled.json", TallyFile.ToJson(EventTable.From(Samples.Parse("1×2"), Weighting.Sampling)));
        ToolRun.Of("tally", plain, plain).IsRefused("named twice");
        ToolRun.Of("tally", plain, sampled).IsRefused("frequency weights", "sampling weights");
        ToolRun.Of("tally", plain, "--ot", "x").IsRefused("no option --ot");
        ToolRun.Of("km", "--grop", "arm", plain).IsRefused("no option --grop");
        Assert.Contains("without --group", ToolRun.Of("tally", plain, Fixture("format-1.json")).Error, StringComparison.Ordinal);
        Assert.Contains("does not apply", ToolRun.Of("km", plain, "--group", "arm").Error, StringComparison.Ordinal);
    }
}
