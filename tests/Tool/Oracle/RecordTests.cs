using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Survival.Functional.Tests;

public class RecordTests
{
    private const string Data = "time,event\n1,1\n2,0\n";

    // By sha256sum.
    private const string DataHash = "dcb20480e3297628df60191d5b05ddd2228e707acc120e2a061b7b355dd448b9";
    private const string Partial = "time,survival,<script>\n1,0.5001,7\n";

    [Fact]
    public void The_record_holds_the_verdict_the_inputs_and_what_was_checked()
    {
        var record = JsonNode.Parse(Record("r.json", Partial, 0, "--tolerance", "1e-3"))!;
        var columns = record["columns"]!.AsArray();

        Assert.Equal(("passed in part", 1e-3), ((string?)record["verdict"], (double?)record["tolerance"]));
        Assert.StartsWith((string)record["version"]!, typeof(Cox).Assembly.GetName().Version!.ToString(), StringComparison.Ordinal);
        Assert.Equal(("data.csv", DataHash), ((string?)record["inputs"]![0]!["name"], (string?)record["inputs"]![0]!["sha256"]));
        Assert.Equal("""[{"option":"--tolerance","value":"1e-3"}]""", record["options"]!.ToJsonString());
        Assert.Contains(record["conventions"]!.AsArray(), entry => (string?)entry!["convention"] == "level: 0.95");
        Assert.Equal([(1, 0), (1, 0), (0, 1)], columns.Select(column => ((int)column!["checked"]!, (int)column["unchecked"]!)));
        Assert.Equal(1e-4, (double)columns[1]!["largest_difference"]!, 1e-15);
    }

    [Theory]
    [InlineData("r.json")]
    [InlineData("r.html")]
    [InlineData("r.xml")]
    public void The_same_inputs_give_the_same_bytes_and_their_text_stays_text(string name)
    {
        var record = Record(name, Partial, 1, "--of", "km", "--strict");

        Assert.Equal(record, Record(name, Partial, 1, "--strict", "--of", "km", "--format", "json"));
        Assert.Contains(DataHash, record, StringComparison.Ordinal);
        Assert.DoesNotContain("<script>", record, StringComparison.Ordinal);
    }

    [Fact]
    public void JUnit_has_a_failure_for_a_wrong_column_and_skips_an_unchecked_one()
    {
        var suite = XDocument.Parse(Record("r.xml", Partial, 1)).Root!.Element("testsuite")!;

        Assert.Equal(("4", "2", "1"), ((string?)suite.Attribute("tests"), (string?)suite.Attribute("failures"), (string?)suite.Attribute("skipped")));
        Assert.Equal(["failure", null, "failure", "skipped"], suite.Elements("testcase").Select(test => test.Elements().SingleOrDefault()?.Name.LocalName));
    }

    [Fact]
    public void Standard_input_is_hashed_and_a_pass_in_JSON_is_still_an_empty_list()
    {
        using var folder = new ScratchFolder();
        var theirs = folder.With("theirs.csv", "time,survival\n1,0.5\n");
        var run = ToolRun.Piped(Encoding.UTF8.GetBytes(Data), "verify", "-", "--against", theirs, "--record", folder["r.json"], "--format", "json");

        Assert.Empty(JsonNode.Parse(run.Output)!.AsArray());
        Assert.Contains(DataHash, File.ReadAllText(folder["r.json"]), StringComparison.Ordinal);
        VerifyCommandTests.Check(Data, Partial, "--record", folder["r.txt"]).IsRefused(".json, .html or .xml");
    }

    private static string Record(string name, string theirs, int code, params string[] options)
    {
        using var folder = new ScratchFolder();
        var run = ToolRun.Of(["verify", folder.With("data.csv", Data), "--against", folder.With("theirs.csv", theirs), "--record", folder[name], .. options]);
        Assert.True(run.ExitCode == code, run.Error);
        return File.ReadAllText(folder[name]);
    }
}
