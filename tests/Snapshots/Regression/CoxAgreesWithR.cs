using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Seven published data sets, against <c>R/cox.R</c>.</summary>
public class CoxAgreesWithR
{
    private const double Tolerance = 1e-7;

    private static readonly Dictionary<string, Func<Case>> Cases = new()
    {
        ["veteran"] = () => new(Veteran),
        ["veteran-breslow"] = () => new(Veteran, Breslow),
        ["veteran-exact"] = () => new(Veteran, Discrete),
        ["veteran-product"] = () => new(Veteran.WithCovariates("karno", "cell", "karno:cell")),
        ["veteran-nested"] = () => new(Veteran.WithCovariates("arm", "karno:cell")),
        ["veteran-strata"] = () => new(Veteran.WithCovariates("karno", "age").WithStrata("cell"), Late: 100),
        ["veteran-offset"] = () => new(Veteran.WithCovariates("karno", "arm").WithOffset("prior")),
        ["veteran-sampling"] = () => new(WeightedVeteran.WithWeighting(Weighting.Sampling)),
        ["veteran-fractional"] = () => new(WeightedVeteran),
        ["heart"] = () => new(Read("heart").WithCovariates("age", "surgery", "transplant")),
        ["heart-exact"] = () => new(Read("heart").WithCovariates("age", "surgery", "transplant"), Discrete),
        ["heart-clusters"] = () => new(Read("heart", row => 0.5 + (Samples.Number(row["id"]) % 4)).WithStrata("surgery").WithClusters("id").WithWeighting(Weighting.Sampling)),
        ["lung"] = () => new(Read("lung").WithStrata("sex").WithClusters("inst")),
        ["kidney"] = () => new(Read("kidney").WithClusters("id")),
        ["retinopathy"] = () => new(Read("retinopathy").WithCovariates("treated", "type", "risk", "treated:type").WithClusters("id"), Early: 10, Late: 40),
        ["ovarian"] = () => new(Read("ovarian"), Robust, 200, 600),
        ["melanoma"] = () => new(Read("melanoma").WithCovariates("sex", "thickness", "ulcer").WithCause("melanoma"), Early: 1000, Late: 3000),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    public static TheoryData<string> NamesWithResiduals => [.. Cases.Keys.Where(name => !name.EndsWith("exact", StringComparison.Ordinal))];

    private static RegressionSample Veteran => Read("veteran").WithCovariates("arm", "cell", "karno", "age");

    private static RegressionSample WeightedVeteran => Read("veteran", row => 0.5 + (Samples.Number(row["age"]) % 5 / 2)).WithCovariates("karno", "cell");

    [Theory]
    [MemberData(nameof(Names))]
    public void The_fit_its_tests_and_its_concordance(string name)
    {
        var (fit, r) = (Cases[name]().Fit(), Pins(name));
        r.AgreesInCoefficients(fit);
        r.Agrees("log_likelihood", fit.NullLogLikelihood, fit.LogLikelihood);
        r.Agrees("tests", fit.Test(TestMethod.Wald).Statistic, fit.Test(TestMethod.Score).Statistic);
        r.Agrees("concordance", fit.Concordance().Estimate!.Value, fit.Concordance().Estimate!.StandardError);
        Assert.Equal(fit.IsRobust, r.Has("robust_score"));
        if (fit.IsRobust)
        {
            r.Agrees("robust_score", fit.Test(TestMethod.RobustScore).Statistic);
        }
    }

    [Theory]
    [MemberData(nameof(NamesWithResiduals))]
    public void The_residuals_and_the_test_of_proportional_hazards(string name)
    {
        var (fit, r) = (Cases[name]().Fit(), Pins(name));
        var (all, terms) = (fit.Residuals().Rows, Enumerable.Range(0, fit.Coefficients.Count));
        var some = all.Where((_, row) => row % 9 == 0).ToArray();
        r.Agrees("martingale", some.Select(row => (double?)row.Martingale));
        r.Agrees("deviance", some.Select(row => row.Deviance));
        r.Agrees("score", terms.SelectMany(term => some.Select(row => row.Score[term])));
        r.Agrees("dfbeta", terms.SelectMany(term => some.Select(row => row.Dfbeta[term])));
        r.Agrees("schoenfeld_squares", terms.Select(term => all.Sum(row => row.Schoenfeld[term] * row.Schoenfeld[term])));
        foreach (var (figure, scale) in new[] { ("km", TimeScale.KaplanMeier), ("identity", TimeScale.Time), ("rank", TimeScale.Rank), ("log", TimeScale.Log) })
        {
            var test = fit.TestProportionality(scale);
            r.Agrees("zph_" + figure, test.Tests.Append(test.Global).Select(each => each.Statistic));
        }
    }

    [Theory]
    [MemberData(nameof(NamesWithResiduals))]
    public void The_predicted_curves(string name)
    {
        var (given, r) = (Cases[name](), Pins(name));
        foreach (var (figure, row) in new[] { ("first", 0), ("late", given.Sample.Count - 2) })
        {
            var curve = given.Fit().Predict(given.Sample.Subjects[row]);
            var (early, late) = (curve.EstimateAt(given.Early)!, curve.EstimateAt(given.Late)!);
            r.Agrees(figure + "_curve", early.Value, late.Value);

            // R leaves the baseline out of a robust variance, and is wrong under weights. Ours are held to numerical derivatives instead.
            var hasLimits = !given.Fit().IsRobust && name != "veteran-fractional";
            Assert.Equal(hasLimits, r.Has(figure + "_limits"));
            if (hasLimits)
            {
                r.Agrees(figure + "_limits", early.StandardError, late.StandardError, early.Lower, late.Lower, early.Upper, late.Upper);
            }
        }
    }

    [Fact]
    public void The_tests_by_covariate_the_baseline_and_the_adjusted_curves()
    {
        var (fit, r) = (Cox.Fit(Veteran), Pins("veteran"));
        r.Agrees("terms_likelihood_ratio", fit.TestCovariates().Tests.Select(test => test.Statistic));
        r.Agrees("terms_wald", fit.TestCovariates(TestMethod.Wald).Tests.Select(test => test.Statistic));
        r.Agrees("terms_score", fit.TestCovariates(TestMethod.Score).Tests.Select(test => test.Statistic));
        r.Agrees("baseline", new[] { 30, 200 }.Select(time => fit.Baseline()["all"].Points.Last(point => point.Time <= time).CumulativeHazard));
        r.Agrees("adjusted", fit.Adjusted("arm").Groups.Select(group => group.Value.At(100)));
    }

    [Fact]
    public void An_effect_for_each_period()
    {
        var fit = Cox.Fit(Veteran.SplitAt([90, 180], "period").WithCovariates("karno", "karno:period"));
        Assert.Equal(["karno", "karno:period=(90,180]", "karno:period=(180,∞)"], fit.Coefficients.Select(coefficient => coefficient.Term));
        Pins("veteran-split").Agrees("estimate", fit.Coefficients.Select(coefficient => (double?)coefficient.Estimate));
    }

    [Fact]
    public void Firths_estimates_limits_and_tests_with_ties()
    {
        var (fit, r) = (Cox.Fit(Read("veteran", most: 30).WithCovariates("karno", "prior"), Firth), Pins("veteran-firth"));
        r.Agrees("estimate", fit.Coefficients.Select(coefficient => (double?)coefficient.Estimate));
        r.Agrees("limits", fit.Coefficients.Select(each => each.Lower).Concat(fit.Coefficients.Select(each => each.Upper)).Select(ratio => (double?)Math.Log(ratio!.Value)));
        r.Agrees("likelihood_ratio", fit.Coefficients.Select(coefficient => coefficient.Z * coefficient.Z));
        r.Agrees("likelihood_ratio", fit.TestCovariates().Tests.Select(test => test.Statistic));
    }

    private static Pinned Pins(string name) => new("cox", name, Tolerance);

    private sealed record Case(RegressionSample Sample, RegressionOptions? Options = null, double Early = 30, double Late = 200)
    {
        public CoxModel Fit() => Cox.Fit(Sample, Options ?? RegressionOptions.Default);
    }
}
