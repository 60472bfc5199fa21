using static System.FormattableString;

namespace Survival.Functional.Tests;

/// <summary>From the published files to the tool's output, against the values that tests/Snapshots/Histories/R/reference.R wrote.</summary>
public class HistoriesAgreeWithR
{
    private const string Folder = "tests/Snapshots/Histories/R/";
    private const string Spells = " --id id --entry start";
    private const double Tolerance = 1e-9;

    [Theory]
    [InlineData("heart", Folder + "heart-states.csv")]
    [InlineData("mgus", Folder + "mgus-states.csv")]
    [InlineData("pbc", Folder + "pbc-states.csv --from from")]
    [InlineData("colon", "samples/colon-states.csv")]
    [InlineData("colon-observation", "samples/colon-states.csv --where arm=observation")]
    [InlineData("colon-landmark", "samples/colon-states.csv --given 365")]
    public void States_are_survfits(string name, string data) => Assert.All(Pinned("states", name), pinned =>
    {
        var option = pinned["figure"] == "probability" ? "--at" : "--tau";
        var row = Run($"states {data}{Spells} {option} {pinned["time"]}").Single(row => row["state"] == pinned["state"]);
        Agree(pinned["value"], row[pinned["figure"]]);
        Agree(pinned["std_err"], row["std_err"]);
    });

    [Theory]
    [InlineData("cgd", "samples/cgd.csv" + Spells)]
    [InlineData("cgd-placebo", "samples/cgd.csv --where arm=placebo" + Spells)]
    [InlineData("valves", "samples/valve-seats.csv --id engine --time days")]
    [InlineData("bladder", "samples/bladder.csv --terminal death" + Spells)]
    public void Mean_counts_are_survfits(string name, string data) => Assert.All(Pinned("means", name), pinned =>
    {
        var row = Run($"recurrent {data} --at {pinned["time"]}").Single();
        Agree(pinned["value"], row["mean"]);
        Agree(pinned["std_err"], row["std_err"]);
    });

    [Theory]
    [InlineData("cgd", "samples/cgd.csv")]
    [InlineData("cgd-centres", "samples/cgd.csv --cluster centre")]
    [InlineData("bladder", "samples/bladder.csv --event-value recurrence")]
    public void The_test_is_coxphs_robust_score(string name, string data) =>
        Agree(Pinned("tests", name).Single()["statistic"], Run($"recurrent {data}{Spells} --group arm --test").Single()["statistic"]);

    [Theory]
    [
        InlineData(
            "pbc",
            "samples/pbc.csv --id id --event-value death --join samples/pbc-visits.csv --join-time day --covariates age,bilirubin,albumin"),
    ]
    [
        InlineData(
            "pbc-missing",
            "samples/pbc.csv --id id --event-value death --join samples/pbc-visits.csv --join-time day --covariates platelets,ascites --drop-missing"),
    ]
    [InlineData("cgd", "samples/cgd.csv --covariates arm" + Spells)]
    [InlineData("colon-transition", "samples/colon-states.csv --covariates arm --from-state recurrence --cause death" + Spells)]
    public void Models_are_coxphs(string name, string data) => AgreeInCoefficients(name, Run("cox " + data));

    // Each subject's last row is its outcome, and its passing through a state is a measurement that turns from 0 to 1.
    [Theory]
    [InlineData("heart", Folder + "heart-states.csv")]
    [InlineData("mgus", Folder + "mgus-states.csv")]
    [InlineData("colon", "samples/colon-states.csv")]
    public void A_join_over_time_is_tmerges(string name, string file)
    {
        using var folder = new ScratchFolder();
        var subjects = Samples.Rows(file).GroupBy(row => row["id"]).ToArray();
        var outcomes = subjects.Select(own => Invariant($"{own.Key},{own.Last()["time"]},{(own.Last()["event"] == "death" ? 1 : 0)}\n"));
        var passages = subjects.SelectMany(
            own =>
                own.Where(row => row["event"] is not ("0" or "death"))
                    .Select(row => $"{own.Key},{row["time"]},1\n")
                    .Append($"{own.Key},0,0\n"));
        var run = ToolRun.Of(
            "cox", folder.With(
                "outcomes.csv", "id,time,event\n" + string.Concat(outcomes)), "--id", "id", "--covariates", "passed", "--format", "csv",
            "--join", folder.With("passages.csv", "id,time,passed\n" + string.Concat(passages)), "--join-time", "time");
        AgreeInCoefficients(name, run.Csv());
    }

    private static void AgreeInCoefficients(string name, Dictionary<string, string>[] rows)
    {
        Assert.Equal(Pinned("models", name).Length, rows.Length);
        foreach (var (pinned, row) in Pinned("models", name).Zip(rows))
        {
            Agree(pinned["estimate"], row["estimate"]);
            Agree(pinned["std_err"], row["std_err"]);
        }
    }

    private static Dictionary<string, string>[] Pinned(string file, string name)
    {
        var rows = Samples.Rows($"{Folder}{file}.csv").Where(row => row["case"] == name).ToArray();
        Assert.NotEmpty(rows);
        return rows;
    }

    private static Dictionary<string, string>[] Run(string line) =>
        ToolRun.Of(
            [
                .. line.Split(' ').Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? Samples.Path(word) : word),
                "--format",
                "csv",
            ]).Csv();

    private static void Agree(string expected, string actual)
    {
        var size = Math.Max(Math.Abs(Samples.Number(expected)), 1e-6);
        Close.To(Samples.Number(expected) / size, Samples.Number(actual) / size, Tolerance, $"{expected} against {actual}");
    }
}
