namespace Survival.Functional.Tests;

/// <summary>The seeded data of <c>R/reference.R</c>, and the values that R computed from them.</summary>
internal static class ReferenceTrial
{
    public const double ClosedForm = 1e-9;

    public static Dictionary<string, string>[] Read(string name)
    {
        var rows = Samples.Rows($"tests/Snapshots/Comparisons/R/{name}.csv").ToArray();
        Assert.NotEmpty(rows);
        return rows;
    }

    public static void Agrees(Dictionary<string, string> row, string column, double? actual, double tolerance = ClosedForm) =>
        Close.To(Samples.Optional(row[column]), actual, tolerance, $"{column} in {string.Join(',', row.Values)}");

    /// <summary>The groups' tables in each stratum, or in one for all, with times rounded up to the unit.</summary>
    public static Grouped<CauseTable>[] Causes(bool stratified = false, bool late = false, double unit = 1) =>
    [
        .. Read("trial").GroupBy(row => stratified ? row["stratum"] : "").Select(stratum => CauseTable.ByGroup(stratum.Select(row => new GroupedCauseObservation(
            row["group"], new(Math.Ceiling(Samples.Number(row["time"]) / unit), row["cause"], late ? Samples.Number(row["entry"]) : 0))))),
    ];

    public static Grouped<EventTable>[] Events(bool stratified = false, bool late = false) =>
        [.. Causes(stratified, late).Select(groups => groups.Map(table => table.AnyCause))];

    public static CauseTable Pooled(bool late = false) => Causes(late: late)[0].Groups.Select(group => group.Value).Aggregate(CauseTable.Merge);
}
