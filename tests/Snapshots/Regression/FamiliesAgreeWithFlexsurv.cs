using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Published data and awkward samples, against <c>R/flexsurv.R</c>. Each tolerance is that of the digits pinned.</summary>
public class FamiliesAgreeWithFlexsurv
{
    public static TheoryData<string> Families => ["gompertz", "gamma", "generalised-gamma", "royston-parmar:1", "royston-parmar:2"];

    [Theory]
    [MemberData(nameof(Families))]
    public void Censoring_on_the_right(string family)
    {
        var sample = Read("veteran").With("x", Rows("veteran").Select(row => (Samples.Number(row["karno"]) - 60) / 20));
        Agrees("veteran", family, sample.WithCovariates("x"));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Late_entry(string family) => Agrees("heart", family, Read("heart").WithCovariates("surgery"));

    [Theory]
    [MemberData(nameof(Families))]
    public void Intervals(string family) => Agrees("cosmesis", family, Read("cosmesis").WithCovariates());

    [Fact]
    public void The_generalised_gamma_reaches_flexsurvs_likelihood_on_awkward_samples()
    {
        var samples = Rows("awkward").ToLookup(row => row["id"]);
        var fits = Rows("awkward-fits");
        Assert.Equal(200, fits.Length);
        Assert.All(fits, theirs =>
        {
            var rows = samples[theirs["id"]];
            var sample = Of(rows.Select(row => new Observation(Samples.Number(row["time"]), row["event"] == "1")))
                .With("x", rows.Select(row => Samples.Number(row["x"])));
            var fit = Parametric.Fit(
                sample.WithCovariates(rows.Any(row => row["x"] == "1") ? ["x"] : []),
                ParametricFamily.GeneralisedGamma);

            // This is the likelihood at flexsurv's estimates. What it reports is too high where its survival underflows to 1.
            var goal = Samples.Optional(theirs["log_likelihood"]) ?? double.MinValue;
            Assert.True(fit.LogLikelihood >= goal - 1e-6, $"{fit.LogLikelihood} is below {goal}");
        });
    }

    private static void Agrees(string data, string family, RegressionSample sample)
    {
        Pinned Within(double tolerance) => new("flexsurv", $"{data} {family}", tolerance);
        var fit = Parametric.Fit(sample, ParametricFamily.Parse(family));
        var curve = fit.Baseline();
        Within(1e-8).Agrees("log_likelihood", fit.LogLikelihood);
        Within(1e-4).Agrees("survival", curve.At(10), curve.At(30));
        Within(1e-4).Agrees("hazard", curve.HazardAt(30)?.Value);
        Within(1e-4).Agrees("quantile", curve.Quantile(0.25)?.Value);
        Within(1e-4).Agrees("restricted_mean", curve.RestrictedMean(50)?.Value);
        if (sample.Covariates.Count > 0)
        {
            // flexsurv's gamma has its covariates on the rate, with the other sign.
            Within(1e-3).Agrees("effect", Math.Abs(fit.Coefficients[1].Estimate), fit.Coefficients[1].StandardError);
        }
    }
}
