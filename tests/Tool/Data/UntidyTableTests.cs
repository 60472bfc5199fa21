using System.Globalization;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Repeated headers and names, impossible rows, and columns that only look like subjects.</summary>
public sealed class UntidyTableTests
{
    [Theory]
    [InlineData("age,,time,event", "age,Unnamed: 1,time,event")]
    [InlineData("age,Unnamed: 1,time,event", "age,,time,event")]
    [InlineData(",,time,event", "X,...2,time,event")]
    [InlineData("age,,time,event", "Age,note,Time,Event")]
    public void A_header_repeated_inexactly_loses_no_row(string first, string second)
    {
        var reading = Read($"{first}\n50,,1,Dead\n60,,2,Alive\n{second}\n55,,3,Dead\n");
        Assert.Equal(Samples.Table("1 2+ 3"), reading.Tables["all"]);
        Assert.Contains("repeated-header", reading.Codes());
    }

    [Fact]
    public void A_fuller_header_with_other_names_does_not_discard_the_rows_above() =>
        Km("age,,time,event\n50,,1,Dead\n60,,2,Alive\nyears,sex,time,event\n55,f,3,Dead\n").IsRefused("line 4");

    [Fact]
    public void Columns_of_one_name_are_refused_only_if_they_differ_and_are_used()
    {
        const string Agreeing = "time,age,event,age\n1,50,1,50\n2,60,0,60\n";
        Assert.Equal(Samples.Table("2+"), Tallied(Agreeing, "--where age>55"));
        Assert.Equal(Samples.Table("1 2+ 3"), Tallied(Agreeing + "3,40,1,70\n"));
        Km(Agreeing + "3,40,1,70\n", "--where age>55").IsRefused("line 4", "columns 2 and 4");
    }

    [Fact]
    public void A_difference_is_found_in_a_file_so_long_that_its_lines_are_counted()
    {
        var half = string.Concat(Enumerable.Repeat("1,1,1\n", 200_000));
        Km($"time,event,time\n{half}1,1,2\n{half}").IsRefused("line 200002", "columns 1 and 3");
    }

    // R's coxph gives this on the four valid rows.
    [Fact]
    public void An_entry_after_the_exit_is_refused_or_counted_and_dropped()
    {
        const string Rows = "start,time,event,x\n0,1,1,1\n0,2,1,0\n5,3,0,1\n1,4,1,1\n0,5,1,0\n";
        Run(Rows, "cox", "--entry start --covariates x").IsRefused("line 4", "--drop-invalid");
        var run = Run(Rows, "cox", "--entry start --covariates x --drop-invalid --format csv");
        run.Notes("dropped 1 row (line 4)");
        Assert.Equal(1.174359, double.Parse(run.Csv()[0]["estimate"], CultureInfo.InvariantCulture), 6);
    }

    [Fact]
    public void Dates_out_of_order_are_dropped_alike()
    {
        const string Rows = "a,b,joined,event\n2020-01-01,2020-01-11,2020-01-01,1\n2020-02-01,2020-01-01,2020-01-01,1\n2020-01-01,2020-01-05,2020-01-06,1\n";
        var source = Text(Rows).WithOptions(new() { Invalid = InvalidRows.Drop });
        var reading = source.Read(Shape.Tables(new() { Dates = new("a", "b"), Entry = "joined" }));
        Assert.Equal((Samples.Table("10"), 2), (reading.Sample["all"], reading.DroppedRows));
        Km("entry,time,event\n2,1,1\n", "--entry entry --drop-invalid").IsRefused("every row was dropped");
    }

    [Fact]
    public void A_table_of_counts_has_no_subjects_to_repeat()
    {
        const string Rows = "id,time,event,lost\n1,1,1,2\n1,2,1,0\n";
        Assert.DoesNotContain("repeated-subjects", Read(Rows, new() { EventCount = "event", CensoredCount = "lost" }).Codes());
        Assert.Contains("repeated-subjects", Read(Rows).Codes());
    }

    [Theory]
    [InlineData("3", "1", false)]
    [InlineData("3", "1.5", true)]
    [InlineData("1", "1", true)]
    public void Whole_frequencies_are_counts(string first, string second, bool isDoubted) =>
        Assert.Equal(isDoubted, Read($"id,time,event,n\n1,1,1,{first}\n1,2,1,{second}\n", new() { Weight = "n" }).Codes().Contains("repeated-subjects"));

    [Theory]
    [InlineData("interviewed")]
    [InlineData("not_yet")]
    public void Nor_has_a_survey_of_class_counts_any_subjects(string column)
    {
        var run = Run($"id,age,{column},reached\n1,10,9,1\n1,11,9,4\n1,12,9,8\n", "milestone", "--method probit");
        Assert.True(run.ExitCode == 0 && !run.Error.Contains("repeat", StringComparison.Ordinal), run.Error);
    }

    [Fact]
    public void Intervals_out_of_order_are_dropped_alike()
    {
        const string Valid = "left,right,arm\n1,2,A\n2,4,A\n";
        Run(Valid + "5,3,B\n", "interval", "").IsRefused("line 4", "--drop-invalid");
        var run = Run(Valid + "5,3,B\n", "interval", "--group arm --drop-invalid");
        run.Notes("dropped 1 row (line 4)");
        Assert.Equal(Run(Valid, "interval", "--group arm").Output, run.Output);
    }

    [Fact]
    public void A_Prism_file_is_known() =>
        Km("<?xml version=\"1.0\"?>\n<GraphPadPrismFile PrismXMLVersion=\"5.00\">\n</GraphPadPrismFile>\n").IsRefused("Prism", "pzfx::read_pzfx");
}
