using System.Text.Json.Nodes;

namespace Survival.Functional.Tests;

public sealed class SuiteTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public SuiteTests() => Assert.Equal("", ToolRun.Of("cases", "--suite", folder["suite"], "--count", "5", "--late-entry").Error);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_expected_table_passes_whole_and_holds_what_the_core_computes()
    {
        var tests = JsonNode.Parse(Text("manifest.json"))!["tests"]!.AsArray();
        Assert.All(tests, test =>
        {
            string[] options = [.. test!["verify"]!.AsArray().Select(word => (string)word!)];
            var (input, expected) = (Text((string)test["input"]!), Text((string)test["expected"]!));
            var run = VerifyCommandTests.Check(input, expected, [.. options, "--strict"]);
            Assert.True(run.ExitCode == 0, run.Output + run.Error);

            if (!((string)test["name"]!).StartsWith("drawn", StringComparison.Ordinal))
            {
                AssertTheCoreAgrees(input, SavedTable.Parse(expected), options);
            }
        });
        Assert.Superset(
            new HashSet<string>
            {
                "ties",
                "late-entry",
                "fractional-weights",
                "event-at-zero",
                "empty-group",
                "ends-at-zero",
                "drawn-fine-gray",
            },
            tests.Select(test => ((string)test!["name"]!).Split('/')[0]).ToHashSet());
    }

    // 1, 2+, 3, 3: S is 3/4 and then 0, and Greenwood's variance at 1 is (3/4)²/12.
    [Fact]
    public void The_exact_tables_hold_fractions_and_a_used_folder_is_refused()
    {
        var curve = SavedTable.Parse(Text("ends-at-zero/km.exact.csv")).Lines;

        Assert.Equal(["1", "1", "4", "1", "0", "3/4", "sqrt(3/64)"], curve[1][..7]);
        Assert.Equal("0", curve[2][5]);
        Assert.Equal("1", SavedTable.Parse(Text("empty-group/log-rank.csv")).Lines[1][2]);
        ToolRun.Of("cases", "--suite", folder["suite"]).IsRefused("new or empty folder");
    }

    private static void AssertTheCoreAgrees(string input, SavedTable expected, string[] options)
    {
        var header = input.Split('\n')[0].Split(',');
        string[] further = header.Contains("group") ? ["--group", "group"]
            : !header.Contains("x1") ? []
            : options.Contains("--covariates") ? ["--show", "fit"]
            : ["--covariates", "x1,x2"];
        var ours = ToolRun.On(input, options[1], [.. options[2..], .. further, "--format", "csv"]).Csv();
        foreach (var row in Enumerable.Range(1, expected.Lines.Length - 1))
        {
            bool Agrees(Dictionary<string, string> own, int column) => expected.Number(row, column) is { } right
                && own[expected.Heading(column)] is not "" and var cell
                ? Math.Abs(Samples.Number(cell) - right) < 1e-8
                : own[expected.Heading(column)] == expected.Lines[row][column] || expected.Number(row, column) is 0 or 1;
            Assert.Contains(ours, own => Enumerable.Range(1, expected.Lines[0].Length - 1).All(column => Agrees(own, column)));
        }
    }

    private string Text(string path) => File.ReadAllText(folder["suite/" + path]);
}
