namespace Survival.Functional.Tests;

public class FineGrayTheorems
{
    [Theorem(150, typeof(Study))]
    public void Without_a_competing_cause_it_is_Coxs_model_with_a_robust_variance(Study study)
    {
        var sample = study.Change(row => row with { Entry = 0 }).Columns.WithCovariates("x", "z");
        Study.Same(Cox.Fit(sample, Regressions.Robust.WithTies(TieRule.Breslow)), FineGray.Fit(sample));
    }

    [Theorem(150, typeof(Study))]
    public void Without_censoring_a_competing_event_is_a_row_that_stays_at_risk(Study study)
    {
        var (staying, competing) = (study.Change(row => row with { Entry = 0, Time = row.IsEvent ? row.Time : 1000 }), Causes(study, _ => 2));
        Study.Same(Cox.Fit(staying.Columns.WithCovariates("x", "z"), Regressions.Robust.WithTies(TieRule.Breslow)), FineGray.Fit(competing));
    }

    [Theorem(150, typeof(Study))]
    public void Weights_are_rows_and_their_order_changes_nothing(Study study) =>
        Study.Same(FineGray.Fit(Causes(study, row => 2 * (row.Cluster % 2))), FineGray.Fit(Causes(new([.. study.Expanded.Rows.Reverse()]), row => 2 * (row.Cluster % 2))));

    private static RegressionSample Causes(Study study, Func<StudyRow, int> otherwise) => RegressionSample
        .FromCauses(study.Rows, row => new(row.Outcome.Time, row.Outcome.IsEvent ? 1 : otherwise(row), weight: row.Outcome.Weight))
        .With("x", row => row.X).With("z", row => row.Z).WithCause(1);
}
