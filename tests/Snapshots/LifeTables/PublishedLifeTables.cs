using static Survival.Functional.Tests.Samples;

namespace Survival.Functional.Tests;

public sealed class PublishedLifeTables
{
    private static readonly Dictionary<string, string> Corrections = new()
    {
        ["2: 19 to 20, actuarial SE"] = "0.035188",
        ["15: 23 to 24, actuarial SE"] = "0.134286",
    };

    [Fact]
    public Task Mukangai_tables_1_to_16()
    {
        var figures = new PrintedFigures("Mukangai (2016), Tables 1 to 16");
        var count = 0;
        foreach (var table in Rows("tests/Snapshots/LifeTables/mukangai-2016.csv").GroupBy(row => row["table"]))
        {
            foreach (var (name, column, rule) in new[] { ("adjusted", "aple", IntervalRule.AdjustedProductLimit), ("actuarial", "actuarial", IntervalRule.Actuarial) })
            {
                foreach (var (printed, row) in table.Zip(LifeTable.Fit(table.Select(Counts), rule).Rows))
                {
                    // At a survival of 0 the paper prints NA for the standard error. Here that is 0, and it is the limits that are undefined.
                    var error = row.Survival is { Value: 0, StandardError: 0, Lower: null } ? null : row.Survival?.StandardError;
                    var what = $"{table.Key}: {printed["start"]} to {printed["end"]}, {name}";
                    figures.Agrees(what, printed[column], row.Survival?.Value);
                    _ = Corrections.TryGetValue(what + " SE", out var corrected)
                        ? figures.Misprint(what + " SE", printed["se_" + column], corrected, error)
                        : figures.Agrees(what + " SE", printed["se_" + column], error);
                    count += 2;
                }
            }
        }

        Assert.Equal(1032, count);
        return Verify(figures.ToString());
    }

    [Fact]
    public Task Kaplan_and_Meier_tables_460_and_465()
    {
        var reduced = ReducedSample.Fit([new(1, true, 2, 70), new(2, true, 2, 15), new(2, false, 2, 15), new(1, true, 1, 750), new(1, false, 1, 250)]);

        // All losses in Table 465 come at the ends of its intervals.
        IntervalCounts[] table465 = [new(0, 1, 100, 3, 0), new(1, 1.7, 97, 5, 20), new(1.7, 2, 72, 4, 0), new(2, 3, 68, 10, 0), new(3, 3.6, 58, 9, 12), new(3.6, 4, 37, 6, 0), new(4, 5, 31, 15, 16)];
        var mean = LifeTable.Fit(table465, IntervalRule.DeathsFirst).RestrictedMean(5);

        return Verify(new PrintedFigures("Kaplan and Meier (1958), sections 1.3 and 2.3")
            .Agrees("Table 460, reduced-sample S*(1)", ".255", reduced.At(1))
            .Agrees("Table 460, reduced-sample S*(2)", "15/100", reduced.At(2))
            .Agrees("Table 465, trapezoid mean to 5", "3.76", mean?.Mean.Value)
            .Agrees("Table 465, survival at 5", ".27", mean?.SurvivalAtLimit)
            .ToString());
    }

    [Fact]
    public void The_angina_table_agrees_with_lifetab_in_R()
    {
        var table = LifeTable.Fit(Rows("samples/angina.csv").Select(Counts));
        var theirs = Rows("tests/Snapshots/LifeTables/angina-lifetab.csv").ToArray();

        Assert.Equal(theirs.Length, table.Rows.Count);
        foreach (var (r, row) in theirs.Zip(table.Rows))
        {
            // R gives the survival at the start, and no rates for its last interval, which is open.
            Close.To(Number(r["nrisk"]), row.EffectiveAtRisk);
            Close.To(Number(r["surv"]), table.At(row.Interval.Start));
            Close.To(Number(r["se.surv"]), table.EstimateAt(row.Interval.Start)?.StandardError);
            if (row.Interval.Start < 15)
            {
                Close.To(Number(r["pdf"]), row.Density?.Value);
                Close.To(Number(r["se.pdf"]), row.Density?.StandardError);
                Close.To(Number(r["hazard"]), row.Hazard?.Value);
                Close.To(Number(r["se.hazard"]), row.Hazard?.StandardError);
            }
        }
    }

    private static IntervalCounts Counts(Dictionary<string, string> row) =>
        new(Number(row["start"]), Number(row["end"]), Number(row["at_risk"]), Number(row["events"]), Number(row["censored"]));
}
