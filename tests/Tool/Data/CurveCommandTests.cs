using System.Text.Json;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary><c>survival km</c> and <c>survival summary</c>, from the file to the printed figures.</summary>
public class CurveCommandTests
{
    private static readonly string Leukemia = Samples.Path("samples/leukemia.csv");

    [Fact]
    public void Km_prints_both_arms_with_their_medians()
    {
        var run = ToolRun.Of("km", Leukemia, "--group", "arm");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"6-MP: .*median 23\b", run.Output);
        Assert.Matches(@"(?i)placebo: .*median 8\b", run.Output);
    }

    [Fact]
    public void Km_keeps_its_columns_and_full_precision()
    {
        var run = ToolRun.Of("km", Leukemia, "--group", "arm", "--format", "csv");
        Assert.StartsWith("group,time,at_risk,events,censored,survival,std_err,lower,upper,cum_hazard,cum_hazard_std_err", run.Output, StringComparison.Ordinal);
        var first = run.Csv()[0];
        Assert.Equal(("6-MP", "6", "21", "3", "1"), (first["group"], first["time"], first["at_risk"], first["events"], first["censored"]));
        Assert.Equal(18.0 / 21, Samples.Number(first["survival"]));
        Close.To(18.0 / 21 * Math.Sqrt(3.0 / (21 * 18)), Samples.Number(first["std_err"]));
    }

    [Fact]
    public void The_level_and_the_scale_reach_the_limits()
    {
        var row = Km("time,event\n1,1\n2,1\n3,1\n4,1\n", "--at 2 --level 0.9 --ci plain").Csv()[0];
        Close.To(0.5 - (1.6448536269514722 * 0.25), Samples.Number(row["lower"]));
    }

    [Fact]
    public void An_undefined_value_is_an_empty_cell_or_null()
    {
        const string Text = "time,event\n1,1\n2,0\n";
        Assert.Equal(["0.5", ""], Km(Text, "--at 2,3").Csv().Select(row => row["survival"]));
        using var json = JsonDocument.Parse(Run(Text, "km", "--at 3 --format json").Output);
        Assert.Equal(JsonValueKind.Null, json.RootElement[0].GetProperty("survival").ValueKind);
    }

    [Fact]
    public void Summary_gives_the_median_and_the_restricted_mean()
    {
        var run = Run("time,event\n1,1\n2,1\n3,1\n4,1\n", "summary", "--tau 4 --format csv");
        Assert.StartsWith("group,n,events,median,median_lower,median_upper,tau,rmst,rmst_std_err", run.Output, StringComparison.Ordinal);
        var row = run.Csv().Single();
        Assert.Equal(("all", "4", "2.5", "2.5"), (row["group"], row["n"], row["median"], row["rmst"]));
        Close.To(Math.Sqrt(5.0 / 16), Samples.Number(row["rmst_std_err"]));
        Assert.Contains("not reached", Run("time\n1\n2+\n3+\n", "summary", "").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Near_ties_get_a_notice_that_names_the_option_that_merges_them()
    {
        const string Text = "time,event\n0.30000000000000004,1\n0.3,0\n1,1\n";
        var (apart, merged) = (Km(Text, "--at 0.5"), Km(Text, "--at 0.5 --merge-near-ties"));
        Assert.Equal("0.5", apart.Csv()[0]["survival"]);
        Assert.Contains("--merge-near-ties", apart.Error, StringComparison.Ordinal);
        Close.To(2.0 / 3, Samples.Number(merged.Csv()[0]["survival"]));
        Assert.Empty(merged.Error);
    }

    [Fact]
    public void Near_ties_are_merged_across_groups() => Assert.Equal(
        ["0.3", "0.3"],
        Km("time,event,arm\n0.30000000000000004,1,A\n0.3,1,B\n", "--group arm --merge-near-ties").Csv().Select(row => row["time"]));

    [Fact]
    public void Fractional_weights_get_a_notice_that_names_the_option_for_sampling()
    {
        const string Text = "time,event,w\n1,1,.5\n2,1,1.5\n3,0,2\n";
        var (counted, sampled) = (Km(Text, "--weight w --at 2"), Km(Text, "--weight w --at 2 --weighting sampling"));
        Close.To(0.25, Samples.Number(counted.Csv()[0]["std_err"]));
        Assert.Contains("--weighting sampling", counted.Error, StringComparison.Ordinal);
        Close.To(0.3186887196, Samples.Number(sampled.Csv()[0]["std_err"]), 1e-10);
        Assert.Empty(sampled.Error);
    }

    [Fact]
    public void An_empty_risk_set_gets_a_notice_that_names_the_conditional_curve()
    {
        const string Text = "entry,time,event\n0,1,1\n2,3,1\n2,4,0\n";
        Assert.Contains("--given", Km(Text, "--entry entry").Error, StringComparison.Ordinal);
        Assert.Equal("0.5", Km(Text, "--entry entry --given 2 --at 3").Csv()[0]["survival"]);
    }

    [Fact]
    public void A_label_that_a_spreadsheet_would_run_is_written_as_text() =>
        Assert.Equal(["-1", "'=1+1", "'@SUM(A1)"], Km("time,event,arm\n1,1,=1+1\n1,1,@SUM(A1)\n1,1,-1\n", "--group arm").Csv().Select(row => row["group"]));

    [Fact]
    public void Standard_input_gives_what_the_file_gives() => Assert.Equal(ToolRun.Of("km", Leukemia), ToolRun.Piped(File.ReadAllBytes(Leukemia), "km", "-"));

    [Theory]
    [InlineData("--level 95", "level is 95; it must be above 0 and below 1, as 0.95 is for 95%")]
    [InlineData("--level 0,9", "with a point")]
    [InlineData("--format xml", "table, csv, json")]
    [InlineData("--group ward", "the columns are time, event")]
    [InlineData("--grup arm", "--grup")]
    [InlineData("--header-line 0", "--header-line")]
    [InlineData("--separator ;;", "--separator")]
    [InlineData("--table t", "postgresql://")]
    public void Bad_usage_gets_one_line(string options, string cause) => Run("time,event\n1,1\n", "km", options).IsRefused(cause);

    [Fact]
    public void A_path_that_is_no_file_gets_one_line()
    {
        ToolRun.Of("km", "no such.csv").IsRefused("no such.csv: there is no such file");
        ToolRun.Of("summary", Samples.Path("samples")).IsRefused("is a folder");
        ToolRun.Of("km").IsRefused("survival km --help");
    }
}
