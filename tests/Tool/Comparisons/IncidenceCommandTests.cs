namespace Survival.Functional.Tests;

public class IncidenceCommandTests
{
    private const string Tied = "time,event\n1,1\n1,2\n2,1\n3,0\n";

    [Fact]
    public void It_prints_each_cause_at_each_time()
    {
        var rows = Run(Tied).Csv();
        Assert.Equal(["group", "cause", "time", "incidence", "std_err"], rows[0].Keys.Take(5));
        Assert.Equal(["0.25", "0.5", "0.5", "0.25", "0.25", "0.25"], rows.Select(row => row["incidence"]));
        Assert.Equal(["0.25", "", "0.25", ""], Run(Tied, "--at", "9,1.5").Csv().Select(row => row["incidence"]));
    }

    [Theory]
    [InlineData("time,event\n1,1.0\n1,2\n2,1\n3,0.0\n")]
    [InlineData("time,event\n1,1\n1,2\n2,1\n3,Censored\n")]
    [InlineData("time,event\n1,1\n1,2\n2,1\n3+,\n")]
    [InlineData("time,event\n1,1\n1,2\n2,1\n3,9\n", "--event-value", "1,2")]
    [InlineData("time,why,cnsr\n1,1,0\n1,2,0\n2,1,0\n3,,1\n", "--event", "why", "--censored", "cnsr")]
    [InlineData("time,event\n1,1\n1.0000000000000002,2\n2,1\n3,0\n", "--merge-near-ties")]
    [InlineData("time,event\n1,1\n1,2\n2,1\n2,NA\n3,0\n", "--drop-missing")]
    public void Other_ways_of_writing_the_data_give_the_same_curves(string text, params string[] options) => Assert.Equal(Run(Tied).Output, Run(text, options).Output);

    [Fact]
    public void Causes_may_be_words() => Assert.Equal(
        ["death", "relapse"], ToolRun.Of("incidence", Samples.Path("samples/simulated-relapse.csv"), "--at", "12", "--format", "csv").Csv().Select(row => row["cause"]));

    [Fact]
    public void The_letter_F_is_censored_beside_T_and_a_cause_only_when_listed()
    {
        const string Modes = "time,event\n1,E\n2,F\n3,F\n4,0\n";
        Run(Modes).IsRefused("line 3", "whether F is a cause", "--event-value");
        Assert.Equal([("E", "0.25"), ("F", "0.5")], Run(Modes, "--event-value", "E,F", "--at", "4").Csv().Select(row => (row["cause"], row["incidence"])));
        Assert.Equal("0.5", Run("time,event\n1,T\n2,F\n", "--at", "2").Csv().Single()["incidence"]);
    }

    [Fact]
    public void A_cause_after_the_studys_end_is_censored_and_one_without_a_date_is_refused()
    {
        const string Rows = "start,end,event\n2024-01-01,2024-01-11,1\n2024-01-01,2024-03-01,1\n2024-01-01,,0\n2024-01-01,,";
        string[] dates = ["--start-date", "start", "--end-date", "end", "--study-end", "2024-01-31", "--at", "30"];
        Assert.Equal("0.25", Run(Rows + "0\n", dates).Csv().Single()["incidence"]);
        Run(Rows + "2\n", dates).IsRefused("line 5, column \"end\"", "give the event's date");
    }

    [Fact]
    public void Causes_that_look_alike_get_a_notice()
    {
        Assert.Contains("\"Death\" and \"death\" count as different causes", Run("time,event\n1,Death\n2,death\n3,0\n").Error, StringComparison.Ordinal);
        Assert.Empty(Run("time,event\n1,1\n2,1.0\n3,censored\n4,Censored\n").Error);
    }

    [Fact]
    public void Codes_without_a_zero_get_a_notice() => Assert.Contains("--event-value", Run("time,event\n1,1\n2,2\n").Error, StringComparison.Ordinal);

    [Fact]
    public void Grays_test_in_strata_agrees_with_R()
    {
        var ours = ToolRun.Of(
            "incidence", Samples.Path("tests/Snapshots/Comparisons/R/trial.csv"), "--event", "cause", "--group", "group", "--strata", "stratum", "--test", "gray:1.5", "--format", "csv").Csv();
        var theirs = Samples.Rows("tests/Snapshots/Comparisons/R/gray.csv").Where(row => (row["rho"], row["stratified"], row["unit"]) == ("1.5", "TRUE", "1")).ToArray();
        Assert.Equal(3, ours.Length);
        Assert.All(ours, (row, cause) => Close.To(Samples.Number(theirs[cause]["p"]), Samples.Number(row["p_value"]), 1e-9));
    }

    [Theory]
    [InlineData("time,event\n1,1\n2,\n", "line 3")]
    [InlineData("time,event\n1+,1\n", "marked as censored")]
    [InlineData("time,event,c\n1,0,0\n", "marked as an event", "--censored", "c")]
    [InlineData("time,why\n1,1\n", "--event")]
    [InlineData("time,event\n", "empty")]
    [InlineData(Tied, "--group", "--test", "gray")]
    [InlineData(Tied, "gray:RHO", "--test", "log-rank")]
    [InlineData(Tied, "needs --test", "--strata", "time")]
    [InlineData(Tied, "--at does not go", "--test", "gray", "--at", "1")]
    public void Bad_input_is_refused(string text, string reason, params string[] options) => Run(text, options).IsRefused(reason);

    private static ToolRun Run(string text, params string[] options) => ToolRun.On(text, "incidence", ["--format", "csv", .. options]);
}
