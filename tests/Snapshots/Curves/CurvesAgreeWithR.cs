using static Survival.Functional.Tests.Samples;

namespace Survival.Functional.Tests;

/// <summary>Values from R 4.2.2 with survival 3.5-3, made by R/make.R.</summary>
public class CurvesAgreeWithR
{
    private const double Tolerance = 1e-10;

    public static TheoryData<string> Names => [.. Rows("tests/Snapshots/Curves/R/samples.csv").Select(row => row["sample"]).Distinct()];

    [Theory]
    [MemberData(nameof(Names))]
    public void Survival_and_cumulative_hazard(string name)
    {
        var (ours, theirs) = (KaplanMeier.Fit(TableOf(name)).ToTable(), Reference("curves", name));
        Assert.Equal(theirs.Length, ours.Rows.Count);
        foreach (var (row, expected) in ours.Rows.Zip(theirs))
        {
            // R has no standard error at S = 0, where ours is 0.
            foreach (var (column, cell) in ours.Columns.Zip(row).Where(pair => expected.ContainsKey(pair.First)))
            {
                Close.To(Optional(expected[column]) ?? 0, cell.Number, Tolerance, $"{column} at {expected["time"]}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Five_kinds_of_limits(string name) => Assert.All(Enum.GetValues<LimitScale>(), scale =>
    {
        // At S = 1 and S = 0 R's limits depend on the scale; ours are [1, 1] and undefined on all of them.
        var steps = KaplanMeier.Fit(TableOf(name), new(0.9, scale)).Steps.Zip(Reference("curves", name));
        foreach (var (step, expected) in steps.Where(pair => pair.First.Estimate.Value is > 0 and < 1))
        {
            Close.To(Number(expected[$"{scale}.lower"]), step.Estimate.Lower, Tolerance, $"lower {scale} limit at {expected["time"]}");
            Close.To(Number(expected[$"{scale}.upper"]), step.Estimate.Upper, Tolerance, $"upper {scale} limit at {expected["time"]}");
        }
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void Quartiles_and_restricted_mean(string name) => Assert.All(Reference("summaries", name), expected =>
    {
        var curve = KaplanMeier.Fit(TableOf(name), new(0.9));
        var quantile = curve.Quantile(Number(expected["probability"]));
        Close.To(Optional(expected["quantile"]), quantile.Value, Tolerance, "quantile");
        Close.To(Optional(expected["lower"]), quantile.Lower, Tolerance, "lower limit");
        Close.To(Optional(expected["upper"]), quantile.Upper, Tolerance, "upper limit");

        // R's error of the restricted mean takes weights as frequencies, even in a robust fit.
        Close.To(Number(expected["rmst"]), curve.RestrictedMean(20)?.Mean.Value, Tolerance, "restricted mean");
        Close.To(Number(expected["rmst_std_err"]), KaplanMeier.Fit(Items(name)).RestrictedMean(20)?.Mean.StandardError, Tolerance, "its error");
    });

    private static Dictionary<string, string>[] Reference(string file, string name) =>
        [.. Rows($"tests/Snapshots/Curves/R/{file}.csv").Where(row => row["sample"] == name)];

    private static IEnumerable<Observation> Items(string name) =>
        Reference("samples", name).Select(row => new Observation(Number(row["time"]), row["event"] == "1", Number(row["entry"]), Number(row["weight"])));

    private static EventTable TableOf(string name) =>
        EventTable.From(Items(name), name.Contains("sampling", StringComparison.Ordinal) ? Weighting.Sampling : Weighting.Frequency);
}
