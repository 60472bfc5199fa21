using static Survival.Functional.Tests.ReferenceTrial;

namespace Survival.Functional.Tests;

public class ComparisonsAgreeWithR
{
    [Fact]
    public void Scores_and_statistics_are_survdiffs() => Assert.All(Read("survdiff"), row =>
    {
        var test = LogRank.Test(Events(row["stratified"] == "TRUE"), RankWeights.FlemingHarrington(Samples.Number(row["rho"]), 0));
        var group = test.Groups.Single(group => group.Name == row["group"]);
        Agrees(row, "statistic", test.Statistic);
        Close.To(1, test.PValue / Samples.Number(row["p"]), ClosedForm);
        Agrees(row, "score", group.Score);
        Agrees(row, "variance", group.Variance);
        if (row["rho"] == "0")
        {
            Agrees(row, "expected", group.Expected);
        }
    });

    [Fact]
    public void Every_weight_agrees_with_and_without_late_entry() => Assert.All(Read("weighted"), row =>
    {
        RankWeights[] all = [RankWeights.LogRank, RankWeights.GehanBreslow, RankWeights.TaroneWare, RankWeights.PetoPeto, RankWeights.FlemingHarrington(0.5, 2)];
        var test = LogRank.Test(Events(late: row["late"] == "TRUE"), all.Single(weights => weights.Name.Split(':')[0] == row["test"]));
        Agrees(row, "statistic", test.Statistic);
        Agrees(row, "trend", test.Trend([0, 1, 5]).Z);
    });

    [Fact]
    public void Pairs_have_Holms_p_values() => Assert.All(Read("pairwise"), row =>
    {
        var pair = LogRank.Test(Events(stratified: true)).Pairwise().Pairs.Single(pair => (pair.First, pair.Second) == (row["first"], row["second"]));
        Agrees(row, "statistic", pair.Statistic);
        Agrees(row, "holm", pair.AdjustedPValue);
    });

    [Fact]
    public void Contrasts_follow_from_survfit()
    {
        var (groups, level) = (Events()[0], new Confidence(0.9));
        GroupContrast[] contrasts = [.. Contrasts.RestrictedMean(groups, 15, level).Groups, .. Contrasts.SurvivalAt(groups, 10, level).Groups];
        Assert.All(Read("contrasts"), (row, index) =>
        {
            var (difference, ratio) = (contrasts[index].Difference, contrasts[index].Ratio!);
            Agrees(row, "difference", difference.Estimate.Value);
            Agrees(row, "lower", difference.Estimate.Lower);
            Agrees(row, "p", difference.PValue);
            Agrees(row, "ratio", ratio.Estimate.Value);
            Agrees(row, "ratio_upper", ratio.Estimate.Upper);
            Agrees(row, "ratio_p", ratio.PValue);
        });
    }

    [Fact]
    public void Critical_values_are_the_published_ones_to_a_unit_in_their_last_place() => Assert.All(Read("critical-values"), row =>
    {
        var (level, from, to) = (Samples.Number(row["level"]), Samples.Number(row["from"]), Samples.Number(row["to"]));
        var value = row["method"] == "hall" ? BrownianBridge.CriticalValue(level, from, to) : BrownianBridge.StandardizedCriticalValue(level, from, to);
        Close.To(0, value - Samples.Number(row["value"]), 1e-4, string.Join(',', row.Values));
    });

    // km.ci interpolates its critical value in a table with steps of 0.02.
    [Fact]
    public void Bands_are_km_cis() => Assert.All(Read("bands"), row =>
    {
        var scale = row["method"].StartsWith("log", StringComparison.Ordinal) ? LimitScale.LogLog : LimitScale.Plain;
        var method = row["method"].Contains("hall", StringComparison.Ordinal) ? BandMethod.HallWellner : BandMethod.EqualPrecision;
        var limits = KaplanMeier.Fit(Pooled().AnyCause, new(0.95, scale)).Band(method, 2, 20).EstimateAt(Samples.Number(row["time"]));
        Agrees(row, "lower", limits?.Lower, 1e-4);
        Agrees(row, "upper", limits?.Upper, 1e-4);
    });

    [Fact]
    public void Incidences_are_survfits()
    {
        var (plain, late) = (AalenJohansen.Fit(Pooled()), AalenJohansen.Fit(Pooled(late: true)));
        Assert.All(Read("incidence"), row =>
        {
            var estimate = (row["late"] == "TRUE" ? late : plain)[row["cause"]].EstimateAt(Samples.Number(row["time"]))!;
            Agrees(row, "incidence", estimate.Value);
            Agrees(row, "std_err", estimate.StandardError);
            if (row["lower"] != "NA")
            {
                Agrees(row, "lower", estimate.Lower);
                Agrees(row, "upper", estimate.Upper);
            }
        });
    }

    [Fact]
    public void Grays_test_is_cmprsks() => Assert.All(Read("gray"), row =>
    {
        var test = Gray.Test(Causes(row["stratified"] == "TRUE", unit: Samples.Number(row["unit"])), Samples.Number(row["rho"]))[row["cause"]];
        Agrees(row, "statistic", test.Statistic);
        Agrees(row, "p", test.PValue);
    });

    [Fact]
    public void The_Turnbull_estimate_is_npsurvs()
    {
        var curve = Turnbull.Fit(Read("visits").Select(row => new IntervalObservation(Samples.Number(row["left"]), Samples.Optional(row["right"]), Samples.Number(row["weight"]))));
        var (expected, support) = (Read("turnbull"), curve.Steps.Where(step => step.Mass > 0).ToArray());
        Assert.True(curve.Converged);
        Assert.Equal(expected.Select(row => (Samples.Number(row["left"]), Samples.Optional(row["right"]))), support.Select(step => (step.Left, step.Right)));
        Assert.All(expected, (row, index) => Agrees(row, "mass", support[index].Mass, 1e-6));
        Agrees(expected[0], "log_likelihood", curve.LogLikelihood);
    }
}
