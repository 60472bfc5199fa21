namespace Survival.Functional.Tests;

/// <summary>A count of k is k rows in all that comes from a model, and not only in its coefficients.</summary>
public class RepeatedRowTheorems
{
    [Theorem(40, typeof(Study))]
    public void In_residuals_predictions_and_tests(Study drawn, bool isSampled)
    {
        var study = new Study([.. Samples.Parse("1 2×2 3 4+").Select((item, row) => new StudyRow(item, row % 2, 0, 0, 0)), .. drawn.Rows]);
        var (weighting, expanded) = (isSampled ? Weighting.Sampling : Weighting.Frequency, study.Expanded);
        Study Weighted(Study rows) => new([.. rows.Rows.Select(row => row with { Outcome = row.Outcome with { Weight = isSampled ? 1.5 + row.Z : 1 } })]);
        var counted = Cox.Fit(Weighted(study).Columns.WithCovariates("x").With("count", study.Rows.Select(row => row.Outcome.Weight)).WithCounts("count").WithWeighting(weighting));
        var listed = Cox.Fit(Weighted(expanded).Columns.WithCovariates("x").WithWeighting(weighting));
        static IEnumerable<double?> Figures(CoxModel model) =>
        [
            model.Size, model.Events, model.Concordance().Estimate?.Value, model.Concordance().Estimate?.StandardError,
            .. new[] { model.Predict(Subject.Empty.With("x", 1)), model.Adjusted(Subject.Empty) }.SelectMany(curve => new[] { curve.At(3), curve.EstimateAt(3)!.StandardError }),
            .. model.Residuals().Rows[1] is var own ? new[] { own.Martingale, own.Deviance, own.Score[0], own.Schoenfeld[0], own.Dfbeta[0] } : [],
            .. Enum.GetValues<TimeScale>().Select(scale => model.TestProportionality(scale).Global.Statistic),
        ];

        Assert.All(Figures(listed).Zip(Figures(counted)), pair => Close.To(pair.First, pair.Second, 1e-7));
    }

    [Theorem(40, typeof(Study))]
    public void The_unit_of_time_changes_no_test_of_proportional_hazards(Study study, bool isLarge) => Close.To(
        Cox.Fit(study.Sample).TestProportionality(TimeScale.Time).Global.Statistic,
        Cox.Fit(study.Change(item => isLarge ? item with { Time = Math.ScaleB(item.Time, 600), Entry = Math.ScaleB(item.Entry, 600) } : item with { Time = Math.ScaleB(item.Time, -600), Entry = Math.ScaleB(item.Entry, -600) }).Sample)
            .TestProportionality(TimeScale.Time).Global.Statistic,
        1e-7);
}
