namespace Survival.Functional.Oracle;

/// <summary>Writes samples as one table, numbered in the column <c>case</c>. A cause stands in the column <c>event</c>.</summary>
internal static class CaseTable
{
    /// <param name="samples">At least one sample. All have the same kinds of value.</param>
    /// <param name="excluded">Says whether entries and weights are left out.</param>
    public static Table Of(SampleRow[][] samples, SampleFeatures excluded)
    {
        var first = samples[0][0];
        (string Name, Func<SampleRow, Cell> Value, bool IsShown)[] all =
        [
            ("time", row => row.Observation.Time, true),
            ("event", row => row.Cause is { } cause ? GroupNames.NumberIn(cause) : row.Observation.IsEvent ? 1 : 0, true),
            ("entry", row => row.Observation.Entry, !excluded.HasFlag(SampleFeatures.LateEntry)),
            ("weight", row => row.Observation.Weight, !excluded.HasFlag(SampleFeatures.Weights)),
            ("group", row => row.Group, first.Group is not null),
            ("x1", row => row.Covariates![0], first.Covariates is not null),
            ("x2", row => row.Covariates![1], first.Covariates is not null),
        ];
        var columns = all.Where(column => column.IsShown).ToArray();
        var rows = samples.SelectMany((sample, index) => sample.Select(row => (Case: index + 1, Row: row))).ToArray();
        return Table.Of(
            rows, ["case", .. columns.Select(column => column.Name)], row => [row.Case, .. columns.Select(column => column.Value(row.Row))]);
    }
}
