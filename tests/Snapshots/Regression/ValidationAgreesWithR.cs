using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>The measures on three published data sets, against <c>R/validation.R</c> and McLernon et al. (2023).</summary>
public class ValidationAgreesWithR
{
    private const double FiveYears = 5 * 365.25;

    [Fact]
    public void One_arm_of_the_lung_cancer_trial_judges_the_other()
    {
        var arms = Read("veteran").ByGroup("arm");
        var model = Cox.Fit(arms["standard"].WithCovariates("karno,age"));
        Agrees("veteran", ModelValidation.External(model.ToPredictor(), arms["test"], [180])[180]);
    }

    [Fact]
    public void The_German_trial_judges_the_Rotterdam_model_as_published()
    {
        static RegressionSample Women(string file, Func<Dictionary<string, string>, Observation> outcome, Func<string, string> size) =>
            RegressionSample.From(Rows(file), outcome)
                .With("size", row => size(row["size"]))
                .With("grade3", row => row["grade"] == "3")
                .With("nodes", row => Samples.Number(row["nodes"]));
        static Observation InRotterdam(Dictionary<string, string> row)
        {
            var days = Samples.Number(row[row["recur"] == "1" ? "rtime" : "dtime"]);
            return new(Math.Min(days, FiveYears), (row["recur"] == "1" || row["death"] == "1") && days <= FiveYears);
        }

        var german = Women(
            "gbsg",
            row => new(Samples.Number(row["rfstime"]), row["status"] == "1"),
            size => Samples.Number(size) switch { <= 20 => "<=20", <= 50 => "20-50", _ => ">50" });
        var model = Cox.Fit(Women("rotterdam", InRotterdam, size => size).WithCovariates("size,grade3,spline(min(nodes,19),0|1|9)"));
        var judged = ModelValidation.External(model.ToPredictor(), german, [FiveYears])[FiveYears];

        Agrees("breast", judged);
        Estimate?[] figures =
        [
            judged.HarrellC,
            judged.UnoC,
            judged.Auc,
            judged.ObservedOverExpected,
            judged.CalibrationSlope,
            judged.Brier,
        ];
        Assert.Equal([0.65, 0.64, 0.68, 1.02, 1.06, 0.22], figures.Select(figure => Math.Round(figure!.Value, 2)));
    }

    [Fact]
    public void With_competing_causes()
    {
        var sample = Read("melanoma").WithCause("melanoma");
        var risks = sample.Numbers("thickness")
            .Zip(sample.Numbers("ulcer"), (thickness, ulcer) => 1 - Math.Exp(-thickness * (1 + ulcer) / 12));
        AgreesInScores("melanoma", Validate.Risks(sample, risks, 2500));
    }

    private static void Agrees(string name, Validation judged)
    {
        var r = new Pinned("validation", name, 1e-8);
        AgreesInScores(name, judged);
        r.Agrees("harrell", judged.HarrellC!.Value, judged.HarrellC.StandardError);
        r.Agrees("uno", judged.UnoC!.Value);
        r.Agrees("observed_expected", judged.ObservedOverExpected!.Value);
        r.Agrees("slope", judged.CalibrationSlope!.Value, judged.CalibrationSlope.StandardError);
    }

    private static void AgreesInScores(string name, Validation judged)
    {
        var r = new Pinned("validation", name, 1e-8);
        r.Agrees("auc", judged.Auc.Value);
        r.Agrees("brier", judged.Brier!.Value);
        r.Agrees("scaled_brier", judged.ScaledBrier!.Value);

        // R takes the large-sample form of the pull through the censoring curve. Ours is the derivative itself, and a property holds it to
        // that.
        new Pinned("validation", name, 1e-2).Agrees("errors", judged.Auc.StandardError, judged.Brier.StandardError);
    }
}
