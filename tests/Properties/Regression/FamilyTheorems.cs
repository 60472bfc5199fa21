using MathNet.Numerics;
using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>What the Gompertz, gamma, generalised gamma and Royston–Parmar families share with the others, and with each other.</summary>
public class FamilyTheorems
{
    private static readonly FlexibleFamily Generalised = (FlexibleFamily)ParametricFamily.GeneralisedGamma;

    private static readonly Dictionary<string, Func<RegressionSample>> Cases = new()
    {
        ["right"] = () => Read("veteran").WithCovariates("karno", "cell"),
        ["late"] = () => Read("heart").WithCovariates("surgery"),
        ["intervals"] = () => Read("cosmesis").WithCovariates("arm"),
        ["clusters"] = () => Read("kidney").WithCovariates("sex").WithClusters("id"),
        ["sampling"] = () => Read("veteran", row => 0.5 + (Samples.Number(row["age"]) % 5 / 2))
            .WithCovariates("karno")
            .WithWeighting(Weighting.Sampling),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    public static TheoryData<string> Families => ["gompertz", "gamma", "generalised-gamma", "royston-parmar:2"];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_spline_with_no_inner_knot_is_Weibull(string name)
    {
        var sample = Cases[name]();
        var spline = Parametric.Fit(sample, ParametricFamily.RoystonParmar(0));
        var weibull = Parametric.Fit(sample, ParametricFamily.Weibull);
        Close.To(weibull.LogLikelihood, spline.LogLikelihood, 1e-10);
        Close.To(weibull.NullLogLikelihood, spline.NullLogLikelihood, 1e-10);
        foreach (var (expected, actual) in weibull.HazardRatios().Coefficients.Zip(spline.HazardRatios().Coefficients))
        {
            actual.Is(expected.Estimate, expected.StandardError, 1e-7);
        }

        foreach (var (expected, actual) in Figures(weibull.Predict(sample.Subjects[0])).Zip(Figures(spline.Predict(sample.Subjects[0]))))
        {
            Close.To(expected.Value, actual.Value, 1e-7);
            Close.To(expected.StandardError, actual.StandardError, 1e-7);
            Close.To(expected.Upper, actual.Upper, 1e-7);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_generalised_gamma_fits_at_least_as_well_as_the_families_in_it(string name)
    {
        var widest = Parametric.Fit(Cases[name](), Generalised).LogLikelihood;
        Assert.All(
            [ParametricFamily.Weibull, ParametricFamily.Gamma, ParametricFamily.LogNormal],
            family => Assert.InRange(Parametric.Fit(Cases[name](), family).LogLikelihood, double.MinValue, widest + 1e-9));
    }

    [Fact]
    public void The_generalised_gamma_holds_the_Weibull_the_log_normal_and_the_gamma()
    {
        foreach (var w in new[] { -6, -2, -0.3, 0, 0.1, 1, 3 })
        {
            double Survival(double sigma, double q) => Math.Exp(Generalised.SurvivalAt(Math.Exp(sigma * w), [0, Math.Log(sigma), q]).Value);
            Close.To(1, Survival(0.7, 1) / Math.Exp(-Math.Exp(w)), 1e-12);
            Close.To(1, Survival(0.7, 0) / (SpecialFunctions.Erfc(w / Math.Sqrt(2)) / 2), 1e-10);
            foreach (var q in new[] { 0.1, 0.29, 0.31, 0.6, 1.5 })
            {
                var shape = 1 / (q * q);
                Close.To(1, Survival(q, q) / SpecialFunctions.GammaUpperRegularized(shape, shape * Math.Exp(q * w)), 1e-10);
                Close.To(SpecialFunctions.GammaLowerRegularized(shape, shape * Math.Exp(-q * w)), Survival(q, -q), 1e-10);
            }
        }
    }

    [Fact]
    public void The_derivatives_of_the_generalised_gamma_are_its_differences()
    {
        const double Step = 1e-5;
        foreach (var q in new[] { -4, -0.3, -0.05, 0, 0.3, 1, 2.5 })
        {
            foreach (var (time, index) in new[] { 0.4, 1, 1.7 }.SelectMany(time => Enumerable.Range(0, 3).Select(index => (time, index))))
            {
                double[] phi = [0, -0.2, q];
                LocalTerms At(double move) => Generalised.SurvivalAt(time, phi.Plus(move, Vectors.Unit(3, index)));
                var rise = At(Step) - At(-Step);
                Close.To(rise.Value / (2 * Step), At(0).Slopes[index], 1e-6);
                Assert.All([0, 1, 2], other => Close.To(rise.Slopes[other] / (2 * Step), At(0).Curvatures[(3 * index) + other], 1e-6));
            }
        }
    }

    [Theory]
    [InlineData("gamma")]
    [InlineData("generalised-gamma")]
    [InlineData("royston-parmar:2")]
    public void The_mean_is_the_whole_area(string family)
    {
        var curve = Parametric.Fit(Read("veteran").WithCovariates(), ParametricFamily.Parse(family)).Baseline();
        Close.To(curve.RestrictedMean(1e12)!.Value, curve.Mean()!.Value, 1e-8);
        Close.To(curve.RestrictedMean(1e12)!.StandardError, curve.Mean()!.StandardError, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_narrow_interval_is_an_exact_time(string name)
    {
        var family = ParametricFamily.Parse(name);
        var exact = Parametric.Fit(Read("veteran").WithCovariates(), family).Baseline().EstimateAt(100)!;
        IntervalObservation Narrowed(double time, bool isEvent) => new(time, isEvent ? time * (1 + 1e-11) : null);
        var sample = RegressionSample.FromIntervals(Rows("veteran"), row => Narrowed(Samples.Number(row["time"]), row["event"] == "1"));
        var narrow = Parametric.Fit(sample, family).Baseline().EstimateAt(100)!;
        Close.To(exact.Value, narrow.Value, 1e-8);
        Close.To(exact.StandardError, narrow.StandardError, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Weights_are_copies_and_the_unit_of_time_does_not_matter(string name)
    {
        var family = ParametricFamily.Parse(name);
        var rows = Rows("veteran").Select(row => new Observation(Samples.Number(row["time"]), row["event"] == "1")).ToArray();
        var copied = Parametric.Fit([.. rows, .. rows[..40]], family).Baseline().EstimateAt(100)!;
        var weighted = rows.Select((row, index) => new Observation(row.Time * 86_400, row.IsEvent, 0, index < 40 ? 2 : 1));
        var inSeconds = Parametric.Fit(weighted, family).Baseline().EstimateAt(100 * 86_400)!;
        Close.To(copied.Value, inSeconds.Value, 1e-8);
        Close.To(copied.StandardError, inSeconds.StandardError, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_coefficient_as_an_offset_leaves_the_likelihood(string name)
    {
        var family = ParametricFamily.Parse(name);
        var fit = Parametric.Fit(Read("veteran").WithCovariates("karno"), family);
        var offsets = Rows("veteran").Select(row => Samples.Number(row["karno"]) * fit["karno"].Estimate);
        var sample = Read("veteran").With("known", offsets).WithCovariates().WithOffset("known");
        Close.To(fit.LogLikelihood, Parametric.Fit(sample, family).LogLikelihood, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Families))]
    [InlineData("weibull:1.5")]
    public void A_saved_model_predicts_the_same(string name)
    {
        var sample = Cases["right"]();
        var fit = Parametric.Fit(sample, ParametricFamily.Parse(name));
        var read = Predictor.FromJson(fit.ToPredictor().ToJson());
        var curve = (ParametricCurve)read.Predict(sample.Subjects[3]);
        Assert.Equal((name, fit.ToPredictor()), (curve.Family.Name, read));
        Assert.Equal(Figures(fit.Predict(sample.Subjects[3])), Figures(curve));
        Close.To(curve.At(50) / curve.At(20), curve.Given(20).At(50));
        Close.To(curve.EstimateAt(50)!.StandardError, curve.Given(0).EstimateAt(50)!.StandardError);
        Assert.True(read.Predict(sample.Subjects[3].With("karno", 10)).RiskScore > curve.RiskScore);
    }

    private static Estimate[] Figures(ParametricCurve curve) =>
    [
        .. new[] { curve.EstimateAt(20), curve.HazardAt(20), curve.Quantile(0.1), curve.RestrictedMean(40), curve.Mean() }
            .OfType<Estimate>(),
    ];
}
