namespace Survival.Functional.Tests;

public class ClusteredTableTheorems
{
    [Theorem(60, typeof(Study))]
    public void Tables_with_clusters_give_the_fit_of_their_rows(Study drawn)
    {
        var study = new Study([.. Samples.Parse("1 2 3 4 5 6+").Select((item, row) => new StudyRow(item, 0, row % 2, 0, row % 5)), .. drawn.Rows]);
        var tables = EventTable.FromClusters(study.Rows.Select(row => new Clustered<GroupedObservation>($"{row.Cluster}", new($"{row.Z}", row.Outcome))));
        var rows = study.Columns.WithCovariates("z").WithClusters("cluster").WithWeighting(Weighting.Sampling);

        Study.Same(Cox.Fit(rows, Regressions.Breslow), Cox.Fit(tables, Regressions.Breslow));
        Study.Same(Parametric.Fit(rows.WithCovariates(), ParametricFamily.Weibull), Parametric.Fit(EventTable.Merge(tables["0"], tables["1"]), ParametricFamily.Weibull));
    }
}
