using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class ProvedModels
{
    private static readonly Subject Patient = Subject.Empty.With("x1", 1).With("x2", 0.5);

    [Theory]
    [InlineData("weibull")]
    [InlineData("exponential")]
    [InlineData("log-normal")]
    [InlineData("log-logistic")]
    public void A_parametric_fit_lies_at_the_proved_maximum(string name)
    {
        var asked = new VerifySettings { Family = ParametricFamily.All.Single(family => family.Name == name) };
        ParametricModel Fit(SampleRow[] rows) => Parametric.Fit(rows.Regression(), asked.Family);

        Proved.Passes(TableKind.Parametric, asked, rows => Fit(rows).ToTable().OnLogScale(), samples: 6);
        Proved.Passes(TableKind.Parametric, asked, rows => Fit(rows).ToFitTable(), samples: 4);
    }

    [Fact]
    public void A_Fine_Gray_fit_lies_at_the_proved_maximum()
    {
        static FineGrayModel Fit(SampleRow[] rows) => FineGray.Fit(RegressionSample
            .FromCauses(rows, row => new(row.Observation.Time, row.Cause, 0, row.Observation.Weight))
            .With("x1", row => row.Covariates![0])
            .With("x2", row => row.Covariates![1])
            .WithCause("1"));

        Proved.Passes(TableKind.FineGray, new(), rows => Fit(rows).ToTable().OnLogScale(), samples: 12);
        Proved.Passes(TableKind.FineGray, new(), rows => Fit(rows).ToFitTable(), samples: 8);
    }

    [Fact]
    public void A_Cox_models_predictions_are_the_proved_ones() => Proved.Passes(
        TableKind.Cox,
        new() { Subjects = [Patient] },
        rows => Cox.Fit(rows.Regression()).ToPredictor().PredictAt([Patient], rows.Select(row => row.Observation.Time).Distinct()),
        samples: 12);
}
