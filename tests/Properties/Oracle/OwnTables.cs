namespace Survival.Functional.Tests;

/// <summary>Our own results from the rows that the oracle hands out.</summary>
internal static class OwnTables
{
    public static EventTable Table(this IEnumerable<SampleRow> rows) => EventTable.From(rows.Select(row => row.Observation));

    public static Grouped<EventTable> Groups(this IEnumerable<SampleRow> rows) => EventTable.ByGroup(rows.Select(row => new GroupedObservation(row.Group!, row.Observation)));

    public static Grouped<CauseTable> Causes(this IEnumerable<SampleRow> rows) =>
        CauseTable.ByGroup(rows.Select(row => new GroupedCauseObservation(row.Group!, new(row.Observation.Time, row.Cause, row.Observation.Entry, row.Observation.Weight))));

    public static RegressionSample Regression(this SampleRow[] rows) =>
        RegressionSample.From(rows, row => row.Observation).With("x1", row => row.Covariates![0]).With("x2", row => row.Covariates![1]);
}
