using System.Text;

namespace Survival.Functional.Tests;

/// <summary>Small files on which a fit can mislead. A slash parts their lines.</summary>
public class FittingFaultTests
{
    private const string Causes = "time,status,x/1,DOD,1/2,AWD,1/3,AWD,1/4,DOD,0/5,AWD,1/6,DOOC,0/7,DOD,1/8,DOD,0/9,Alive,0/10,Alive,0";
    private const string Races = "time,event,race/1,1,White/2,1,Black/3,1,White/4,0,Asian/5,1,Black/6,1,White/7,0,Black/8,0,White";
    private const string Smokers =
        "time,event,age,smoker/1,1,70,yes/2,1,>90,no/3,1,64,NA/4,0,55,yes/5,1,61,no/6,1,72,NA/7,1,58,yes/8,0,49,no/9,1,66,no";

    private static string Veteran => Samples.Path("samples/veteran.csv");

    [Fact]
    public void Firths_profile_passes_a_local_maximum()
    {
        var run = Run("time,event,age,arm/1,1,78,1/2,1,78,0/3,1,72,0/4,1,68,0/5,0,66,1/6,1,43,1", "cox --covariates age,arm --firth");
        Has(49.990234, run, "arm", "upper");

        var three = Run(
            "time,event,age,arm,sex/1,1,75,1,0/2,1,71,1,0/3,1,40,1,1/4,1,47,1,1/5,0,46,1,0/6,1,54,0,1",
            "cox --covariates . --firth");
        Assert.Equal(3, three.Csv().Count(row => row["lower"].Length > 0 && row["upper"].Length > 0));
    }

    [Fact]
    public void An_outlier_leaves_a_Fine_Gray_estimate() => Has(
        0.0621027,
        Run("time,event,age/1,1,9999999/2,1,70/3,2,55/4,1,48/5,0,66/6,1,75/7,2,60/8,1,52/9,1,58/10,0,45", "fine-gray --cause 1 --covariates age"),
        "age");

    [Fact]
    public void A_reference_level_without_events_is_named()
    {
        Run(Races, "cox --covariates race").Notes("compared with \"Asian\", which has no events", "--reference");
        Has(-0.1355, Run(Races, "cox --covariates race --reference race=White"), "race=Black", tolerance: 5e-5);
    }

    [Fact]
    public void The_values_that_compete_are_named_and_can_be_censored()
    {
        const string Command = "fine-gray --event status --cause DOD --covariates x";
        Run(Causes, Command).Notes("Competing with \"DOD\": \"AWD\", \"DOOC\". Censored: \"Alive\"", "--censored-value");
        Has(4.569155, Run(Causes, Command + " --censored-value AWD,Alive"), "x", "ratio");
        Run(Causes, Command + " --censored-value AWD,Alive,Awe").Notes("no row has", "Awe");
        Assert.Equal(
            Run(Causes, "km --event status --event-value DOD,DOOC").Output,
            Run(Causes, "km --event status --censored-value AWD,Alive").Output);
        Run(Causes, Command + " --censored-value AWD --event-value DOD").IsRefused("--censored-value", "--event-value");
    }

    [Theory]
    [InlineData("30%", "45%", "60%", 1)]
    [InlineData("$3.00", "$4.50", "$6.00", 10)]
    [InlineData("\"3,0 mg\"", "\"4,5 mg\"", "\"6,0 mg\"", 10)]
    [InlineData("2020-01-01", "2020-01-16", "2020-01-31", 1)]
    [InlineData("01.01.2020", "16.01.2020", "31.01.2020", 1)]
    public void Numbers_taken_for_levels_get_a_notice_that_names_the_term(string low, string middle, string high, double scale)
    {
        var text = $"time,event,ef/1,1,{low}/2,1,{middle}/3,1,{low}/4,1,{high}/5,1,{middle}/6,0,{low}/7,1,{high}/8,0,{middle}";
        Run(text, "cox --covariates ef").Notes("number(ef)");
        Assert.DoesNotContain("number(", Run(text, "cox --covariates ef --categorical ef").Error, StringComparison.Ordinal);
        Has(-0.01217616 * scale, Run(text, "cox --covariates number(ef)"), "number(ef)");
    }

    [Fact]
    public void Numbers_among_many_words_get_that_notice_too()
    {
        var text = "time,event,ef/1,1,30/2,1,45/3,1,60/4,1,30/"
            + string.Join('/', Enumerable.Range(5, 6).Select(time => $"{time},1,Unknown"));
        Run(text, "cox --covariates ef").Notes("number(ef)", "Unknown", "--missing");
        Run(text, "cox --covariates number(ef)").IsRefused("line 6", "Unknown", "--missing");
    }

    [Fact]
    public void A_word_for_missing_that_became_a_level_gets_a_notice()
    {
        Run(Smokers, "cox --covariates age,smoker --missing >90 --drop-missing").Notes("\"NA\" in column \"smoker\"", "--missing");
        Run(Smokers, "km --group smoker --missing >90").Notes("\"NA\" in column \"smoker\"");
        Has(5.770511, Run(Smokers, "cox --covariates age,smoker --missing >90,NA --drop-missing"), "smoker=yes", "ratio");
    }

    [Fact]
    public void A_column_that_is_cut_means_its_groups_in_a_product()
    {
        var grouped = OnVeteran("cox --group age --cut 65 --covariates arm,arm:age");
        grouped.Notes("in products \"age\" means its groups");
        Assert.Equal(
            OnVeteran("cox --covariates cut(age,65),arm,arm:cut(age,65)").Csv().Select(row => row["estimate"]),
            grouped.Csv().Select(row => row["estimate"]));
        OnVeteran("cox --group arm --covariates arm:period --split-at 90").Notes("changes from that effect");
    }

    [Theory]
    [InlineData("--group age --cut 65", "age/70", "group/≥ 65")]
    [InlineData("--group arm,prior", "arm,prior/test,1", "group/\"test, 1\"")]
    public void A_saved_model_of_groups_predicts_from_the_raw_columns_or_the_groups(string groups, string raw, string named)
    {
        var path = Path.GetTempFileName();
        try
        {
            Assert.Equal(0, ToolRun.Of(["cox", Veteran, "--save", path, .. groups.Split(' ')]).ExitCode);
            string Predicted(string text) =>
                ToolRun.Piped(Encoding.UTF8.GetBytes(text.Replace('/', '\n')), "predict", path, "-", "--at", "90", "--format", "csv")
                    .Csv()
                    .Single()["survival"];
            Assert.Equal(Predicted(named), Predicted(raw));
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void People_see_the_reference_level_and_scripts_do_not()
    {
        Assert.Matches(@"cell=adeno +reference +1.0000 +27 +26\n", ToolRun.Of("cox", Veteran, "--covariates", "cell").Output);
        Assert.Equal(3, OnVeteran("cox --covariates cell").Csv().Length);
        var chart = Cox.Fit(Regressions.Read("veteran").WithCovariates("cell")).ToForestChart().ToSvg();
        Assert.All([">reference<", ">26/27<"], text => Assert.Contains(text, chart, StringComparison.Ordinal));
    }

    [Fact]
    public void A_report_calls_the_ratios_of_exact_ties_odds_ratios()
    {
        var page = Report.From(KaplanMeier.Fit(Arms.Of("1 2 3")))
            .WithModel(Cox.Fit(Regressions.Leukemia, Regressions.Discrete))
            .ToPage();
        Assert.Contains("Odds ratio", page, StringComparison.Ordinal);
        Assert.DoesNotContain("Hazard ratio", page, StringComparison.Ordinal);
    }

    [Fact]
    public void An_entry_after_an_intervals_left_end_is_refused_or_dropped()
    {
        const string Rows = "start,left,right/0,1,2/0,2,5/1,3,4/0,6,";
        const string Command = "parametric --entry start --left left --right right";
        Run(Rows + "/4,3,5", Command).IsRefused("line 6", "is after the left end", "--drop-invalid");
        Assert.Equal(Run(Rows, Command).Output, Run(Rows + "/4,3,5", Command + " --drop-invalid").Output);
    }

    [Fact]
    public void One_rule_says_when_clusters_are_few()
    {
        string Clusters(int count) =>
            "time,event,x,site/" + string.Join('/', Enumerable.Range(1, 90).Select(row => $"{row},1,{row % 7},{row % count}"));
        foreach (var command in new[] { "cox --covariates x --cluster site", "km --cluster site" })
        {
            Run(Clusters(29), command).Notes("only 29 clusters");
            Assert.Empty(Run(Clusters(30), command).Error);
        }
    }

    [Fact]
    public void The_tool_shows_effects_and_covariances()
    {
        var effect = OnVeteran("cox --covariates spline(karno,4),arm --show effect --term karno --values 40 --reference karno=80")
            .Csv()
            .Single();
        Close.To(1.1649338419, Samples.Number(effect["estimate"]), 1e-9);
        Close.To(0.2531363607, Samples.Number(effect["std_err"]), 1e-9);
        Has(Math.Pow(0.2147835304, 2), OnVeteran("cox --covariates log(karno),age/10,arm --show covariance"), "log(karno)", "log(karno)");
        Assert.Equal(4, OnVeteran("parametric --covariates cell --show effect --term cell").Csv().Length);
        OnVeteran("cox --covariates log(prior)").IsRefused("line 2", "prior is 0");
        OnVeteran("cox --covariates karno --show effect").IsRefused("--term");
    }

    private static ToolRun Run(string lines, string command) =>
        ToolRun.On(lines.Replace('/', '\n'), command.Split(' ')[0], [.. command.Split(' ')[1..], "--format", "csv"]);

    private static ToolRun OnVeteran(string command) =>
        ToolRun.Of([command.Split(' ')[0], Veteran, .. command.Split(' ')[1..], "--format", "csv"]);

    private static void Has(double expected, ToolRun run, string term, string column = "estimate", double tolerance = 5e-7) =>
        Close.To(expected, Samples.Number(run.Csv().Single(row => row["term"] == term)[column]), tolerance);
}
