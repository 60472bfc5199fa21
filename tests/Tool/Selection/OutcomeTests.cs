using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>The ways in which files say who had the event, and when.</summary>
public class OutcomeTests
{
    private const string TwoTimes = "status,to_death,to_last\nDead,100,--\nAlive,--,300\nAlive,'--,50\nDead,400,380\n";
    private const string Blanks = "time,cause\n1,Death\n2,\n3,Resign\n4,\n5,Death\n";
    private const string Counts = "day,dead,censored\n10,1,0\n12,1,1\n14,0,1\n16,1,0\n18,1,1\n";

    [Theory]
    [InlineData("--event status")]
    [InlineData("")]
    public void Death_and_last_contact_may_have_a_column_each(string status)
    {
        var table = Tallied(TwoTimes, "--time to_death --censor-time to_last " + status);
        Assert.Equal(Samples.Table("100 300+ 50+ 400"), table);
        Close.To(2 / 3.0, KaplanMeier.Fit(table).At(100));
    }

    [Fact]
    public void So_may_their_dates() => Assert.Equal(
        Samples.Table("10 20+ 30+"),
        Tallied("a,died,seen\n2020-01-01,2020-01-11,2020-01-05\n2020-01-01,--,2020-01-21\n2020-01-01,,\n", "--start-date a --end-date died --censor-date seen --study-end 2020-01-31"));

    [Fact]
    public void A_death_from_another_cause_is_censored_when_it_happened() => Assert.Equal(
        Samples.Table("100 400+ 300+"),
        Tallied("status,to_death,to_last\ncancer,100,90\nother,400,380\nalive,,300\n", "--time to_death --censor-time to_last --event status --event-value cancer"));

    [Fact]
    public void An_event_without_its_time_is_not_taken_for_a_censoring() =>
        Km("status,to_death,to_last\nDead,--,380\n", "--time to_death --censor-time to_last --event status").IsRefused("column \"to_death\"", "missing");

    [Fact]
    public void The_safe_remedy_is_offered_before_dropping()
    {
        Assert.Matches("--censor-time.*--drop-missing", Km(TwoTimes, "--time to_death --event status").Error);
        Assert.Matches("--blank-censored.*--drop-missing", Run(Blanks, "incidence", "--event cause").Error);
        Assert.Matches("--blank-censored.*--drop-missing", Km(Blanks, "--event cause --event-value Death").Error);
        Assert.Matches("--study-end.*--censor-date.*--drop-missing", Km("a,b,event\n2020-01-01,,0\n", "--start-date a --end-date b").Error);
    }

    [Fact]
    public void Dropped_rows_are_counted_by_column_and_status() => Km(TwoTimes, "--time to_death --event status --drop-missing")
        .Notes("2 in \"to_death\"; 0 had the event and 2 were censored", "all of the censored rows, which biases the curve", "--censor-time");

    [Fact]
    public void A_dash_is_missing_among_numbers_but_a_value_among_labels() =>
        Assert.Equal(["--", "A"], Read("time,event,arm\n1,1,--\n2,1,A\n", new() { Group = "arm" }).Tables.Groups.Select(group => group.Name));

    [Fact]
    public void An_empty_cause_may_mean_censored()
    {
        var death = Run(Blanks, "incidence", "--event cause --blank-censored --at 5 --format csv").Csv().Single(row => row["cause"] == "Death");
        Close.To(11 / 15.0, Samples.Number(death["incidence"]));
        Assert.Equal(Samples.Table("1 2+ 3 4+ 5"), Tallied(Blanks, "--event cause --blank-censored"));
        Assert.Equal(Samples.Table("1 2+ 3+ 4+ 5"), Tallied(Blanks, "--event cause --event-value Death --blank-censored"));
        Km("time,event\n1,1\n2,#REF!\n", "--blank-censored").IsRefused("spreadsheet's error");
    }

    [Fact]
    public void Without_a_status_all_rows_may_be_events()
    {
        Km("time\n100\n150\n220\n").IsRefused("--all-events");
        Assert.Equal("150", Run("time\n100\n150\n220\n", "summary", "--all-events --format csv").Csv()[0]["median"]);
    }

    [Fact]
    public void Rows_may_count_their_events_and_censorings()
    {
        Close.To(5 / 21.0, KaplanMeier.Fit(Tallied(Counts, "--time day --event-count dead --censored-count censored")).At(18));
        Assert.Equal(Samples.Table("1 1 2+"), Tallied("time,d,c\n1,2,\n2,,1\n3,0,0\n", "--event-count d --censored-count c"));
        Km(Counts, "--time day --event dead").Notes("\"censored\" was not read", "--event-count and --censored-count");
        Km(Counts, "--time day --event-count dead").Notes("\"censored\" was not read", "--censored-count");
        Km("time,dead\n1,0\n2,3\n", "--event dead").IsRefused("--event-count");
        Assert.Empty(Km("time,event,censored\n1,1,0\n2,0,1\n").Error);
    }

    [Fact]
    public void Each_group_may_have_its_own_column()
    {
        var tables = Read("Days,Control,Treated\n5,1,\n7,0,\n6,,1\n9,0,1\n", new() { Time = "Days", GroupColumns = ["Treated", "Control"] }).Tables;
        Assert.Equal([new("Treated", Samples.Table("6 9")), new Group<EventTable>("Control", Samples.Table("5 7+ 9+"))], tables.Groups);
        Assert.Equal("1", Run("Days,Control,Treated\n5,1,\n7,0,\n6,,1\n9,,1\n", "compare", "--time Days --group-columns Control,Treated --format csv").Csv()[0]["df"]);
        Km("Days,Control,Treated\n5,,\n", "--time Days --group-columns Control,Treated").IsRefused("line 2", "missing");
    }

    [Theory]
    [InlineData("F S F", "1 2+ 3")]
    [InlineData("C C F", "1+ 2+ 3")]
    [InlineData("F T F", "1+ 2 3+")]
    public void F_is_a_failure_only_beside_a_suspension(string states, string expected) =>
        Assert.Equal(Samples.Table(expected), Tallied("time,event\n" + string.Concat(states.Split(' ').Select((state, row) => FormattableString.Invariant($"{row + 1},{state}\n")))));

    [Fact]
    public void F_alone_is_false_with_a_notice()
    {
        Km("time,event\n1,F\n2,F\n").Notes("--event-value F");
        Assert.Equal(Samples.Table("1+ 2+"), Tallied("time,event\n1,F\n2,F\n"));
        Km("time,event\n1,F\n2,S\n3,T\n").IsRefused("--event-value");
    }

    [Fact]
    public void No_events_at_all_get_a_notice() => Assert.Equal(["no-events"], Read("time,event\n1,0\n2,0\n").Codes());

    [Theory]
    [InlineData("1+ 2 3+ 4+", "Dead, cancer")]
    [InlineData("1+ 2 3 4+", "Dead, cancer", "Lost")]
    [InlineData("1 2+ 3 4+", "Dead,Lost")]
    public void A_value_that_occurs_whole_matches_whole(string expected, params string[] values)
    {
        var run = ToolRun.On("time,event\n1,Dead\n2,\"Dead, cancer\"\n3,Lost\n4,Alive\n", "tally", [.. values.SelectMany(value => new[] { "--event-value", value })]);
        Assert.Equal(Samples.Table(expected), TallyFile.FromJson(run.Output)["all"]);
    }

    [Theory]
    [InlineData("--all-events --event dead")]
    [InlineData("--event-count dead --event dead")]
    [InlineData("--event-count dead --weight day")]
    [InlineData("--group-columns dead --group day")]
    [InlineData("--censored dead --blank-censored")]
    public void Two_ways_to_say_one_thing_are_refused(string options) => Km(Counts, "--time day " + options).IsRefused("use one or the other");

    [Fact]
    public void The_ends_of_intervals_may_be_dates()
    {
        const string Dates = "start,left,right\n2020-01-01,2020-01-08,2020-01-15\n2020-01-01,,2020-01-08\n2020-01-08,2020-01-29,\n";
        Run(Dates, "interval", "").IsRefused("--start-date");
        Assert.DoesNotContain("--end-date", Run(Dates, "interval", "").Error, StringComparison.Ordinal);
        Assert.Equal(Run("left,right\n1,2\n,1\n3,\n", "interval", "--format csv").Csv(), Run(Dates, "interval", "--start-date start --unit weeks --format csv").Csv());
        Assert.DoesNotContain("--start-date", Run("age,reached\n2020-01-01,1\n", "milestone", "").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Two_counts_add_up_to_their_total() => Assert.Equal(
        Run("age,interviewed,reached\n1,40,4\n2,40,20\n4,40,35\n", "milestone", "--format csv").Csv(),
        Run("dose,dead,alive\n1,4,36\n2,20,20\n4,35,5\n", "milestone", "--age dose --reached dead --not-yet alive --format csv").Csv());

    [Theory]
    [InlineData("time  event\n   1      1\n  12      0 \n", "")]
    [InlineData("time event\n1 1\n12 0\n", "")]
    [InlineData("  time  event\n   1      1\n  12      0\n", "--separator space")]
    [InlineData("# from a logger\n1,1\n12,0\n", "--no-header --time 1 --event 2")]
    [InlineData(" 1  1\n12  0\n", "--no-header --time 1 --event 2")]
    [InlineData("time,event\n1,1\n\ufeff\"time\",\"event\"\n12,0\n", "")]
    public void Other_layouts_of_text_are_read(string text, string options) => Assert.Equal(Samples.Table("1 12+"), Tallied(text, options));

    [Fact]
    public void Layouts_get_the_right_advice()
    {
        Km("1,1\n2,0\n").IsRefused("--no-header");
        Km("time,event\n1,1\ntime,event\n2,1\n").Notes("skipped 1 row (line 3) that repeated the header");
        Km("time  arm  event\n1     A    1\n2          0\n").IsRefused("line 3", "write an empty cell as NA");
    }

    [Theory]
    [InlineData("1 year 2 mons 3 days 12:00:00", 365.25 + 60.875 + 3.5)]
    [InlineData("36:00:00", 1.5)]
    [InlineData("P1DT12H", 1.5)]
    [InlineData("2 weeks", 14)]
    public void A_written_duration_needs_a_unit_to_be_read_in(string duration, double days)
    {
        Km($"time,event\n{duration},1\n").IsRefused("a duration", "--unit");
        Close.To(days * 24, Tallied($"time,event\n{duration},1\n", "--unit hours").LastTime);
        Km($"time,event\n{duration},1\n5,1\n", "--unit days").IsRefused("mixes plain numbers and durations");
    }
}
