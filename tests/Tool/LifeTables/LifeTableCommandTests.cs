using static Survival.Functional.Tests.Samples;

namespace Survival.Functional.Tests;

public sealed class LifeTableCommandTests
{
    private const string Header = "start,end,at_risk,events,censored\n";
    private const string Raw = "time,event,limit\n0.5,1,0.8\n0.6,1,2\n1,1,2\n2,0,2\n";

    [Theory]
    [InlineData("actuarial", 0.1429, 0.0133)]
    [InlineData("adjusted-product-limit", 0.1508, 0.0129)]
    public void The_angina_study_gives_the_published_figures(string method, double survival, double error)
    {
        var run = ToolRun.Of("lifetable", Path("samples/angina.csv"), "--method", method, "--format", "csv");

        Assert.StartsWith("group,start,end,at_risk,events,censored,survival,std_err,", run.Output);
        Close.To(survival, Number(run.Csv()[14]["survival"]), 5e-5);
        Close.To(error, Number(run.Csv()[14]["std_err"]), 5e-5);
        Assert.Equal(method != "actuarial", run.Error.Contains("sets survival to 0", StringComparison.Ordinal));
    }

    [Fact]
    public Task The_angina_study_as_people_see_it() => Verify(ToolRun.Of("lifetable", Path("samples/angina.csv")).Output);

    [Fact]
    public void Raw_rows_by_group_give_Mukangais_table_15()
    {
        var rows = ToolRun.Of("lifetable", Path("samples/leukemia.csv"), "--width", "1", "--group", "arm", "--format", "csv").Csv();
        var last = rows.Single(row => row["group"] != "placebo" && row["start"] == "23");

        Close.To(0.445258, Number(last["survival"]), 5e-7);
        Close.To(0.134286, Number(last["std_err"]), 5e-7);
    }

    [Theory]
    [InlineData("--breaks 0,1", 0.5)]
    [InlineData("--breaks 1 --closed right", 0.25)]
    [InlineData("--breaks 1 --method reduced-sample --limit limit", 2.0 / 3)]
    [InlineData("--width 3 --method littell:0.4", 0.6 / 3.6)]
    public void Options_choose_the_intervals_and_the_rule(string options, double survival) =>
        Close.To(survival, Number(ToolRun.On(Raw, "lifetable", [.. options.Split(' '), "--format", "csv"]).Csv()[0]["survival"]));

    [Fact]
    public void Counts_may_be_grouped_open_ended_and_carry_mean_ages()
    {
        const string text = "site,start,end,at_risk,events,censored,mean_event_age\nb,0,2,10,2,0,1\na,0,2,4,1,0,2\nb,2,,8,8,0,1\na,2,Inf,3,0,3,\n";
        var rows = ToolRun.On(text, "lifetable", "--group", "site", "--method", "constant-hazard", "--format", "csv").Csv();

        Assert.Equal(["a2", "a", "b2", "b"], rows.Select(row => row["group"] + row["end"]));
        Close.To(Math.Exp(-2.0 / 9), Number(rows[2]["survival"]));
        Assert.Equal("", rows[3]["survival"]);
    }

    [Fact]
    public void The_diagnostics_and_the_other_variance_can_be_printed()
    {
        var row = ToolRun.On(Header + "0,1,10,2,4\n", "lifetable", "--diagnostics", "--variance", "breslow-crowley", "--format", "csv").Csv()[0];

        Assert.Equal(("8", "0.8"), (row["effective_at_risk"], row["upper_bound"]));
        Close.To(Math.Sqrt((0.25 - (0.0625 * 9 / 8)) / 8), Number(row["std_err"]));
    }

    [Theory]
    [InlineData(Header + "0,1,10,1,1\n1,2,8,5,4\n", "", "line 3: 5 events and 4 censored")]
    [InlineData(Header + "0,1,10,1,1\n1,2,9,1,0\n", "", "line 3: 9 are at risk")]
    [InlineData(Header + "0,1,10,-1,1\n", "", "line 2")]
    [InlineData(Header, "", "empty")]
    [InlineData(Header + "0,1,10,1,1\n", "--method mean-age-ratio", "needs the mean ages")]
    [InlineData(Header + "0,1,10,1,1\n", "--method best", "joint-risk")]
    [InlineData(Header + "0,1,10,1,1\n", "--weight events", "need --breaks or --width")]
    [InlineData(Raw, "", "raw rows need --breaks or --width")]
    [InlineData(Raw, "--width 1 --breaks 1", "not both")]
    [InlineData(Raw, "--width 1 --weighting sampling --weight limit --limit limit", "--limit cannot")]
    [InlineData(Raw, "--width 0", "width is 0")]
    [InlineData(Raw, "--breaks 2,1", "must increase")]
    [InlineData(Raw, "--width 1 --method reduced-sample", "needs observation limits")]
    [InlineData(Raw + "3,1,2\n", "--width 1 --limit limit", "line 6: the time 3 is after the limit 2")]
    public void Bad_input_is_refused_in_one_line(string text, string options, string reason) =>
        ToolRun.On(text, "lifetable", options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).IsRefused(reason);
}
