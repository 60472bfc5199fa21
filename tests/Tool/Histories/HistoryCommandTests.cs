using static System.FormattableString;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

public class HistoryCommandTests
{
    private const string Id = "--id id --entry start ";
    private const string Relapses = "id,start,time,event\n1,0,2,relapse\n1,2,5,death\n2,0,3,death\n3,0,4,relapse\n3,4,8,0\n4,0,6,0\n";
    private const string Log = "id,time\na,2\na,5\na,8\nb,3\nb,6\nc,4\nd,1\nd,3\nd,7\nd,9\n";

    [Theory]
    [InlineData("km --group arm")]
    [InlineData("km --group arm --weight w --weighting sampling")]
    [InlineData("km --group age --cut median")]
    [InlineData("km --band hall-wellner")]
    [InlineData("km --given 5")]
    [InlineData("summary --group arm --weight w")]
    [InlineData("summary --cluster site")]
    [InlineData("lifetable --width 5")]
    [InlineData("hazard")]
    [InlineData("compare --group arm --strata site --counts")]
    [InlineData("incidence --event cause --group arm --test gray")]
    [InlineData("reduced-sample --limit limit")]
    [InlineData("tally --group arm")]
    [InlineData("report --group arm")]
    [InlineData("states --event cause --group arm")]
    [InlineData("recurrent --group arm")]
    [InlineData("cox --covariates arm,age --robust --show fit")]
    [InlineData("cox --covariates spline(age,3) --weight w --weighting sampling")]
    [InlineData("cox --group arm --covariates age --show adjusted")]
    [InlineData("parametric --covariates age --show fit")]
    [InlineData("fine-gray --event cause --cause 1 --covariates age")]
    [InlineData("report --group arm --covariates age")]
    public void Cutting_rows_into_spells_changes_no_output(string line)
    {
        static string Study(bool isCut) =>
            "id,start,time,event,cause,arm,site,age,w,limit\n" + string.Concat(Enumerable.Range(0, 40).Select(id =>
        {
            var (time, cause) = (2 + (id * 7 % 19), id % 4 % 3);
            var rest = Invariant($"{id % 2},{id % 5},{id * 3 % 17},{1 + (id % 3)},{(cause == 0 ? time : 30)}\n");
            var cut = isCut && id < 25 ? 1.5 : 0;
            return Invariant(
                $"{id},{cut},{time},{Math.Min(1, cause)},{cause},{rest}") + (cut > 0 ? Invariant($"{id},0,{cut},0,0,{rest}") : "");
        }));

        var words = line.Split(' ', 2);
        var whole = Run(Study(isCut: false), words[0], Id + words.ElementAtOrDefault(1));
        Assert.True(whole.ExitCode == 0, whole.Error);
        Assert.Equal(whole, Run(Study(isCut: true), words[0], Id + words.ElementAtOrDefault(1)));
    }

    [Fact]
    public void Spells_are_not_counted_as_people()
    {
        const string Spells = "id,start,time,event\n1,0,1,0\n1,1,10,0\n2,0,1,0\n2,1,9,1\n3,0,2,0\n3,2,12,0\n";
        var summary = Run(Spells, "summary", Id + "--format csv").Csv().Single();
        Assert.Equal(("3", "11"), (summary["n"], summary["median_follow_up"]));
        Assert.Equal(3, Run(Spells, "pseudo", Id + "--at 9 --format csv").Csv().Length);
    }

    [Fact]
    public void A_change_of_group_is_no_censoring_even_in_a_saved_tally()
    {
        var heart = File.ReadAllText(Samples.Path("samples/heart.csv"));
        var direct = Km(heart, Id + "--group transplant");
        Assert.Equal(103 - 75, direct.Csv().Sum(row => Samples.Number(row["censored"])));
        Assert.Equal(direct.Output, Km(Run(heart, "tally", Id + "--group transplant").Output).Output);
        Assert.Contains("103 subjects, with 75 events", Run(heart, "report", Id + "--group transplant").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("km", "2 items")]
    [InlineData("parametric", "2 rows")]
    public void Sums_of_sampling_weights_are_labelled(string command, string people) => Assert.Contains(
        people + " (weights sum to 7.5), 2.5 weighted events",
        Run("time,event,w\n1,1,2.5\n2,0,5\n", command, "--weight w --weighting sampling").Output,
        StringComparison.Ordinal);

    [Fact]
    public void Commands_for_one_event_name_the_command_for_many()
    {
        Km(Relapses, Id + "--event-value relapse,death").Notes("not a survival", "survival recurrent");
        Run(Relapses, "incidence", Id).Notes("first event", "2 subjects", "survival states");
    }

    [Fact]
    public void Models_count_subjects_and_cluster_their_repeated_events()
    {
        var cgd = File.ReadAllText(Samples.Path("samples/cgd.csv"));
        var run = Run(cgd, "parametric", Id + "--covariates arm --format csv");
        run.Notes("each subject is a cluster");
        Assert.Equal(Run(cgd, "parametric", "--entry start --cluster id --covariates arm --format csv").Output, run.Output);
        Assert.Contains("128 subjects, 76 events", Run(cgd, "cox", Id + "--covariates arm").Output, StringComparison.Ordinal);
        Assert.DoesNotContain("Events repeat", Run(cgd, "cox", Id + "--covariates arm --cluster centre").Error, StringComparison.Ordinal);
        Run(cgd, "cox", Id + "--covariates arm --firth").Notes("take a subject's events as independent");
    }

    [Fact]
    public void Fine_and_Grays_model_takes_the_first_event()
    {
        var colon = File.ReadAllText(Samples.Path("samples/colon-states.csv"));
        var run = Run(colon, "fine-gray", Id + "--cause death --covariates arm --format csv");
        run.Notes("first event", "survival states");
        Assert.Equal(Run(colon, "fine-gray", "--where start=0 --cause death --covariates arm --format csv").Output, run.Output);
    }

    [Fact]
    public void A_transition_needs_its_covariates_only_in_its_own_state()
    {
        const string Rows =
            "id,start,time,event,score\na,0,1,ill,\na,1,5,dead,2\nb,0,2,ill,\nb,2,4,dead,1\nc,0,1,ill,\nc,1,6,0,1.5\nd,0,9,dead,\n";
        const string Transition = Id + "--cause dead --covariates score --format csv --from-state ";
        var expected = Run(Rows, "cox", "--entry start --where start>0 --event-value dead --covariates score --format csv").Output;
        Assert.Equal(new(0, expected, ""), Run(Rows, "cox", Transition + "ill"));
        Run(Rows + "e,0,1,ill,\ne,1,2,0,\n", "cox", Transition + "ill").IsRefused("line 10", "missing value");
        Run(Rows + "e,0,1,ill,\ne,1,2,0,\n", "cox", Transition + "ill --drop-missing").Notes("dropped 1 row in the state");
        Run(Rows, "cox", Transition + "well").IsRefused("No row is spent in the state \"well\"");
        Run(Rows, "cox", "--covariates score --from-state ill").IsRefused("--from-state needs --id, and --cause");
    }

    [Fact]
    public void A_program_models_a_transition_as_the_tool_does()
    {
        var sample = RegressionSample
            .FromCauses(
                Samples.Rows("samples/colon-states.csv"), row =>
                    new CauseObservation(Samples.Number(row["time"]), row["event"], Samples.Number(row["start"])))
            .With("id", row => row["id"])
            .With("arm", row => row["arm"]);
        var run = ToolRun.Of(
            [
                "cox",
                Samples.Path("samples/colon-states.csv"),
                .. (Id + "--covariates arm --from-state recurrence --cause death --format csv").Split(' '),
            ]);
        Assert.Equal(run.Output, Cox.Fit(sample.WithSubjects("id").FromState("recurrence").WithCause("death")).ToTable().ToCsv());
    }

    [Fact]
    public void Faults_name_each_subject_and_line()
    {
        Run(Relapses + "2,1,2,0\n4,5,7,0\n", "states", Id)
            .IsRefused("subject \"2\" has spells that overlap: (1,2] at line 8 and (0,3] at line 4", "subject \"4\"");
        Run(Relapses + "4,7,9,0\n", "states", Id).IsRefused("\"4\" is not followed from 6 to 7");
        Run(Relapses + "4,7,9,0\n", "recurrent", Id).Notes("\"4\" is not followed from 6 to 7");
        Km(Relapses + "4,7,9,0\n", Id + "--event-value death").Notes("\"4\" is not followed from 6 to 7");
        Run("id,start,time,event,was\na,0,1,2,1\na,1,2,0,1\n", "states", Id + "--from was")
            .IsRefused("subject \"a\" is in \"2\" at 1", "line 3");
        Run(Relapses, "states", "").IsRefused("--id");
        Run(Relapses, "states", Id + "--at 1 --tau 2").IsRefused("--at does not go with --tau");
        Run(Relapses, "states", Id + "--from-state relapse").IsRefused("needs --given");
    }

    [Theory]
    [InlineData(Log, "")]
    [InlineData("id,time\na,2\na,5\na,8+\nb,3\nb,6+\nc,4+\nd,1\nd,3\nd,7\nd,9+\n", "")]
    [
        InlineData(
            "id,time,what\na,8,end\na,2,repair\na,5,repair\nb,3,repair\nb,6,end\nc,4,end\nd,1,repair\nd,3,repair\nd,7,repair\nd,9,end\n",
            "--event what --event-value repair"),
    ]
    [InlineData("id,time,event\na,2,F\na,5,F\na,8,S\nb,3,F\nb,6,S\nc,4,S\nd,1,F\nd,3,F\nd,7,F\nd,9,S\n", "--event-value F")]
    [InlineData("id,time,n\na,2,1\na,5,1\na,8,0\nb,3,1\nb,6,0\nc,4,0\nd,1,1\nd,3,1\nd,7,1\nd,9,0\n", "--event-count n")]
    public void A_repair_log_is_read_as_engineers_keep_it(string text, string options) =>
        Close.To(
            0.4762896722,
            Samples.Number(Run(text, "recurrent", "--id id --at 7 --format csv " + options).Csv().Single()["std_err"]),
            1e-10);

    [Fact]
    public void Two_events_may_share_a_time()
    {
        var counted = Run("id,time,n\na,2,2\na,3,0\nb,3,1\n", "recurrent", "--id id --event-count n --format csv");
        Assert.Equal("1.5", counted.Csv()[^1]["mean"]);
        Assert.Equal(counted.Output, Run("id,time,event\na,2,1\na,2,1\na,3,0\nb,3,1\nb,3,0\n", "recurrent", "--id id --format csv").Output);
        Run(Log, "recurrent", "--id id").Notes("last only as the end", "--all-events");
    }

    [Fact]
    public void Dated_spells_and_logs_run_from_the_subjects_first_start()
    {
        const string Dates = "--id id --start-date a --end-date b --format csv";
        var expected = Run("id,time,event\nx,9,1\nx,40,1\ny,50,0\n", "recurrent", "--id id --format csv").Output;
        Assert.Equal(
            expected,
            Run(
                "id,a,b,event\nx,2020-01-01,2020-01-10,1\nx,2020-01-10,2020-02-10,1\ny,2021-01-01,2021-02-20,0\n",
                "recurrent",
                Dates).Output);
        Assert.Equal(
            expected,
            Run(
                "id,a,b,event\nx,2020-01-01,2020-01-10,1\nx,2020-01-01,2020-02-10,1\ny,2021-01-01,2021-02-20,0\n",
                "recurrent",
                Dates).Output);
    }

    [Fact]
    public void A_state_may_have_a_name_that_usually_means_censored()
    {
        const string Accounts = "id,time,event\na,1,suspended\na,2,closed\nb,3,0\n";
        Run(Accounts, "states", "--id id").Notes("suspended", "taken as no event", "--event-value");
        Assert.Equal(2, Run(Accounts, "states", "--id id --event-value suspended,closed --show transitions --format csv").Csv().Length);
    }
}
