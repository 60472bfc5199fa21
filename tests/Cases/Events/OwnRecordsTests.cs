namespace Survival.Functional.Tests;

public class OwnRecordsTests
{
    private static readonly Patient[] Patients = [new(Dose.High, 10, 6, true), new(Dose.High, 9, 9, false), new(Dose.Low, 9, 2, true), new(Dose.Middle, 9, 7, true)];

    private enum Dose
    {
        Low,
        Middle,
        High,
    }

    [Fact]
    public void Groups_are_named_by_their_keys_and_in_their_order()
    {
        Assert.Equal(["Low", "Middle", "High"], Names(patient => patient.Dose));
        Assert.Equal(["9", "10"], Names(patient => patient.Site));
        Assert.Equal(["0.9", "1"], Names(patient => patient.Site / 10.0));
        Assert.Equal(["9, Low", "9, Middle", "9, High", "10, High"], Names(patient => (patient.Site, patient.Dose)));
        Assert.Equal(["High", "Low", "Middle"], Names(patient => patient.Dose.ToString()));
    }

    [Fact]
    public void Selectors_pairs_and_observations_give_one_table()
    {
        var expected = Samples.Table("6 9+ 2 7");
        Assert.Equal(expected, Patients.ToEventTable(patient => patient.Weeks, patient => patient.Died));
        Assert.Equal(expected, Patients.Select(patient => (patient.Weeks, patient.Died)).ToEventTable());
        Assert.Equal(Samples.Table("6 9+"), Patients.Select(patient => (patient.Weeks, patient.Died, patient.Dose)).ToEventTables().For(Dose.High));
        Assert.Equal(Samples.Table("(1,6]"), Patients.ToEventTables(patient => new Observation(patient.Weeks, patient.Died, entry: 1), patient => (patient.Site, patient.Dose)).For((10, Dose.High)));
        Assert.Equal(["stroke"], Patients.ToCauseTable(patient => patient.Weeks, patient => patient.Died ? "stroke" : null).Causes);
        Assert.Equal(["stroke"], Patients.ToCauseTables(patient => patient.Weeks, patient => patient.Died ? "stroke" : null, patient => patient.Dose).For(Dose.Low).Causes);
    }

    [Fact]
    public void Keys_that_cannot_be_told_apart_or_are_null_are_refused()
    {
        Refused.With("two different keys", () => Names(patient => new[] { patient.Site }));
        Refused.With("Row 1", () => Names(patient => (patient.Site, (string?)null)));
    }

    [Fact]
    public void An_order_survives_mapping_merging_and_strata()
    {
        var doses = Patients.ToEventTables(patient => patient.Weeks, patient => patient.Died, patient => patient.Dose);
        var some = Patients[..3].ToEventTables(patient => patient.Weeks, patient => patient.Died, patient => patient.Dose);
        Assert.Equal([new("Low", 0.0), new("Middle", 1.0), new Group<double?>("High", 0.5)], KaplanMeier.Fit(doses).MapValues(curve => curve.At(6)));
        Assert.Equal(["Low", "Middle", "High"], Grouped.Merge(some, doses).Groups.Select(group => group.Name));
        Assert.Equal(["Low", "Middle", "High"], LogRank.Test([some, doses]).Groups.Select(group => group.Name));
        Assert.Equal(["High", "Low", "Middle"], doses.InOrder(["High"]).Groups.Select(group => group.Name));
        Refused.With("twice", () => doses.InOrder(["High", "High"]));
    }

    [Fact]
    public void A_fold_of_ones_own_prints_and_shows_as_ours_do()
    {
        static CustomResult<double> Deaths(EventTable table)
        {
            var totals = table.Scan(0.0, (sum, at) => sum + at.Events);
            return CustomResult.From(totals[^1], "Deaths <so far>", Table.From(["time", "deaths"], table.Rows.Zip(totals, (at, total) => new Cell[] { at.Time, total })))
                .WithChart(Chart.FromSteps(table.Rows.Select(at => at.Time), totals, "Deaths"))
                .WithNotices([new("mine", "A doubt.")]);
        }

        var result = Deaths(Samples.Table("1 2+ 3"));
        Assert.Equal("Deaths <so far>\ntime  deaths\n   1       1\n   2       1\n   3       2\nNotice: A doubt.", result.ToString());
        Assert.Matches("(?s)Deaths &lt;so far&gt;.*<svg.*<table.*A doubt", result.ToHtml());
        Assert.Equal(result, Deaths(Samples.Table("3 2+ 1")));
        Assert.Equal(21, Samples.Leukemia.Map(Deaths)["placebo"].Value);
        Refused.With("Row 1 has 2 cells", () => Table.From(["a"], [[1, 2]]));
    }

    private static string[] Names<TKey>(Func<Patient, TKey> key) => [.. Patients.ToEventTables(patient => patient.Weeks, patient => patient.Died, key).Groups.Select(group => group.Name)];

    private sealed record Patient(Dose Dose, int Site, double Weeks, bool Died);
}
