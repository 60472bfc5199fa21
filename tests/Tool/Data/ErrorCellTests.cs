using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>A formula that failed is a missing value, and never an open end, a status or a label.</summary>
public class ErrorCellTests
{
    private const string Dates = "--start-date start --end-date end --study-end 2024-01-31";

    private static readonly string[] Errors = ["#N/A", "#NULL!", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"];

    [Theory]
    [InlineData("interval", "left,right\n0,1\n2,?", "right", "")]
    [InlineData("interval", "left,right\n0,1\n?,3", "left", "--drop-missing")]
    [InlineData("km", "start,end\n2024-01-01,2024-01-11\n2024-01-01,?", "end", Dates)]
    [InlineData("km", "start,end,event\n2024-01-01,2024-01-11,1\n2024-01-01,?,0", "end", Dates + " --missing 999")]
    [InlineData("lifetable", "start,end,at_risk,events,censored\n0,1,9,1,1\n1,?,7,1,1", "end", "")]
    [InlineData("milestone", "age,reached_at_age\n14,12\n15,?", "reached_at_age", "")]
    public void Where_an_empty_cell_has_a_meaning_an_error_is_refused(string command, string rows, string column, string options) => Assert.All(Errors, error =>
    {
        var text = rows.Replace("?", error, StringComparison.Ordinal);
        Run(text, command, options).IsRefused($"line 3, column \"{column}\": \"{error}\" is a spreadsheet's error");
    });

    [Fact]
    public void An_error_that_is_listed_as_missing_is_an_open_end()
    {
        Assert.Equal(Samples.Table("10 30+"), Tallied("start,end\n2024-01-01,2024-01-11\n2024-01-01,#N/A\n", Dates + " --missing #N/A"));
        Assert.Equal(
            "group,left,right,mass,survival\nall,0,1,0.5,0.5\nall,2,,0.5,0\n",
            Run("left,right\n0,1\n2,#N/A", "interval", "--missing #N/A --format csv").Output);
    }

    [Theory]
    [InlineData("time,event\n1,1\n?,1\n", "")]
    [InlineData("time,event\n1,1\n2,?\n", "--event-value 1")]
    [InlineData("time,event,arm\n1,1,A\n2,1,?\n", "--group arm --missing 999")]
    public void Elsewhere_an_error_is_a_missing_value(string rows, string options) => Assert.All(Errors, error =>
    {
        var text = rows.Replace("?", error, StringComparison.Ordinal);
        Km(text, options).IsRefused("line 3", "is a missing value");
        Assert.Equal(Samples.Table("1"), Tallied(text, options + " --drop-missing"));
    });
}
