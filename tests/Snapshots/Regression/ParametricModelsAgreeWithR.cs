using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Published data sets, against <c>survreg</c> and <c>crr</c> in <c>R/parametric.R</c>.</summary>
public class ParametricModelsAgreeWithR
{
    private static readonly Dictionary<string, Func<RegressionSample>> Cases = new()
    {
        ["veteran"] = () => Read("veteran").WithCovariates("arm", "cell", "karno"),
        ["offset"] = () => Read("veteran").WithCovariates("karno").WithOffset("prior"),
        ["sampling"] = () => Read("veteran", row => 0.5 + (Samples.Number(row["age"]) % 5 / 2)).WithCovariates("karno", "cell").WithWeighting(Weighting.Sampling),
        ["fans"] = () => Read("fans"),
        ["motors"] = () => Read("motors"),
        ["kidney"] = () => Read("kidney").WithCovariates("age", "sex").WithClusters("id"),
        ["cosmesis"] = () => Read("cosmesis"),
        ["heart"] = () => Read("heart").WithCovariates("surgery", "transplant"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_fit_of_each_family(string name) => Assert.All(ParametricFamily.All, family =>
    {
        var (fit, r) = (Parametric.Fit(Cases[name](), family), Pins($"{name} {family}"));
        r.AgreesInCoefficients(fit);
        r.Agrees("log_likelihood", fit.LogLikelihood);
    });

    [Fact]
    public void The_figures_of_a_curve() => Assert.All(ParametricFamily.All, family =>
    {
        var (sample, r) = (Cases["veteran"](), Pins($"veteran {family}"));
        var (fit, fans) = (Parametric.Fit(sample, family), Parametric.Fit(Read("fans"), family).Baseline());
        var (early, median) = (fit.Predict(sample.Subjects[0]).Quantile(0.1)!, fit.Predict(sample.Subjects[0]).Quantile(0.5)!);
        r.Agrees("null", fit.NullLogLikelihood);
        r.Agrees("quantiles", early.Value, median.Value, early.StandardError, median.StandardError);
        foreach (var (figure, estimate) in new[] { ("survival", fans.EstimateAt(8000)), ("hazard", fans.HazardAt(8000)), ("restricted_mean", fans.RestrictedMean(20_000)) })
        {
            Pins($"fans {family}").Agrees(figure, estimate!.Value, estimate.StandardError);
        }
    });

    [Fact]
    public void Likelihood_ratio_limits()
    {
        var (curve, r) = (Parametric.Fit(Read("fans"), ParametricFamily.Weibull).Baseline(LimitMethod.LikelihoodRatio), Pins("fans weibull"));
        var (shape, life) = (curve.Parameter("shape")!, curve.Quantile(0.1)!);
        r.Agrees("shape_limits", shape.Lower, shape.Upper);
        r.Agrees("b10_limits", life.Lower, life.Upper);

        // The limits of a quantile and of the curve are one region, read along its two axes.
        Close.To(0.9, curve.EstimateAt(life.Lower!.Value)!.Lower, 1e-8);
    }

    [Theory]
    [InlineData("melanoma", "melanoma", 1000, 3000)]
    [InlineData("melanoma", "other", 1000, 3000)]
    [InlineData("mgus", "1", 100, 300)]
    [InlineData("mgus", "2", 100, 300)]
    public void Fine_and_Grays_model(string name, string cause, double early, double late)
    {
        var (sample, r) = (Read(name).WithCause(cause), Pins($"{name} {cause}"));
        var fit = FineGray.Fit(sample);
        r.AgreesInCoefficients(fit);
        r.Agrees("log_likelihood", fit.NullLogLikelihood, fit.LogLikelihood);
        r.Agrees("incidence", fit.Predict(sample.Subjects[0]).At(early), fit.Predict(sample.Subjects[0]).At(late));
    }

    private static Pinned Pins(string name) => new("parametric", name, 1e-6);
}
