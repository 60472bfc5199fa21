using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Using a model and judging it: checked values, records, and what is refused.</summary>
public class PredictionCases
{
    private static readonly Subject Usual = Subject.Empty.With("karno", 60).With("age", 65);

    private enum Arm
    {
        Standard,
        Test,
    }

    private static CoxModel Model => Cox.Fit(Read("veteran").WithCovariates("karno,age"));

    private static Patient[] Patients =>
    [
        .. Rows("veteran").Select(row => new Patient(
            new(Samples.Number(row["time"]), row["event"] == "1"),
            row["arm"] == "test" ? Arm.Test : Arm.Standard,
            row["cell"],
            (int)Samples.Number(row["karno"]),
            Samples.Number(row["age"]))),
    ];

    [Fact]
    public void The_figures_of_one_subject_are_those_of_R()
    {
        var curve = Model.Predict(Usual);
        Close.To(-2.1778664423, curve.RiskScore, 1e-9);
        Assert.Equal(82, curve.Median().Value);
        Close.To(111.11996839, curve.RestrictedMean(365)!.Value, 1e-9);
        Close.To(0.4451942972, curve.Given(30).At(120), 1e-9);
        Close.To(0.0584036456, curve.Given(30).EstimateAt(120)!.StandardError, 1e-9);
        Assert.Equal(1, curve.Given(30).At(10));
        Assert.Null(curve.Given(1000).At(10));
        Assert.Null(curve.RestrictedMean(1000));
        Assert.Equal(
            [false, true, true],
            [curve.IsExtrapolatedAt(999), curve.IsExtrapolatedAt(1000), Model.Predict(Usual.With("age", 99)).IsExtrapolatedAt(1)]);
    }

    [Fact]
    public void An_exponential_life_has_no_memory()
    {
        var curve = Parametric.Fit(Read("veteran").WithCovariates("karno,age"), ParametricFamily.Exponential).Predict(Usual);
        var later = curve.Given(100);
        Close.To(curve.Median().Value + 100, later.Median().Value, 1e-8);
        Close.To(curve.Median().Upper + 100, later.Median().Upper, 1e-6);
        Close.To(curve.RestrictedMean(50)!.Value + 100, later.RestrictedMean(150)!.Value, 1e-10);
        Close.To(curve.EstimateAt(50)!.StandardError, later.EstimateAt(150)!.StandardError);
        Assert.True(
            curve.RiskScore < Parametric.Fit(
                Read("veteran").WithCovariates("karno,age"),
                ParametricFamily.Exponential).Predict(Usual.With("karno", 20)).RiskScore);
    }

    [Fact]
    public void Ten_copies_of_each_row_in_a_cluster_predict_as_the_rows_do_once()
    {
        var rows = Samples.Parse("1 2 3 4+ 5 6 7+ 8").Zip([1, 0, 1, 1, 0, 1, 0, 0]).Index().ToArray();
        RegressionSample Copied(int copies) => RegressionSample.From(
            rows.SelectMany(row => Enumerable.Repeat(row, copies)),
            row => row.Item.First)
            .With("x", row => row.Item.Second).With("id", row => row.Index).WithClusters("id");
        Assert.All([1, 10], copies =>
        {
            var estimate = Cox.Fit(Copied(copies), Breslow).Predict(Subject.Empty.With("x", 0)).EstimateAt(5)!;
            Close.To(0.6336673148, estimate.Value, 1e-9);
            Close.To(0.2186041975, estimate.StandardError, 1e-9);
        });
    }

    [Fact]
    public void Records_predict_by_their_selectors_or_their_members_with_no_allocation_and_from_many_threads()
    {
        var patients = Patients;
        var sample = RegressionSample.From(patients, patient => patient.Outcome)
            .With("arm", patient => patient.Arm)
            .With("cell type", patient => patient.CellType)
            .With("score", patient => patient.Karno)
            .With("age", patient => patient.Age)
            .WithStrata("cell type")
            .WithCovariates("arm*spline(score,3)", "cut(age,60)");
        var model = Cox.Fit(sample);
        var loaded = Predictor.FromJson(model.ToPredictor().ToJson());
        Refused.With("needs \"score\", but Patient has no", loaded.Bind<Patient>);

        foreach (var bound in new[]
        {
            model.Bind<Patient>(),
            loaded.Bind(Selectors.For<Patient>().With("score", patient => patient.Karno)),
        })
        {
            Parallel.For(0, patients.Length, row => Close.To(model.Predict(sample.Subjects[row]).At(90), bound.At(patients[row], 90)));
            Assert.Equal(model.Predict(sample.Subjects[0]), bound.Predict(patients[0]));
            Assert.Equal(model.PredictFor(patients[0]).RiskScore, bound.RiskScore(patients[0]));
            Assert.Null(bound.At(patients[0], 5000));
            Refused.With("no level \"other\"", () => bound.At(patients[0] with { CellType = "other" }, 90));
            Refused.With("\"age\" is missing", () => bound.At(patients[0] with { Age = null }, 90));

            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var patient in patients)
            {
                bound.At(patient, 90);
            }

            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }
    }

    [Fact]
    public void A_model_kept_for_some_times_is_small_and_refuses_the_others()
    {
        var kept = Model.ToPredictor().KeepingTimes([90]);
        Assert.True(4 * kept.ToJson().Length < Model.ToPredictor().ToJson().Length);
        Assert.Equal(Model.Predict(Usual).EstimateAt(90), kept.Predict(Usual).EstimateAt(90));
        Refused.With("kept for the times [0, 90] only", () => kept.Predict(Usual).At(91));
        Refused.With("no median", () => kept.Predict(Usual).Median());
        Refused.With("Row 1", () => kept.PredictAt([Usual], [30]));
    }

    [Fact]
    public void A_total_past_the_data_and_work_without_end_are_refused()
    {
        Refused.With("past the fitted data", () => Model.ToPredictor().ExpectedEvents([new(Usual) { Given = 990 }], [30]));
        var split = Read("veteran").SplitAt(Enumerable.Range(1, 300).Select(day => (double)day), "period");
        Refused.With("limit of 100", () => Cox.Fit(split.WithCovariates("karno:period")));

        var pairs = Of(Enumerable.Range(1, 4000).Select(time => new Observation(time, true)))
            .With("x", Enumerable.Range(0, 4000).Select(row => row % 3))
            .With("pair", Enumerable.Range(0, 4000).Select(row => row / 2));
        Refused.With("2000 levels", () => Cox.Fit(pairs.WithStrata("pair")).Adjusted("pair"));
    }

    [Fact]
    public void Work_after_the_fit_can_be_stopped()
    {
        var stop = new CancellationToken(canceled: true);
        var model = Model.WithCancellation(stop);
        Assert.Equal(Model, model);
        Assert.Throws<OperationCanceledException>(() => model.TestCovariates());
        Assert.Throws<OperationCanceledException>(() => model.Adjusted(Usual));
        Assert.Throws<OperationCanceledException>(() => model.CrossValidate([90]));
        Assert.Throws<OperationCanceledException>(() =>
            Parametric.Fit(Read("fans"), ParametricFamily.Weibull).WithCancellation(stop).Baseline(LimitMethod.LikelihoodRatio));
        Assert.Throws<OperationCanceledException>(() =>
            Turnbull.Fit([new IntervalObservation(1, 2)]).Bootstrap(Resampling.Default.WithCancellation(stop)));
    }

    [Fact]
    public void A_parametric_chart_shows_the_real_data_beside_the_mean_fit()
    {
        var fit = Parametric.Fit(Read("veteran").WithCovariates("karno"), ParametricFamily.Weibull);
        var series = fit.ToSurvivalChart().Series.ToArray();
        Assert.Equal(999, series[1].Points[^1].X);
        var point = series[0].Points[60];
        Close.To(Read("veteran").Subjects.Average(subject => fit.Predict(subject).At(point.X)), point.Y);
    }

    [Theory]
    [InlineData("1 2 3+", 1.2, 1.5, "Row 2: the prediction is 1.2")]
    [InlineData("1 2 3+", double.NaN, 1.5, "Row 2")]
    [InlineData("1 2 3+", 0.5, 3, "Nobody is followed past 3")]
    [InlineData("1 2+ 2+", 0.5, 2, "Nobody is followed past 2")]
    [InlineData("1+ 2 3", 0.5, 1.5, "no cases")]
    [InlineData("1 (1,2] 3", 0.5, 1.5, "Row 2 enters at 1")]
    public void What_cannot_be_judged_is_refused(string outcomes, double second, double horizon, string message) =>
        Refused.With(message, () => Validate.Risks(Samples.Parse(outcomes), [0.1, second, 0.3], horizon));

    [Fact]
    public void What_is_doubtful_gets_a_notice()
    {
        var rows = Enumerable.Range(1, 300).Select(time => new Observation(time, time % 3 == 0)).ToArray();
        var risks = Array.ConvertAll(rows, row => 0.9 - (row.Time / 600) - (row.Time % 7 / 20));
        Assert.Empty(Validate.Risks(rows, risks, 150).Codes());
        Assert.Equal(["few-cases", "heavy-weights"], Validate.Risks(rows, risks, 299).Codes());
        Assert.Equal(["reversed-predictions"], Validate.Risks(rows, risks.Select(risk => 1 - risk), 150).Codes());
        Assert.Equal(["no-slope"], Validate.Risks(rows, risks.Select(_ => 0.3), 150).Codes());
        Assert.Equal(["no-slope"], Validate.Risks(rows, risks.Select(risk => Math.Round(risk)), 150).Codes());
        Assert.Null(Validate.Scores(rows, risks, 150).Brier);
    }

    private sealed record Patient(Observation Outcome, Arm Arm, string CellType, int Karno, double? Age);
}
