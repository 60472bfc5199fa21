using System.Text.Json;

namespace Survival.Functional.Tests;

/// <summary><c>predict</c> and <c>validate</c>, from files to tables.</summary>
public sealed class PredictionCommandTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public PredictionCommandTests() => Assert.Equal(0, Run("cox veteran --covariates karno,age --save model.json").ExitCode);

    [Fact]
    public void A_prediction_has_its_line_and_its_identifier_whatever_was_left_out()
    {
        Write("new.csv", "key,karno,age,since\n=a,60,65,30\n\nb,,65,0\nc,20,50,0\nd,60,99,950\n");
        var rows = Run("predict model.json new.csv --id key --drop-missing --where karno!=20 --given since --ahead 90").Csv();
        Assert.Equal(
            ["2|'=a|30|120|0", "6|d|950|1040|1"],
            rows.Select(row => string.Join('|', row["line"], row["id"], row["given"], row["time"], row["extrapolated"])));
        Close.To(0.4451942972, Samples.Number(rows[0]["survival"]), 1e-9);
        Assert.Empty(rows[1]["survival"]);

        var summary = Run("predict model.json new.csv --where since=30 --show summary --tau 365").Csv().Single();
        Assert.Equal("82", summary["median"]);
        Close.To(111.11996839, Samples.Number(summary["restricted_mean"]), 1e-9);
    }

    [Fact]
    public void The_running_fans_expect_two_failures()
    {
        Run("parametric fans --save fans.json");
        var total = Run("predict fans.json fans --where event=0 --given time --ahead 1000 --show total").Csv().Single();
        Close.To(2.083217801, Samples.Number(total["expected"]), 1e-9);
    }

    [Fact]
    public void A_long_file_is_one_table_in_every_format()
    {
        const int Rows = 70_000;
        Write("long.csv", "karno,age\n" + string.Concat(Enumerable.Range(0, Rows).Select(row => $"{10 + (row % 80)},{40 + (row % 31)}\n")));
        var rows = Run("predict model.json long.csv --at 90").Csv();
        Assert.Equal(Enumerable.Range(1, Rows).Select(row => $"{row},{row + 1}"), rows.Select(row => $"{row["row"]},{row["line"]}"));
        Assert.Equal(rows[0]["survival"], rows[28 * 80 * 31]["survival"]);
        using var json = JsonDocument.Parse(Run("predict model.json long.csv --at 90", "json").Output);
        Assert.Equal(Rows, json.RootElement.GetArrayLength());
        Run("predict model.json long.csv --at 90 --plot chart.svg").IsRefused("limit of 100");
    }

    [Fact]
    public void A_saved_model_and_its_own_predictions_are_judged_alike()
    {
        var risks = Run("predict model.json veteran --at 180").Csv().Select(row => 1 - Samples.Number(row["survival"]));
        var lines = Regressions.Rows("veteran")
            .Zip(risks, (row, risk) => FormattableString.Invariant($"{row["time"]},{row["event"]},{risk}\n"));
        Write("risks.csv", "time,event,p\n" + string.Concat(lines));
        var saved = Run("validate model.json veteran --at 180").Csv();
        Assert.Equal(7, saved.Length);
        Assert.All(
            saved.Zip(Run("validate risks.csv --risk p --at 180").Csv()),
            pair => Close.To(Samples.Number(pair.First["upper"]), Samples.Number(pair.Second["upper"]), 1e-9));
        Assert.Equal(saved[2]["estimate"], Run("validate risks.csv --score p --at 180").Csv()[^1]["estimate"]);
        Assert.Equal(28, Run("validate model.json veteran --at 90,180 --group arm --plot chart.svg").Csv().Length);
        Assert.Equal("smooth", Run("validate model.json veteran --at 90,180 --show calibration --plot chart.svg").Csv()[^1]["kind"]);
    }

    [Theory]
    [InlineData("cox veteran --covariates spline(karno,3) --show validation --at 90")]
    [InlineData("parametric veteran --covariates karno --show validation --at 90")]
    [InlineData("cox veteran --covariates karno,age --penalty ridge --lambda 0.1 --show validation --at 90")]
    [InlineData("fine-gray melanoma --cause melanoma --covariates thickness --show validation --at 2000")]
    public void Cross_validation_follows_its_seed(string command)
    {
        Assert.Equal(7, Run(command).Csv().Length);
        Assert.Equal(Run(command).Output, Run(command + " --seed 1 --folds 10").Output);
        Assert.NotEqual(Run(command).Output, Run(command + " --seed 2").Output);
    }

    [Theory]
    [InlineData("predict model.json veteran --ahead 9", "--given")]
    [InlineData("predict model.json veteran --given 1 --ahead 9 --at 9", "--at")]
    [InlineData("predict model.json veteran --show total", "--ahead")]
    [InlineData("predict model.json veteran --given tim --ahead 9", "no column \"tim\"")]
    [InlineData("predict model.json veteran --given time --ahead 9 --show total", "past the fitted data")]
    [InlineData("validate model.json veteran", "--at")]
    [InlineData("validate veteran --at 90", "--risk")]
    [InlineData("validate veteran --risk karno --at 90", "(line 2): the prediction is 60")]
    [InlineData("validate veteran --risk prior --at 90,180", "a column for each time")]
    [InlineData("validate model.json fans --at 900", "the model needs [karno, age]")]
    [InlineData("validate model.json veteran --at 999", "Nobody is followed past")]
    [InlineData("cox veteran --covariates age --folds 5", "--show validation")]
    [InlineData("cox veteran --covariates age --save-at 5", "--save")]
    [InlineData("cox veteran --covariates age --lambda 1", "--penalty")]
    [InlineData("cox veteran --covariates age --penalty lass", "write ridge, lasso")]
    [InlineData("cox veteran --covariates age --penalty elastic-net:2", "from 0 to 1")]
    [InlineData("cox veteran --covariates age --penalty lasso --firth", "no second penalty")]
    [InlineData("cox veteran --covariates age --penalty lasso --unpenalised arm", "not among the covariates")]
    [InlineData("cox veteran --covariates age --penalty lasso --show residuals", "--show path")]
    [InlineData("cox veteran --covariates age --frailty cell --robust", "no robust variance")]
    [InlineData("predict model.json veteran --at 9 --within-cluster", "no frailty")]
    public void What_cannot_be_done_is_refused(string command, string message) => Run(command).IsRefused(message);

    [Fact]
    public void Penalised_and_frailty_models_save_predict_and_validate()
    {
        Run("cox veteran --covariates . --penalty lasso --lambda cv-1se --save lasso.json");
        Assert.Equal(7, Run("validate lasso.json veteran --at 90").Csv().Length);
        Assert.Equal(100, Run("cox veteran --covariates . --penalty elastic-net:0.5 --show path").Csv().Length);

        Run("cox veteran --covariates karno --frailty cell --save frail.json");
        var population = Run("predict frail.json veteran --at 90");
        var within = Run("predict frail.json veteran --at 90 --within-cluster");
        population.Notes("for the population");
        within.Notes("each row's own \"cell\"");
        Assert.True(Samples.Number(within.Csv()[0]["survival"]) > Samples.Number(population.Csv()[0]["survival"]));
    }

    [Fact]
    public void A_model_can_be_saved_for_some_times()
    {
        Run("cox veteran --covariates karno,age --save small.json --save-at 90");
        Assert.Equal(Run("predict model.json veteran --at 90").Output, Run("predict small.json veteran --at 90").Output);
        Run("predict small.json veteran --at 91").IsRefused("kept for the times");
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(folder, name), text);

    private ToolRun Run(string command, string format = "csv")
    {
        string Placed(string word) => word is "veteran" or "fans" or "melanoma"
            ? Samples.Path($"samples/{word}.csv")
            : Path.GetExtension(word) is ".json" or ".csv" or ".svg" ? Path.Combine(folder, word) : word;
        var words = command.Split(' ');
        return ToolRun.Of(
            [.. words.Select((word, index) => index > 0 && words[index - 1] == "--cause" ? word : Placed(word)), "--format", format]);
    }
}
