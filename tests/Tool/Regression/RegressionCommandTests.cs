namespace Survival.Functional.Tests;

public sealed class RegressionCommandTests : IDisposable
{
    private const string Coefficients = "term,estimate,std_err,ratio,lower,upper,z,p_value";
    private const string Six = "time,event,x\n1,1,1\n2,1,1\n3,1,0\n4,1,1\n5,1,0\n6,0,0\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    [Theory]
    [InlineData("cox leukemia --covariates arm", Coefficients)]
    [InlineData("cox leukemia --covariates arm --show fit", "n,events,log_likelihood,null_log_likelihood,aic,likelihood_ratio,wald,score,df,concordance,concordance_std_err,likelihood_ratio_p_value,wald_p_value,score_p_value,robust_score,robust_score_p_value,bic")]
    [InlineData("cox leukemia --covariates arm --show terms", "term,statistic,df,p_value")]
    [InlineData("cox leukemia --covariates arm --show proportionality", "term,statistic,df,p_value")]
    [InlineData("cox leukemia --covariates arm --show baseline", "group,time,survival,std_err,lower,upper,cum_hazard")]
    [InlineData("cox leukemia --covariates arm --show adjusted", "group,time,survival,std_err,lower,upper,cum_hazard")]
    [InlineData("cox veteran --covariates age --show residuals", "row,time,event,martingale,deviance,score:age,schoenfeld:age,dfbeta:age,weight,line")]
    [InlineData("fine-gray melanoma --cause other --covariates age", Coefficients)]
    [InlineData("fine-gray melanoma --cause other --covariates age --show baseline", "time,incidence,std_err,lower,upper,cum_hazard")]
    [InlineData("parametric fans", Coefficients)]
    [InlineData("parametric leukemia --group arm", "group," + Coefficients)]
    [InlineData("parametric leukemia --covariates arm --show hazard-ratios", Coefficients)]
    [InlineData("parametric fans --distribution all", "distribution,parameters,log_likelihood,aic,bic,aic_rank,bic_rank")]
    [InlineData("parametric fans --distribution standard", "distribution,parameters,log_likelihood,aic,bic,aic_rank,bic_rank")]
    [InlineData("parametric fans --distribution gamma,weibull --tau 100", "distribution,quantity,estimate,std_err,lower,upper,extrapolated")]
    [InlineData("parametric leukemia --group arm --distribution standard --show coefficients", "group,distribution," + Coefficients)]
    [InlineData("parametric fans --distribution royston-parmar --plot-type probability", Coefficients)]
    [InlineData("parametric fans --shape 2", Coefficients)]
    [InlineData("parametric fans --tau 100", "quantity,estimate,std_err,lower,upper,extrapolated")]
    [InlineData("parametric fans --at 100", "time,survival,std_err,lower,upper,cum_hazard,hazard,hazard_std_err,hazard_lower,hazard_upper,extrapolated")]
    public void Each_table_keeps_its_columns_and_has_a_chart(string call, string header)
    {
        var run = Run($"{call} --plot chart.svg");
        Assert.Equal((0, header), (run.ExitCode, run.Output.Split('\n')[0]));
        Assert.StartsWith("<svg", File.ReadAllText(Scratch("chart.svg")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cox leukemia --covariates ARM", "arm=placebo", 1.5721251488, 0.41239671771)]
    [InlineData("cox leukemia --group arm --group-order placebo", "arm=6-MP", -1.5721251488, 0.41239671771)]
    [InlineData("cox leukemia --covariates arm --reference Arm=placebo --robust", "arm=6-MP", -1.5721251488, 0.37736559518)]
    [InlineData("cox leukemia --covariates arm --ties breslow", "arm=placebo", 1.5091914126, 0.40956440637)]
    [InlineData("cox leukemia --covariates arm --ties exact --split-at 5,10", "arm=placebo", 1.6282439517, 0.43313129649)]
    public void The_leukemia_trial(string call, string term, double estimate, double error)
    {
        var row = Assert.Single(Run(call).Csv());
        Assert.Equal(term, row["term"]);
        Close.To(estimate, Samples.Number(row["estimate"]), 1e-9);
        Close.To(error, Samples.Number(row["std_err"]), 1e-9);
    }

    [Fact]
    public void Every_option_reaches_the_library()
    {
        var veteran = Regressions.Read("veteran");
        void Prints(SurvivalResult expected, string call) => Assert.Equal(expected.ToTable().ToCsv(), Run(call).Output);
        Prints(
            Cox.Fit(
                veteran.WithCategory("prior")
                    .WithCovariates("karno", "prior", "karno:prior")
                    .WithStrata("cell")
                    .WithStrata("arm")
                    .WithClusters("age"),
                RegressionOptions.Default.WithConfidence(new(0.9))),
            "cox veteran --covariates karno,prior --covariates karno:prior --categorical prior --strata cell,arm --cluster age "
            + "--level 0.9");
        Prints(
            Cox.Fit(veteran.WithCovariates("karno").WithOffset("prior"), Regressions.Firth),
            "cox veteran --covariates karno --offset prior --firth");
        Prints(
            Cox.Fit(veteran.WithCovariates("cell", "age")).TestCovariates(TestMethod.Score),
            "cox veteran --covariates cell,age --show terms --test score");
        Prints(
            Cox.Fit(veteran.WithCovariates("age")).TestProportionality(TimeScale.Log),
            "cox veteran --covariates age --show proportionality --time-scale log");
        Prints(Cox.Fit(Regressions.Read("heart").WithCovariates("transplant")), "cox heart --covariates transplant --entry start --id id");

        var melanoma = Regressions.Read("melanoma").WithCovariates("sex").WithCause("other");
        Prints(Cox.Fit(melanoma), "cox melanoma --covariates sex --cause other");
        Prints(FineGray.Fit(melanoma), "fine-gray melanoma --covariates sex --cause other");
        Prints(
            Parametric.Fit(Regressions.Read("simulated-visits"), ParametricFamily.LogLogistic),
            "parametric simulated-visits --left left --right right --covariates arm --distribution log-logistic");
    }

    [Theory]
    [InlineData("--weight w", 2.1553597264)]
    [InlineData("--weight w --weighting sampling", 2.0308486922)]
    public void Weights(string options, double estimate) => Close.To(
        estimate,
        Samples.Number(
            ToolRun.On(
                "time,event,x,w\n1,1,1,3\n1,1,0,1\n2,1,1,2\n2,0,1,1\n3,1,0,2\n4,0,0,4\n",
                "cox",
                ["--covariates", "x", "--format", "csv", .. options.Split(' ')])
                .Csv()[0]["estimate"]),
        1e-9);

    [Fact]
    public void A_saved_model_predicts_for_the_rows_of_a_file()
    {
        Run("cox leukemia --covariates arm --level 0.9 --save model.json");
        File.WriteAllText(Scratch("new.csv"), "Arm\nplacebo\n6-MP\n");
        var run = Run("predict model.json new.csv --at 10,99");
        Assert.StartsWith(
            "row,time,survival,std_err,lower,upper,line,id,given,extrapolated\n1,10,0.34676188",
            run.Output,
            StringComparison.Ordinal);
        Assert.EndsWith("\n2,99,,,,,3,,,1\n", run.Output, StringComparison.Ordinal);
        Assert.Equal(run.Output, Run("predict model.json new.csv --at 10,99 --level 0.9").Output);
        Assert.NotEqual(run.Output, Run("predict model.json new.csv --at 10,99 --level 0.95").Output);
        Assert.Equal("6-MP", Run("predict model.json new.csv --at 10 --with-values --plot chart.svg").Csv()[1]["arm"]);

        File.WriteAllText(Scratch("new.csv"), "arm\nplacebo\nsugar\n");
        Run("predict model.json new.csv --at 10").IsRefused("line 3", "\"sugar\"", "[6-MP, placebo]");
        Run("predict model.json fans --at 10").IsRefused("no column \"arm\"");
        Run("predict model.json new.csv").IsRefused("--at");
        Run("predict new.csv model.json --at 1").IsRefused("new.csv", "not a saved model");
        File.WriteAllText(
            Scratch("model.json"),
            File.ReadAllText(Scratch("model.json")).Replace("1.572", "1.672", StringComparison.Ordinal));
        Run("predict model.json leukemia --at 10").IsRefused("model.json", "damaged");
    }

    [Fact]
    public void A_word_among_numbers_is_refused_unless_the_column_is_named_as_a_category()
    {
        var text = Six + "7,1,high\n8,0,high\n";
        ToolRun.On(text, "cox", "--covariates", "x").IsRefused("line 8", "\"x\"", "\"high\"", "--categorical");
        ToolRun.On("time,event,x\n0.5,1,<1\n" + Six[13..], "cox", "--covariates", "x").IsRefused("line 2", "\"<1\"");
        Assert.Equal(
            ["x=1", "x=high"],
            ToolRun.On(text, "cox", "--covariates", "x", "--categorical", "x", "--format", "csv").Csv().Select(row => row["term"]));
    }

    [Fact]
    public void A_missing_covariate_is_refused_or_dropped_with_a_notice()
    {
        ToolRun.On(Six + "7,1,NA\n", "cox", "--covariates", "x").IsRefused("line 8", "--drop-missing");
        var dropped = ToolRun.On(Six + "7,1,NA\n", "cox", "--covariates", "x", "--drop-missing");
        Assert.Equal(ToolRun.On(Six, "cox", "--covariates", "x").Output, dropped.Output);
        Assert.Contains("notice:", dropped.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void No_finite_maximum_prints_no_figure_and_saves_no_model()
    {
        const string Separated = "time,event,x\n1,1,1\n2,1,1\n3,1,0\n4,1,0\n";
        var run = ToolRun.On(Separated, "cox", "--covariates", "x", "--format", "csv");
        Assert.Equal(Coefficients + "\nx,,,,,,,\n", run.Output);
        Assert.Matches("\"x\".*--firth", run.Error);
        ToolRun.On(Separated, "cox", "--covariates", "x", "--save", Scratch("model.json")).IsRefused("\"x\" has no finite estimate");
        Assert.Empty(folder.GetFiles());
    }

    [Fact]
    public void An_identifier_is_refused_without_reading_on()
    {
        var rows = string.Concat(Enumerable.Range(0, 600).Select(row => $"1,1,p{row}\n"));
        ToolRun.On($"time,event,name\n{rows}oops,1,p\n", "cox", "--covariates", "name").IsRefused("line 502", "\"name\"", "identifiers");
        Run("cox heart --covariates id --categorical id").IsRefused("\"id\" has 103 levels");
    }

    [Fact]
    public void Intervals_take_dates_entries_and_weights_but_no_status()
    {
        const string Visits = "start,left,right,from,to,w,e\n2020-01-01,,2020-01-03,,2,2,0\n2020-01-01,2020-01-03,2020-01-05,2,4,1,1\n2020-01-01,2020-01-04,2020-01-06,3,5,1,2\n2020-01-01,2020-01-07,,6,,1,7\n";
        var plain = ToolRun.On(Visits, "parametric", "--left", "from", "--right", "to", "--weight", "w");
        Assert.Equal(
            (0, plain.Output),
            (plain.ExitCode, ToolRun.On(
                Visits,
                "parametric",
                "--left",
                "left",
                "--right",
                "right",
                "--start-date",
                "start",
                "--weight",
                "w").Output));
        ToolRun.On(Visits, "parametric", "--left", "from", "--right", "to", "--entry", "e").IsRefused("line 5", "after the left end");
        ToolRun.On(Visits, "parametric", "--left", "from", "--right", "to", "--event", "w").IsRefused("--left and --right stand in");
        ToolRun.On("time,event\n\n2,1\n0,1\n", "parametric").IsRefused("line 4", "time 0");
    }

    [Theory]
    [InlineData("cox leukemia", "--covariates")]
    [InlineData("cox leukemia --covariates age", "no column \"age\"")]
    [InlineData("cox veteran --covariates age --categorical karno", "--categorical names \"karno\"")]
    [InlineData("cox veteran --covariates age --reference age=60", "--categorical")]
    [InlineData("cox veteran --covariates arm --reference arm", "arm=placebo")]
    [InlineData("cox veteran --covariates arm --test wald", "--show terms")]
    [InlineData("cox veteran --covariates arm --offset cell", "line 2")]
    [InlineData("cox veteran --covariates arm --where event=0", "no events")]
    [InlineData("cox melanoma --covariates age --cause 3", "[melanoma, other]")]
    [InlineData("fine-gray melanoma --covariates age", "--cause")]
    [InlineData("fine-gray heart --covariates age --cause 1 --entry start", "late entry")]
    [InlineData("parametric fans --distribution gamma --shape 2", "--shape fixes a Weibull shape")]
    [InlineData("parametric fans --distribution gamma --limits likelihood-ratio", "no likelihood-ratio limits")]
    [InlineData("parametric fans --distribution all --save model.json", "--save does not go")]
    [InlineData("parametric leukemia --group arm --save model.json", "--save does not go")]
    [InlineData("parametric leukemia --strata arm", "--group")]
    public void A_mistake_is_refused_in_one_line(string call, string part) => Run(call).IsRefused(part);

    public void Dispose() => folder.Delete(recursive: true);

    private string Scratch(string name) => Path.Combine(folder.FullName, name);

    private ToolRun Run(string call) => ToolRun.Of([.. call.Split(' ').Select((word, index) =>
        Path.GetExtension(word) is ".json" or ".csv" or ".svg" ? Scratch(word)
            : index < 3 && Samples.Path($"samples/{word}.csv") is var path && File.Exists(path) ? path
            : word), "--format", "csv"]);
}
