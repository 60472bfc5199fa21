using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

public class JoinTests
{
    private const string Outcomes = "id,start,time,event\na,0,10,1\nb,2,8,0\n";
    private const string Arms = "id;arm;age\nb;B;61,5\na;A;50\n";

    [Fact]
    public void A_table_of_subjects_adds_its_columns()
    {
        var expected = Km("time,event,start,arm\n10,1,0,A\n8,0,2,B\n", "--entry start --group arm").Output;
        Assert.Equal(new(0, expected, ""), Joined(Outcomes, Arms, "--group arm"));
        Assert.Equal("B", Joined(Outcomes, Arms, "--group arm --where age>61.2").Csv().Single()["group"]);
        Assert.Equal(
            expected,
            Joined("A title\n\n" + Outcomes, "who,arm,set\na,A,1\nb,B,1\nb,C,2\n", "--group arm --join-id who --join-where set=1").Output);
    }

    [Fact]
    public void Unmatched_subjects_are_counted()
    {
        const string Others = "id,arm\na,A\nc,B\nd,B\n";
        Joined(Outcomes, Others, "--group arm").IsRefused("line 3", "subject \"b\" has no row in", "--drop-missing");
        Joined(Outcomes, Others, "--group arm --drop-missing").Notes("has no row for 1 subject (such as \"b\")");
        Joined(Outcomes, Others, "--group arm --drop-missing").Notes("it has no row for 2 subjects");
        Joined(Outcomes, "id,arm\nA,A\n", "").IsRefused("write their names alike");
    }

    [Fact]
    public void Faults_of_a_join_name_their_place()
    {
        Joined(Outcomes, Arms + "a;B;50\n", "--group arm")
            .IsRefused("other.csv", "subject \"a\" has two values of \"arm\"", "line 3", "line 4", "--join-time");
        Joined(Outcomes, "id,day,x\na,1,5\na,1,6\n", "--group x --join-time day").IsRefused("for the time 1 that disagree");
        Joined(Outcomes, "id,x\na,1\nb,high\n", "--group x --cut 2").IsRefused("other.csv, line 3, column \"x\": \"high\" is not a number");
        Joined(Outcomes, "who,x\na,1\n", "").IsRefused("other.csv", "no column \"id\"", "--join-id");
        Joined(Outcomes, "id,day,x\na,0,1\n", "--where x=1 --join-time day").IsRefused("changes over time");
        Joined(Outcomes, "id,day,x\na,1,1\nb,0,1\n", "--group x --join-time day").IsRefused("subject \"a\" has no value yet");
        Km(Outcomes, "--join-time day").IsRefused("--join-time needs --join");
        Km(Outcomes, "--join other.csv").IsRefused("--join needs --id");
    }

    [Fact]
    public void A_column_in_both_comes_from_the_first_table_or_from_the_measurements()
    {
        const string WithArm = "id,start,time,event,arm\na,0,10,1,first\n";
        Assert.Equal("first", Joined(WithArm, "id,arm\na,second\n", "--group arm").Csv().Single()["group"]);
        var measured = Joined(WithArm, "id,day,arm,event\na,0,second,0\n", "--group arm --join-time day");
        Assert.Equal(("second", "1"), (measured.Csv().Single()["group"], measured.Csv().Single()["events"]));
        measured.Notes("\"arm\" was taken from", "other.csv");
    }

    [Fact]
    public void A_value_holds_until_the_next_and_a_missing_one_carries_it_forward()
    {
        const string Visits = "id,day,x,y\na,4,,2\na,-1,1,1\na,7,3,NA\na,10,9,9\nb,1,5,\nb,2,6,\nb,3,,7\nb,3,6,\n";
        var source = Text(Outcomes).WithSubject("id").WithOptions(new() { Missing = MissingValues.Drop }).JoinOverTime(Text(Visits), "day");
        var rows = source.Read(Shape.Rows(new() { Entry = "start", Group = "x,y" }, new())).Sample.Groups.SelectMany(group => group.Value);
        Assert.Equal(["4+@1, 1", "(4,7]+@1, 2", "(7,10]@3, 2", "(3,8]+@6, 7"], rows.Select(row => row.ToString()));
    }

    [Fact]
    public void Dates_of_measurements_are_timed_from_each_subjects_start()
    {
        var source = Text("id,a,b,event\nx,2020-01-01,2020-01-15,1\n")
            .WithSubject("id")
            .JoinOverTime(Text("id,on,dose\nx,2019-12-30,1\nx,2020-01-08,2\n"), "on");
        var tables = source.Read(Shape.Tables(new() { Dates = new("a", "b") { Unit = TimeUnit.Weeks }, Group = "dose" })).Sample;
        Assert.Equal(Samples.Table("(1,2]").Rows, tables["2"].Rows);
    }

    [Fact]
    public void Any_source_joins_any_other()
    {
        const string Visits = "id,day,x\na,0,1\na,4,2\nb,0,2\n";
        using var folder = new ScratchFolder();
        using var database = Database(
            $"CREATE TABLE outcomes AS FROM '{folder.With("o.csv", Outcomes)}'; CREATE TABLE visits AS SELECT *, "
            + $"[1] AS tags FROM '{folder.With("v.csv", Visits)}';"
            + "CREATE TABLE arms AS SELECT * FROM (VALUES ('a', 'A', 50), ('b', 'B', 61.5)) AS v(id, arm, age)");
        Func<DataSource>[] outcomes = [() => Text(Outcomes), () => DataSource.FromDatabase(database, new("outcomes"))];
        Func<DataSource>[] visits =
        [
            () => Text(Visits),
            () => DataSource.FromDatabase(database, new("visits")),
            () => DataSource.FromStream(new MemoryStream(ParquetOf($"FROM '{folder["v.csv"]}'"))),
        ];
        Func<DataSource>[] arms = [() => Text(Arms), () => DataSource.FromDatabase(database, new("arms"))];
        var shape = Shape.Strata(new() { Entry = "start", Group = "x", Cut = Cut.Median }, "arm");
        Grouped<Grouped<EventTable>>[] samples =
        [
            .. from first in outcomes
               from second in visits
               from third in arms
               select first()
                   .WithSubject("id")
                   .Where("age>0")
                   .Where("time>0")
                   .JoinOverTime(second(), "day")
                   .Join(third())
                   .Read(shape).Sample,
        ];
        Assert.Equal(Samples.Table("(4,10]").Rows, Assert.Single(samples.Distinct())["A"]["≥ 2"].Rows);
    }

    [Fact]
    public void Each_join_takes_the_options_that_follow_it_and_is_no_place_for_output()
    {
        using var folder = new ScratchFolder();
        string[] line =
        [
            "tally", folder.With("o.csv", Outcomes), "--id", "id", "--group", "arm,x",
            "--join", folder.With("arms.csv", Arms), "--join", folder.With("v.csv", "id,day,x\na,0,1\na,4,2\nb,0,2\n"), "--join-time=day",
        ];
        Assert.Equal(["A, 1", "A, 2", "B, 2"], TallyFile.FromJson(ToolRun.Of(line).Output).Groups.Select(group => group.Name));
        ToolRun.Of([.. line, "--out", folder["v.csv"]]).IsRefused("would replace the data");
    }

    [Fact]
    public void A_joined_table_past_its_limit_is_refused() => Sources.Refused(
        () =>
            Text(Outcomes)
                .WithSubject("id")
                .Join(Text(Arms).WithOptions(new() { Limits = new() { JoinedRows = 1 } }))
                .Read(Shape.Tables(new())), "limit of 1 rows");

    private static ToolRun Joined(string text, string other, string options)
    {
        using var folder = new ScratchFolder();
        return ToolRun.On(
            text, "km",
            [
                "--id",
                "id",
                "--entry",
                "start",
                "--format",
                "csv",
                "--join",
                folder.With("other.csv", other),
                .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            ]);
    }
}
