using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

public class FilterTests
{
    private const string Endpoints = "USUBJID,PARAMCD,AVAL,CNSR\n1,OS,10,0\n1,PFS,4,0\n2,OS,20,0\n2,PFS,6,0\n";
    private const string People = "time,event,age,arm,seen,flag\n1,1,9,A,2020-01-09,TRUE\n2,1,50.0,B,31 Jan 2020,false\n3,1,100,C,2020-02-01,true\n4,1,NA,,,\n";

    [Fact]
    public void One_endpoint_is_chosen_from_several()
    {
        var run = Run(Endpoints, "summary", "--time AVAL --censored CNSR --where PARAMCD=OS --format csv");
        Assert.Equal(("2", "15"), (run.Csv()[0]["n"], run.Csv()[0]["median"]));
        Assert.Equal("notice: data.csv: kept 2 rows with PARAMCD=OS, and left out 2.\n", run.Error);
    }

    [Theory]
    [InlineData("os", "PARAMCD=OS")]
    [InlineData("OS.", "PARAMCD=OS")]
    [InlineData("ＯＳ", "PARAMCD=OS")]
    [InlineData("pfs", "PARAMCD!=PFS")]
    public void A_label_that_nearly_equals_the_value_gets_a_notice(string label, string filter) =>
        Km(Endpoints + $"3,{label},5,0\n", "--time AVAL --censored CNSR --where " + filter).Notes($"\"{label}\" did not count as");

    [Fact]
    public void Pooled_endpoints_get_a_notice_that_names_the_remedy() => Km(Endpoints, "--time AVAL --censored CNSR").Notes("USUBJID", "repeat", "--where \"PARAMCD=");

    [Theory]
    [InlineData("age=50", "2")]
    [InlineData("age!=50", "1 3")]
    [InlineData("age<50", "1")]
    [InlineData("age<=50", "1 2")]
    [InlineData("age>50", "3")]
    [InlineData("age >= 5e1", "2 3")]
    [InlineData("age=9|100", "1 3")]
    [InlineData("arm=A|C", "1 3")]
    [InlineData("arm!=A|C", "2")]
    [InlineData("ARM=\"B\"", "2")]
    [InlineData("seen>=2020-01-10", "2 3")]
    [InlineData("seen=2020-01-31", "2")]
    [InlineData("flag=true", "1 3")]
    public void Values_compare_by_what_they_mean_and_a_missing_one_fails(string filter, string kept)
    {
        var reading = Text(People).Where(filter).Read(Shape.Tables(new()));
        Assert.Equal(Samples.Table(kept), reading.Sample["all"]);
        Assert.Equal(4 - kept.Split(' ').Length, reading.FilteredRows);
    }

    [Fact]
    public void Repeated_filters_must_all_hold() => Assert.Equal(Samples.Table("2"), Tallied(People, "--where age>=50 --where arm!=C"));

    [Fact]
    public void Rows_left_out_are_not_otherwise_checked()
    {
        const string Text = "kind,time,event\nnote,\"1,5\",maybe\nOS,1.5,F\nnote,-3,S\nOS,2,T\n";
        Assert.Equal(Samples.Table("1.5+ 2"), Tallied(Text, "--where kind=OS"));
        Assert.Equal(Samples.Table("2"), Tallied("kind,time,event\nnote,soon,1\nOS,2,1\n", "--where time>=0 --where kind=OS"));
    }

    [Fact]
    public void A_filter_that_keeps_nothing_is_refused_with_the_values_that_occur() =>
        Km(Endpoints, "--time AVAL --censored CNSR --where PARAMCD=os").IsRefused("no row has PARAMCD=os", "has OS, PFS");

    [Fact]
    public void A_listed_value_that_never_occurs_is_noticed() => Km(People, "--where arm!=a").Notes("no row in question has a in column \"arm\"");

    [Theory]
    [InlineData("age", "is not a column, one of")]
    [InlineData("age=", "empty value")]
    [InlineData("age<1|2", "several values")]
    [InlineData("arm<B", "needs a number")]
    [InlineData("arm<5", "line 2, column \"arm\": \"A\" is not a number")]
    [InlineData("site=1", "there is no column \"site\"")]
    public void A_filter_that_cannot_be_applied_is_refused(string filter, string cause) => Km(People, "--where " + filter).IsRefused(cause);

    [Fact]
    public void A_name_or_value_may_hold_a_sign()
    {
        const string Text = "time,event,age<50,band\n1,1,yes,>65\n2,1,no,a|b\n";
        Assert.Equal(Samples.Table("1"), Tallied(Text, "--where age<50=yes"));
        Assert.Equal(Samples.Table("1"), Tallied(Text, "--where band=>65"));
        Assert.Equal(Samples.Table("2"), Sources.Text(Text).Where(new RowFilter("band", FilterTest.Equal, ["a|b"])).Read(Shape.Tables(new())).Sample["all"]);
    }

    [Fact]
    public void A_negative_time_is_refused_with_a_filter_that_works()
    {
        const string Text = "months,event\n-1.2,1\n3+,0\n4,1\n";
        Km(Text, "--time months").IsRefused("is negative", "--where \"months>=0\"");
        Assert.Equal(Samples.Table("3+ 4"), Tallied(Text, "--time months --where months>=0"));
    }

    [Fact]
    public void A_saved_tally_cannot_be_filtered() => Run(TallyFile.ToJson(Samples.Leukemia), "km", "--where arm=A").IsRefused("saved tally", "--where");

    [Theory]
    [InlineData("incidence", "time,event,keep\n1,1,y\n2,2,y\n3,0,y\nbad,bad,n\n")]
    [InlineData("interval", "left,right,keep\n1,2,y\n2,3,y\nbad,bad,n\n")]
    [InlineData("lifetable", "start,end,at_risk,events,censored,keep\n0,1,10,2,1,y\nbad,,,,,n\n1,2,7,1,1,y\n")]
    [InlineData("milestone", "age,interviewed,reached,keep\n1,40,4,y\n2,40,20,y\n3,40,35,y\nbad,,,n\n")]
    public void Every_shape_takes_filters(string command, string text) =>
        Assert.Equal(Run(string.Join('\n', text.Split('\n').Where(line => !line.EndsWith(",n", StringComparison.Ordinal))), command, "--format csv").Csv(), Run(text, command, "--where keep=y --format csv").Csv());
}
