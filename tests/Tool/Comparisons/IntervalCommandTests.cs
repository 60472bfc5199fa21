namespace Survival.Functional.Tests;

public class IntervalCommandTests
{
    [Fact]
    public void It_reaches_the_maximum()
    {
        var rows = Run("left,right\n0,1\n0,2\n1,3\n2,3\n").Csv();
        Assert.Equal(["group", "left", "right", "mass", "survival"], rows[0].Keys);
        Assert.All<double>([0.5, 0, 0.5], (mass, row) => Close.To(mass, Samples.Number(rows[row]["mass"])));
    }

    [Theory]
    [InlineData("0", "")]
    [InlineData("", "Inf")]
    [InlineData("NA", "NA")]
    [InlineData("-Inf", "+infinity")]
    public void An_open_end_may_be_empty_or_infinite(string left, string right) =>
        Assert.Equal("group,left,right,mass,survival\nall,0,1,0.5,0.5\nall,2,,0.5,0\n", Run($"left,right\n{left},1\n2,{right}\n").Output);

    [Fact]
    public void Columns_weights_and_groups_can_be_named() => Assert.Equal(
        [("a", 0.75), ("a", 0.25), ("b", 1)],
        Run("l,r,n,g\n1,1,3,a\n0,5,1,b\n2,4,1,a\n", "--left", "l", "--right", "r", "--weight", "n", "--group", "g").Csv()
            .Select(row => (row["group"], Math.Round(Samples.Number(row["mass"]), 12))));

    [Fact]
    public void Stopping_short_gets_a_notice() =>
        Assert.Contains("allow more iterations", ToolRun.Of("interval", Samples.Path("samples/simulated-visits.csv"), "--iterations", "1").Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("left,right\n0,1\n3,2\n", "line 3, column \"left\": \"3\" is after the right end, 2")]
    [InlineData("left,right\n-1,1\n", "negative")]
    [InlineData("left,right\nInf,Inf\n", "line 2")]
    [InlineData("left,right\n1,-Inf\n", "line 2")]
    [InlineData("left,right,id\n,,7\n", "--drop-missing")]
    [InlineData("left,end\n0,1\n", "--right")]
    [InlineData("left,right\n", "empty")]
    [InlineData("left,right\n0,1\n", "whole number", "--iterations", "0.5")]
    public void Bad_input_is_refused(string text, string reason, params string[] options) => Run(text, options).IsRefused(reason);

    private static ToolRun Run(string text, params string[] options) => ToolRun.On(text, "interval", ["--format", "csv", .. options]);
}
