using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

public class GroupTests
{
    private const string Doses = "time,event,dose,site\n1,1,20 mg,x\n2,1,20 mg,y\n3,1,10 mg,x\n4,1,10 mg,y\n5,1,5 mg,x\n6,1,5 mg,y\n";
    private const string Ages = "time,event,age\n1,1,70\n2,1,65\n3,1,50\n4,1,49.5\n5,NA,99\n";

    [Fact]
    public void Several_columns_give_a_group_per_combination_unless_one_has_the_whole_name()
    {
        const string Text = "time,event,arm,dose,\"a,b\",a,b\n1,1,B,10,x,\"p, q\",r\n2,1,B,9,x,p,\"q, r\"\n3,1,A,10,y,p,r\n";
        Assert.Equal(["A, 10", "B, 9", "B, 10"], Names(Text, new() { Group = "arm,dose" }));
        Assert.Equal(["B, 9", "B, 10", "A, 10"], Names(Text, new() { Group = "arm,dose", GroupOrder = ["B,A"] }));
        Assert.Equal(["B, 10", "A, 10", "B, 9"], Names(Text, new() { Group = "arm,dose", GroupOrder = ["B, 10,A, 10"] }));
        Assert.Equal(["x", "y"], Names(Text, new() { Group = "a,b" }));
        Assert.Equal(3, Names(Text, new() { Group = "a, b" }).Length);
    }

    [Fact]
    public void A_number_is_cut_into_groups_in_order()
    {
        var tables = TallyFile.FromJson(Run(Ages, "tally", "--group age --cut 50,65 --drop-missing").Output);
        Assert.Equal([new("< 50", Samples.Table("4")), new("50 to < 65", Samples.Table("3")), new Group<EventTable>("≥ 65", Samples.Table("1 2"))], tables.Groups);
        Km(Ages, "--group age --cut 10 --drop-missing").Notes("no row has < 10");
        Km(Ages, "--group age --cut 65,50").IsRefused("increasing");
        Km(Ages, "--cut 50").IsRefused("--cut needs --group");
    }

    [Fact]
    public void The_median_is_that_of_the_rows_in_use_from_any_source()
    {
        var (columns, options) = (new ObservationColumns { Group = "age", Cut = Cut.Median }, new ReadOptions { Missing = MissingValues.Drop });
        Group<EventTable>[] expected = [new("< 57.5", Samples.Table("3 4")), new("≥ 57.5", Samples.Table("1 2"))];
        Assert.Equal(expected, Read(Ages, columns, options).Tables.Groups);

        using var folder = new ScratchFolder();
        using var database = Database($"CREATE TABLE t AS FROM read_csv('{folder.With("ages.csv", Ages)}', nullstr = 'NA')");
        Assert.Equal(expected, EventData.Read(folder["ages.csv"], columns, options).Tables.Groups);
        Assert.Equal(expected, SqlTally.Read(database, new("t"), columns, options, default).Tables.Groups);
        Assert.Equal(expected, database.Query("FROM t", rows => EventData.Read(rows, columns, options, default)).Tables.Groups);
        Assert.Equal(["< 3", "≥ 3"], Names("time,event,age,n\n1,1,1,1\n2,1,2,1\n3,1,3,5\n", columns with { Weight = "n" }));
    }

    [Fact]
    public void Numbers_with_one_unit_are_their_own_scores()
    {
        var run = Run(Doses, "compare", "--group dose --trend --format csv");
        Close.To(7.2375215146, Samples.Number(run.Csv()[0]["statistic"]), 1e-10);
        Assert.Empty(run.Error);
    }

    [Fact]
    public void Other_labels_are_scored_in_an_order_that_is_named_or_chosen()
    {
        var text = Doses.Replace("20 mg", "high", StringComparison.Ordinal).Replace("10 mg", "mid", StringComparison.Ordinal).Replace("5 mg", "low", StringComparison.Ordinal);
        Run(text, "compare", "--group dose --trend --format csv").Notes("[high, low, mid]", "--group-order");
        var chosen = Run(text, "compare", "--group dose --trend --group-order low,mid,high --format csv");
        Assert.Equal(Run(text, "compare", "--group dose --scores 3,1,2 --format csv").Csv()[0]["z"][..12], chosen.Csv()[0]["z"][..12]);
        Assert.Empty(chosen.Error);
    }

    [Theory]
    [InlineData("summary")]
    [InlineData("km")]
    [InlineData("incidence")]
    [InlineData("compare", "--counts")]
    [InlineData("compare", "--counts", "--strata", "site")]
    [InlineData("lifetable", "--width", "2")]
    public void The_chosen_order_is_that_of_the_rows(string command, params string[] options)
    {
        string[] Order(params string[] more) => [.. ToolRun.On(Doses, command, ["--group", "dose", "--format", "csv", .. options, .. more]).Csv().Select(row => row["group"]).Distinct()];
        Assert.Equal(["10 mg", "20 mg", "5 mg"], Order());
        Assert.Equal(["5 mg", "10 mg", "20 mg"], Order("--group-order", "5 mg,10 mg,20 mg"));
    }

    [Fact]
    public void The_first_chosen_group_is_the_reference_and_leads_the_legend()
    {
        var tables = Read(Doses, new() { Group = "dose", GroupOrder = ["5 mg"] }).Tables;
        Assert.Equal("5 mg", Contrasts.RestrictedMean(tables, 2).Reference.Name);
        Assert.Matches("(?s)>5 mg<.*>10 mg<.*>20 mg<", KaplanMeier.Fit(tables).ToChart().ToSvg());
        Assert.Equal(tables, TallyFile.FromJson(TallyFile.ToJson(tables)));
        ToolRun.On(Doses, "km", "--group", "dose", "--group-order", "5mg").IsRefused("\"5mg\"", "10 mg, 20 mg, 5 mg");
    }

    [Fact]
    public void A_p_value_that_underflows_is_not_shown_as_0()
    {
        var run = Run("time,event,arm,n\n1,1,A,2000\n2,1,B,2000\n3,1,C,2000\n", "compare", "--group arm --weight n");
        Assert.Contains("p < 1e-300", run.Output, StringComparison.Ordinal);
        Assert.EndsWith("< 1e-300\n", run.Output, StringComparison.Ordinal);
    }

    private static string[] Names(string text, ObservationColumns columns) => [.. Read(text, columns).Tables.Groups.Select(group => group.Name)];
}
