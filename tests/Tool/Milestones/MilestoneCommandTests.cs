namespace Survival.Functional.Tests;

public class MilestoneCommandTests
{
    private const string People = "age,reached_at_age\n11,\n12,\n12,12\n13,11\n13,\n14,13\n14,14\n15,12\n";
    private const string Counts = "age,interviewed,not_yet,reached_at_age,reached_at_present_age\n11,1,1,1,0\n12,2,1,2,1\n13,2,1,1,0\n14,2,0,1,1\n15,1,0,0,0\n";
    private const string YesNoCounts = "age,interviewed,not_yet\n11,1,1\n12,2,1\n13,2,1\n14,2,0\n15,1,0\n";

    private static readonly string Menarche = Samples.Path("samples/menarche.csv");

    [Fact]
    public void By_default_it_compares_every_estimator_that_the_data_allow()
    {
        var run = ToolRun.Of("milestone", Menarche, "--format", "csv");
        var rows = run.Csv();

        Assert.StartsWith("method,mean,std_err,lower,upper,median,", run.Output, StringComparison.Ordinal);
        Assert.Equal(["probit", "log-probit", "spearman-karber", "log-spearman-karber", "uncorrected", "corrected", "mle"], rows.Select(row => row["method"]));
        Assert.Equal(13.577, Samples.Number(rows[1]["median"]), 5e-4);
        Assert.Equal(13.7027, Samples.Number(rows[^1]["mean"]), 5e-5);
        Assert.Contains("normal-recall: No estimate.", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void One_method_at_another_level()
    {
        var row = Assert.Single(ToolRun.Of("milestone", Menarche, "--method", "spearman-karber", "--level", "0.9", "--format", "csv").Csv());

        Close.To(13.6 + (1.6448536269514722 * Math.Sqrt(0.58375 / 40)), Samples.Number(row["upper"]));
    }

    [Fact]
    public void Class_probabilities_and_quantiles_have_their_own_tables()
    {
        var classes = ToolRun.Of("milestone", Menarche, "--method", "mle", "--classes", "--format", "csv").Csv();
        var quantiles = ToolRun.Of("milestone", Menarche, "--quantiles", "0.5,0.9", "--format", "csv").Csv();

        Assert.Equal(0.422612, Samples.Number(classes.Single(row => row["age"] == "14")["probability"]), 5e-7);
        Assert.Equal(["probit", "probit", "log-probit", "log-probit"], quantiles.Select(row => row["method"]));
        Assert.Equal(13.6297, Samples.Number(quantiles[0]["quantile"]), 5e-5);
    }

    [Theory]
    [InlineData(Counts, People)]
    [InlineData(Counts, "age,reached,reached_at_age\n11,0,\n12,0,NA\n12,1,12\n13,1,11\n13,0,\n14,1,13\n14,1,14\n15,1,12\n")]
    [InlineData(YesNoCounts, "age,reached\n11,0\n12,0\n12,1\n13,1\n13,0\n14,1\n14,1\n15,1\n")]
    [InlineData(YesNoCounts, "age,not_yet,n\n11,1,1\n12,1,1\n12,0,1\n13,0,1\n13,1,1\n14,0,2\n15,0,1\n", "--weight", "n")]
    [InlineData(YesNoCounts, "age,reached\n11.4,0\n11.5,0\n12.2,1\n13,1\n12.9,0\n14.1,1\n13.7,1\n15,1\n", "--width", "1")]
    [InlineData(YesNoCounts, "dose,n,dead\n11,1,0\n12,2,1\n13,2,1\n14,2,2\n15,1,1\n", "--age", "dose", "--interviewed", "n", "--reached", "dead")]
    public void The_same_answers_in_another_layout_give_the_same_output(string counts, string other, params string[] options) =>
        Assert.Equal(ToolRun.On(counts, "milestone", "--format", "csv").Csv(), ToolRun.On(other, "milestone", [.. options, "--format", "csv"]).Csv());

    [Fact]
    public void Exact_ages_add_their_estimator() => Assert.Equal(
        ["normal-recall", "uncorrected", "corrected", "mle", "mle-exact"],
        ToolRun.On(People + "12.3,\n", "milestone", "--format", "csv").Csv().Select(row => row["method"]).Skip(4));

    [Fact]
    public void Completed_years_raise_the_mean_by_half_a_year()
    {
        static double Mean(params string[] options) => Samples.Number(ToolRun.On(People, "milestone", [.. options, "--method", "mle", "--format", "csv"]).Csv()[0]["mean"]);

        Close.To(Mean() + 0.5, Mean("--midpoint", "0.5"));
    }

    [Fact]
    public void People_who_recall_no_age_are_kept_as_yes_answers()
    {
        var run = ToolRun.On("age,reached,reached_at_age\n11,0,\n12,0,\n12,1,\n13,1,11\n13,0,\n14,1,13\n14,1,14\n15,1,12\n", "milestone", "--format", "csv");

        Assert.Equal(ToolRun.On(YesNoCounts, "milestone", "--format", "csv").Csv(), run.Csv());
        Assert.Contains("1 have reached the milestone but recall no age", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_fits_can_be_drawn()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var file = Path.Combine(folder.FullName, "fits.svg");
            Assert.Equal(0, ToolRun.Of("milestone", Menarche, "--plot", file).ExitCode);
            Assert.Contains("log-probit", System.Xml.Linq.XElement.Load(file).Value, StringComparison.Ordinal);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public void Groups_are_fitted_apart()
    {
        var rows = ToolRun.On("age,interviewed,not_yet,site\n1,10,8,b\n2,10,2,b\n3,10,8,a\n4,10,2,a\n", "milestone", "--group", "site", "--method", "probit", "--format", "csv").Csv();

        Assert.Equal(["a", "b"], rows.Select(row => row["group"]));
        Close.To(3.5, Samples.Number(rows[0]["mean"]));
        Close.To(1.5, Samples.Number(rows[1]["mean"]));
    }

    [Theory]
    [InlineData("age,interviewed,not_yet\n12,10,11\n", "line 2", "more than the 10 interviewed at age 12")]
    [InlineData("age,interviewed,not_yet\n12,10,2.5\n", "line 2", "not a whole number")]
    [InlineData("age,interviewed,not_yet\n12,-10,0\n", "line 2", "interviewed")]
    [InlineData("age,interviewed,not_yet\n12,10,\n", "line 2", "not_yet")]
    [InlineData("age,interviewed,not_yet,reached\n12,10,3,6\n", "line 2", "is not the sum")]
    [InlineData("age,interviewed,not_yet,reached_at_age\n12,10,5,4\n13,10,0,11\n", "data.csv", "Age 13")]
    [InlineData("age,reached_at_age\n12,11\n12,14\n", "line 3", "after the age at the interview")]
    [InlineData("age,reached,reached_at_age\n12,0,11\n", "line 2", "not yet")]
    [InlineData("age,reached,not_yet\n12,1,1\n", "line 2", "contradicts")]
    [InlineData("age,interviewed\n12,10\n", "data.csv", "no column of answers")]
    [InlineData("dose,interviewed,not_yet\n12,10,1\n", "data.csv", "age")]
    public void Bad_files_are_refused_with_the_place(string text, string place, string cause) => ToolRun.On(text, "milestone").IsRefused(place, cause);

    [Fact]
    public void What_the_data_cannot_give_is_refused()
    {
        ToolRun.On("age,interviewed,not_yet\n", "milestone").IsRefused();
        ToolRun.On("age,interviewed,not_yet\n1,5,5\n2,5,0\n", "milestone", "--method", "probit").IsRefused("separated", "between 1 and 2");
        ToolRun.On(YesNoCounts, "milestone", "--method", "mle").IsRefused("needs recalled ages");
        ToolRun.On(YesNoCounts, "milestone", "--classes").IsRefused("--classes needs");
        ToolRun.Of("milestone", Menarche, "--method", "normal-recall").IsRefused("reached_at_present_age");
        ToolRun.Of("milestone", Menarche, "--method", "cloglog").IsRefused("spearman-karber");
        ToolRun.Of("milestone", Menarche, "--quantiles", "50").IsRefused("below 1");
        ToolRun.Of("milestone", Menarche, "--quantiles", "0.5", "--classes").IsRefused("one of them");
        ToolRun.Of("milestone", Menarche, "--midpoint", "0.5").IsRefused("--midpoint does not apply");
    }
}
