using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>Tables of samples/veteran.csv as R, broom, lifelines and statsmodels saved them.</summary>
public class PeerTableTests
{
    private const string Fit = "--of cox --tolerance 1e-4";

    private static readonly string Veteran = File.ReadAllText(Samples.Path("samples/veteran.csv"));

    public static TheoryData<string, string, string> Tables => new()
    {
        { "km-r-summary", "r", "--of km" },
        { "km-broom", "broom", "--of km" },
        { "km-lifelines", "lifelines", "--of km" },
        { "km-statsmodels", "statsmodels", "--of km" },
        { "summary-r-table", "r", "--of summary" },
        { "cox-r-summary", "r", Fit },
        { "cox-broom-ratios", "broom-ratios", Fit },
        { "cox-lifelines", "lifelines", Fit },
        { "cox-statsmodels", "statsmodels", Fit + " --ties breslow" },
    };

    [Theory]
    [MemberData(nameof(Tables))]
    public void A_table_passes_whole_as_saved_and_its_layout_is_named(string file, string layout, string options)
    {
        var saved = Saved(file);
        string[] spelledOut = file.StartsWith("cox", StringComparison.Ordinal) ? ["--covariates", "arm,karno,cell"]
            : saved.Contains("arm=", StringComparison.Ordinal) ? ["--group", "arm"]
            : [];
        Check(saved, [.. options.Split(' '), "--strict"]).Notes($"Layout: {layout}");
        Check(saved, [.. options.Split(' '), "--strict", .. spelledOut]).Notes($"Layout: {layout}");
    }

    // The data are read once, since there are about 3,000 cells.
    [Theory]
    [MemberData(nameof(Tables))]
    public void It_fails_when_any_one_cell_is_changed(string file, string layout, string options)
    {
        var table = SavedTable.Parse(Saved(file));
        var kind = TableKind.All.Single(kind => kind.Name == options.Split(' ')[1]);
        var settings = new Oracle.VerifySettings { Tolerance = kind.IsModel ? 1e-4 : 1e-9, Ties = layout == "statsmodels" ? TieRule.Breslow : TieRule.Efron };
        var patients = Samples.Rows("samples/veteran.csv").ToArray();
        var isGrouped = Saved(file).Contains("arm=", StringComparison.Ordinal);
        static Observation Outcome(Dictionary<string, string> row) => new(Samples.Number(row["time"]), row["event"] == "1");
        SampleRow[] rows = [.. patients.Select(row => new SampleRow(Outcome(row)) { Group = isGrouped ? row["arm"] : null })];
        var sample = RegressionSample.From(patients, Outcome).With("arm", row => row["arm"])
            .With("karno", row => Samples.Number(row["karno"])).With("cell", row => row["cell"]);
        Verdict VerdictOn(SavedTable saved)
        {
            var claimed = saved.Lines[0].Index().Aggregate(ClaimedTable.Empty, (known, column) =>
                known.WithLabels(saved.Heading(column.Index), saved.Lines.Skip(1).Select(cells => cells[column.Index].Trim('"'))));
            return (kind.IsModel ? Oracle.Verifier.VerifyCox(sample, claimed, settings) : Oracle.Verifier.Verify(rows, kind, claimed, settings)).Verdict;
        }

        // A fit's cells may start anywhere within the tolerance, and −log₂ p further off, so those are moved by ten times it.
        string Changed(int row, int column) => table.Number(row, column) is { } number
            ? SavedTable.Text(number + (settings.Tolerance * (kind.IsModel ? 10 : 2)))
            : table.Lines[row][column] is "" or "NA" or "Inf" ? "0.5" : table.Lines[row][column].Trim('"') + "x";
        var cells = table.Cells().Where(cell => file != "km-r-summary" || cell.Column > 0);

        Assert.Equal(Verdict.Passed, VerdictOn(table));
        Assert.Empty(cells.Where(cell => VerdictOn(table.With(cell.Row, cell.Column, Changed(cell.Row, cell.Column))) != Verdict.Failed).ToArray());
    }

    [Fact]
    public void A_convention_passes_only_when_it_is_accepted_and_the_verdict_says_so()
    {
        var saved = Saved("cox-statsmodels");
        Assert.All(VerifyCommandTests.Mismatches(Veteran, saved, Fit.Split(' ')), row => Assert.Equal("Breslow's rule for ties", row["convention"]));
        Check(saved, [.. Fit.Split(' '), "--accept", "Breslow's rule for ties"]).Notes("Accepted", "Breslow's rule for ties");
        Check(saved, [.. Fit.Split(' '), "--accept", "breslow", "--accept", "entrants"]).Notes("own convention: Breslow's rule for ties.");
        Check(saved, [.. Fit.Split(' '), "--accept", "rule"]).IsRefused("\"rule\" does not name one convention", "Breslow's");
        Assert.Equal(1, Check(saved, [.. Fit.Split(' '), "--accept", "exact"]).ExitCode);
        Assert.DoesNotContain("Accepted", Check(Saved("cox-r-summary"), [.. Fit.Split(' '), "--accept", "breslow"]).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Columns_cannot_each_follow_their_own_convention()
    {
        var efron = SavedTable.Parse(Own("--covariates", "karno"));
        var mixed = efron.With(1, 2, SavedTable.Parse(Own("--covariates", "karno", "--ties", "breslow")).Lines[1][2]).ToString();
        Assert.Equal("", Assert.Single(VerifyCommandTests.Mismatches(Veteran, mixed, "--of", "cox", "--accept", "breslow"))["convention"]);
    }

    [Theory]
    [InlineData("term,p_value\nkarno,0.09\n", "5e-4")]
    [InlineData("term,z\nkarno,-6.5\n", "5e-3")]
    [InlineData("term,ratio\nkarno,0.9685\n", "5e-4")]
    public void The_tolerance_is_not_spent_twice(string theirs, string tolerance) =>
        Assert.Single(VerifyCommandTests.Mismatches(Veteran, theirs, "--of", "cox", "--tolerance", tolerance));

    // Efron's coefficient is −0.033424, and Breslow's −0.033243.
    [Theory]
    [InlineData("-0.0332912345", "1e-4")]
    [InlineData("-0.03343", "5e-6")]
    public void A_small_bias_is_not_blamed_on_ties_or_rounding(string estimate, string tolerance) => Assert.Equal(
        "", Assert.Single(VerifyCommandTests.Mismatches(Veteran, $"term,estimate\nkarno,{estimate}\n", "--of", "cox", "--tolerance", tolerance))["convention"]);

    [Theory]
    [InlineData("-0.0334", "<.0001", 0)]
    [InlineData("-0.03", "< 2e-10", 0)]
    [InlineData("-0.033424", "5e-11 ***", 0)]
    [InlineData("-0.033424", "4.5e-11", 0)]
    [InlineData("-0.0330", "<.0001", 1)]
    [InlineData("-0.0334", "2e-16", 1)]
    [InlineData("-0.0334", "<2e-16", 1)]
    [InlineData("-0.0334", ">0.99", 1)]
    [InlineData("0", "<.0001", 1)]
    [InlineData("NR", "<.0001", 1)]
    public void A_printed_cell_is_held_to_its_last_digit_and_a_bound_as_a_bound(string estimate, string tail, int code) =>
        Assert.Equal(code, Check($"term,estimate,p_value\nkarno,{estimate},{tail}\n", "--of", "cox", "--tolerance", "printed").ExitCode);

    [Theory]
    [InlineData("time,surv,KM_estimate\n1,0.9,0.9\n", "km", "r or lifelines")]
    [InlineData("time,survival,estimate\n1,0.9,0.9\n", "km", "survival or broom")]
    [InlineData("term,estimate,std.error\nkarno,0.967,0.005\n", "cox", "broom or broom-ratios")]
    public void A_table_that_two_layouts_read_differently_is_refused_with_both_names(string theirs, string kind, string names) =>
        Check(theirs, "--of", kind).IsRefused(names, "--layout");

    [Fact]
    public void A_layout_or_a_column_can_be_named()
    {
        const string Ratio = "term,estimate,std.error\nkarno,0.967,0.005\n";
        Check(Ratio, "--of", "cox", "--tolerance", "printed", "--layout", "broom-ratios").Notes("Layout: broom-ratios");
        Check(Ratio, "--of", "cox", "--layout", "sas").IsRefused("\"sas\"", "lifelines");

        const string Other = "Parameter,Hazard Ratio\nkarno,0.967\n";
        string[] options = ["--of", "cox", "--tolerance", "printed", "--strict", "--column", "Parameter=term", "--column"];
        Assert.Equal(0, Check(Other, [.. options, "Hazard Ratio=ratio"]).ExitCode);
        Assert.Equal(1, Check(Other, [.. options, "Hazard Ratio=estimate"]).ExitCode);
        Check(Other, [.. options, "HR=ratio"]).IsRefused("no column \"HR\"");
        Check(Other, [.. options, "Hazard Ratio=hr"]).IsRefused("no column \"hr\"");
        Check(Saved("km-lifelines"), "--level", "0.9").IsRefused("state the level 0.95");
    }

    private static string Saved(string file) => File.ReadAllText(Samples.Path($"samples/oracle/saved/{file}.csv"));

    private static string Own(params string[] options) => ToolRun.On(Veteran, "cox", [.. options, "--format", "csv"]).Output;

    private static ToolRun Check(string theirs, params string[] options) => VerifyCommandTests.Check(Veteran, theirs, options);
}
