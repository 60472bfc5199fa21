using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Fits that fail or mislead, and a Weibull shape that is known.</summary>
public class FamilyCases
{
    private const string Treated = "6 6 6 6+ 7 9+ 10 10+ 11+ 13 16 17+ 19+ 20+ 22 23 25+ 32+ 32+ 34+ 35+";

    [Fact]
    public void A_fit_on_the_boundary_says_so_and_has_no_errors()
    {
        var fit = Parametric.Fit(Of(Treated), ParametricFamily.GeneralisedGamma);
        Assert.Equal(["boundary", "infinite-mean"], fit.Codes());
        Assert.False(fit["Q"].HasEstimate);
        Assert.All(fit.Coefficients, coefficient => Assert.Null(coefficient.StandardError));

        // The limit is Pareto's distribution from the first event, with the index 9/Σ ln(t/6).
        var index = 9 / Samples.Parse(Treated).Sum(row => Math.Log(row.Time / 6));
        var saved = Predictor.FromJson(fit.ToPredictor().ToJson()).Predict(Subject.Empty);
        Close.To(Math.Pow(5, -index), saved.At(30), 1e-3);
        Assert.Null(saved.EstimateAt(30)!.StandardError);
        Assert.Null(saved.Given(10).EstimateAt(30)!.StandardError);
    }

    [Fact]
    public void A_falling_Gompertz_hazard_leaves_some_without_the_event()
    {
        var fit = Parametric.Fit(Of("1 1 2 3 5 8 50+ 50+ 50+ 50+ 50+ 50+ 50+ 50+"), ParametricFamily.Gompertz);
        var curve = fit.Baseline();
        Assert.Equal(["infinite-mean"], fit.Codes());
        Assert.Null(curve.Mean());
        Assert.Null(curve.Quantile(0.5));
        Close.To(Math.Exp(curve.Parameter("rate")!.Value / curve.Parameter("shape")!.Value), curve.At(1e9));
    }

    [Fact]
    public void A_negative_hazard_is_placed()
    {
        var fit = Parametric.Fit(Of("1 1.1 1.2 1.3 1.4 1.5 100 110 120 130 140 150"), ParametricFamily.RoystonParmar(2));
        Assert.Contains("negative-hazard", fit.Codes());
        Assert.True(fit.Baseline().At(15) > fit.Baseline().At(10));
        Assert.Null(fit.Baseline().HazardAt(12));
    }

    [Fact]
    public void A_family_that_fails_spoils_no_other()
    {
        var sample = Of("1 1 1 1 2 3+ 4+");
        ParametricFamily[] families = [ParametricFamily.RoystonParmar(3), ParametricFamily.Weibull, ParametricFamily.Gamma];
        var ranking = Parametric.Compare(sample, families, RegressionOptions.Default);
        Assert.Equal(["not-fitted"], ranking.Codes());
        Assert.Contains(Parametric.Fit(sample, ParametricFamily.Gamma), ranking.Models);

        var ratios = Parametric.Compare(Leukemia, families[1..], RegressionOptions.Default)
            .SideBySide(model => model.HazardRatios().ToTable());
        Assert.Equal(["not-shown"], ratios.Codes());
        Assert.Single(ratios.ToTable().Rows);
    }

    [Theory]
    [InlineData("gompertz")]
    [InlineData("gamma")]
    [InlineData("generalised-gamma")]
    [InlineData("royston-parmar")]
    public void A_level_with_no_events_has_no_estimate(string name)
    {
        const string Others = "1 2 3 3.5 4 5 6 7 9 12 20 8+";
        var family = ParametricFamily.Parse(name);
        var fit = Parametric.Fit(Of(Others + " 4+ 9+", [.. new double[12], 1, 1]), family);
        Assert.Contains("no-finite-maximum", fit.Codes());
        Close.To(Parametric.Fit(Of(Others), family).LogLikelihood, fit.LogLikelihood, 1e-9);
    }

    [Fact]
    public void A_known_shape_has_a_scale_in_closed_form()
    {
        var fit = Parametric.Fit(Of("3 4+ 12"), ParametricFamily.WeibullWithShape(2));
        var scale = fit.Baseline().Parameter("scale")!;
        Close.To(Math.Sqrt(169.0 / 2), scale.Value);
        Close.To(13.0 / 4, scale.StandardError, 1e-9);
        Close.To(2 - (2 * fit.LogLikelihood), fit.Aic);
    }

    [Fact]
    public void With_no_failure_the_scale_has_a_lower_limit()
    {
        var limits = Parametric.WithoutFailures(Of("3+ 4+ 12+"), 2, RegressionOptions.Default);
        Close.To(13 / Math.Sqrt(Math.Log(20)), limits.Scale);
        Close.To(0.05, limits.SurvivalAt(3) * limits.SurvivalAt(4) * limits.SurvivalAt(12));
        Close.To(0.9, limits.SurvivalAt(limits.Quantile(0.1)));
        Assert.Throws<InvalidInputException>(() => Parametric.WithoutFailures(Of("3 4+"), 2, RegressionOptions.Default));
        Assert.Throws<InvalidInputException>(() => Parametric.WithoutFailures(Of("3+ 4+", 0, 1), 2, RegressionOptions.Default));
    }

    [Theory]
    [InlineData("gumbel")]
    [InlineData("royston-parmar:11")]
    [InlineData("weibull:0")]
    [InlineData("gamma:2")]
    public void An_unknown_family_is_refused(string name) => Assert.Throws<InvalidInputException>(() => ParametricFamily.Parse(name));
}
