namespace Survival.Functional.Tests;

public class CompareCommandTests
{
    private const string Trial = "tests/Snapshots/Comparisons/R/trial.csv";

    [Theory]
    [InlineData("log-rank", 16.79294099)]
    [InlineData("gehan", 13.45785205)]
    [InlineData("tarone-ware", 15.12357530)]
    [InlineData("peto", 14.08413987)]
    public void Each_rank_test_prints_one_row(string test, double statistic)
    {
        var row = Assert.Single(Leukemia("--test", test).Csv());
        Assert.Equal(["test", "statistic", "df", "p_value"], row.Keys);
        Assert.Equal((test, "1"), (row["test"], row["df"]));
        Close.To(statistic, Samples.Number(row["statistic"]), 1e-9);
    }

    [Fact]
    public void The_comma_in_a_tests_name_is_quoted() => Assert.Contains("\n\"fh:1,0\",14.4571508", Leukemia("--test", "fh:1,0").Output, StringComparison.Ordinal);

    [Fact]
    public void Counts_are_a_row_per_group() =>
        Assert.Equal([("6-MP", "9"), ("placebo", "21")], Leukemia("--counts").Csv().Select(row => (row["group"], row["observed"])));

    [Fact]
    public void Strata_pairs_trend_and_entry_agree_with_R()
    {
        static Dictionary<string, string> Ours(params string[] options) =>
            ToolRun.Of(["compare", Samples.Path(Trial), "--event", "cause", "--event-value", "1,2,3", "--group", "group", "--format", "csv", .. options]).Csv()[0];
        static double Theirs(string name, string flag, string column) =>
            Samples.Number(Samples.Rows($"tests/Snapshots/Comparisons/R/{name}.csv").First(row => row.ContainsValue(flag))[column]);

        Close.To(Theirs("survdiff", "TRUE", "statistic"), Samples.Number(Ours("--strata", "stratum")["statistic"]), 1e-9);
        Close.To(Theirs("pairwise", "1", "holm"), Samples.Number(Ours("--strata", "stratum", "--pairwise")["p_holm"]), 1e-9);
        Close.To(Theirs("weighted", "TRUE", "trend"), Samples.Number(Ours("--entry", "entry", "--scores", "0,1,5")["z"]), 1e-9);
        Assert.Equal(Ours("--scores", "1,2,3"), Ours("--trend"));
    }

    [Fact]
    public void Several_columns_form_the_strata_and_a_missing_one_is_refused_or_dropped()
    {
        const string Pairs = "time,event,arm,a,b\n1,1,x,p,1\n2,1,y,p,1\n3,1,x,p,2\n4,1,y,p,2\n5,1,x,q,1\n6,1,y,q,1\n7,1,y,q,\n";
        string[] options = ["--group", "arm", "--strata", "a,b", "--format", "csv"];
        ToolRun.On(Pairs, "compare", options).IsRefused("line 8", "\"b\"");

        // With matched pairs this is the sign test.
        Assert.Equal("3", ToolRun.On(Pairs, "compare", [.. options, "--drop-missing"]).Csv()[0]["statistic"]);
    }

    [Fact]
    public void Contrasts_print_a_difference_and_a_ratio()
    {
        var means = Leukemia("--test", "rmst", "--reference", "placebo").Csv();
        Assert.Equal([("rmst-difference", "23"), ("rmst-ratio", "23")], means.Select(row => (row["test"], row["time"])));
        Close.To(17.90924 - 8.66667, Samples.Number(means[0]["estimate"]), 1e-6);
        Close.To((8.0 / 21) - (64.0 / 85), Samples.Number(Leukemia("--at", "10").Csv()[0]["estimate"]));
    }

    [Fact]
    public void With_no_events_the_cells_are_empty_and_a_notice_says_why()
    {
        var run = ToolRun.On("time,event,arm\n1,0,a\n2,0,b\n", "compare", "--group", "arm", "--format", "csv");
        Assert.Equal((0, "test,statistic,df,p_value\nlog-rank,,0,\n"), (run.ExitCode, run.Output));
        Assert.Contains("no events", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--test wald", "use log-rank, gehan")]
    [InlineData("--test fh:1", "fh:P,Q")]
    [InlineData("--test fh:-1,0", "power p is -1")]
    [InlineData("--test survival", "--at")]
    [InlineData("--tau 36", "largest usable limit is 35")]
    [InlineData("--test rmst --strata arm", "--strata does not go with --test rmst")]
    [InlineData("--test peto --tau 3", "--tau does not go with")]
    [InlineData("--pairwise --trend", "--trend does not go with --pairwise")]
    [InlineData("--scores 1,2,3", "3 scores for the 2 groups")]
    [InlineData("--strata site", "no column \"site\"")]
    public void Bad_usage_is_refused(string options, string reason) => Leukemia(options.Split(' ')).IsRefused(reason);

    [Fact]
    public void Without_groups_it_names_the_option() => ToolRun.Of("compare", Samples.Path("samples/leukemia.csv")).IsRefused("--group");

    [Fact]
    public void Km_gains_the_columns_of_a_band()
    {
        string[] km = ["km", Samples.Path("samples/leukemia.csv"), "--group", "arm", "--format", "csv", "--at", "5,10"];
        var rows = ToolRun.Of([.. km, "--band", "equal-precision", "--band-from", "6", "--band-to", "20"]).Csv();
        var band = KaplanMeier.Fit(Samples.Leukemia["6-MP"]).Band(BandMethod.EqualPrecision, 6, 20);
        Assert.Equal([null, band.EstimateAt(10)!.Lower], rows.Take(2).Select(row => Samples.Optional(row["band_lower"])));
        ToolRun.Of([.. km, "--band-to", "20"]).IsRefused("need --band");
    }

    private static ToolRun Leukemia(params string[] options) =>
        ToolRun.Of(["compare", Samples.Path("samples/leukemia.csv"), "--group", "arm", "--format", "csv", .. options]);
}
