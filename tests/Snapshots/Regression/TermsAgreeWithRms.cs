using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Splines on three published data sets, against <c>R/terms.R</c>.</summary>
public class TermsAgreeWithRms
{
    [Fact]
    public void A_spline_with_its_knots_tests_and_effect()
    {
        var fit = Cox.Fit(Read("veteran").WithCovariates("spline(karno,4),arm"));
        var r = Pins("veteran");
        r.AgreesInCoefficients(fit);
        r.Agrees("knots", fit.Knots("karno").Select(knot => (double?)knot));
        r.Agrees("log_likelihood", fit.NullLogLikelihood, fit.LogLikelihood);
        r.Agrees("wald", fit.TestCovariates(TestMethod.Wald).Tests.Select(test => test.Statistic));
        var effect = fit.Effect("karno", Subject.Empty.With("karno", 80), [40]).Points.Single().Contrast;
        r.Agrees("contrast", effect.Estimate, effect.StandardError);
    }

    [Fact]
    public void Splines_of_a_formula_and_in_a_product()
    {
        var fit = Cox.Fit(Read("lung").WithCovariates("spline(age,5)", "spline(sqrt(loss+30),3)*sex"));
        var r = Pins("lung");
        r.AgreesInCoefficients(fit);
        r.Agrees("knots", fit.Knots("age").Concat(fit.Knots("sqrt(loss+30)")).Select(knot => (double?)knot));
        var woman = Subject.Empty.With("sex", 2);
        var contrast = fit.Contrast(woman.With("age", 75).With("loss", 30), woman.With("age", 50).With("loss", 0));
        r.Agrees("contrast", contrast.Estimate, contrast.StandardError);
    }

    [Fact]
    public void Splines_in_the_other_models()
    {
        Pins("lung-weibull").AgreesInCoefficients(Parametric.Fit(Read("lung").WithCovariates("spline(age,5),sex"), ParametricFamily.Weibull));
        var melanoma = Read("melanoma").WithCause("melanoma").WithTerms(Term.Spline(Term.Log(Term.Column("thickness")), 3));
        Pins("melanoma-fine-gray").AgreesInCoefficients(FineGray.Fit(melanoma));
    }

    private static Pinned Pins(string name) => new("terms", name, 1e-7);
}
