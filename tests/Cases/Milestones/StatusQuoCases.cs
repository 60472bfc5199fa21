using MathNet.Numerics.Distributions;
using static Survival.Functional.MilestoneMethod;

namespace Survival.Functional.Tests;

public class StatusQuoCases
{
    [Fact]
    public void The_menarche_survey_gives_the_known_estimates()
    {
        var all = Milestone.Compare(Surveys.Menarche);

        Assert.Equal(13.6297, all[Probit].Mean.Value, 5e-5);
        Assert.Equal(1.0926, all[Probit].Normal!.Sigma.Value, 5e-5);
        Close.To(13.6, all[SpearmanKarber].Mean.Value);
        Close.To(0.58375 / 40, all[SpearmanKarber].Mean.Variance);
        Assert.Equal(all[Probit].Normal, Milestone.Fit(Surveys.Menarche.ToStatusQuo(), Probit).Normal);
    }

    [Fact]
    public void Through_two_ages_the_probit_line_is_exact()
    {
        var fit = Milestone.Fit(Surveys.YesNo("10,100,80 12,100,20"), Probit);

        Close.To(11, fit.Mean.Value);
        Close.To(1 / Normal.InvCDF(0, 1, 0.8), fit.Normal!.Sigma.Value);
        Close.To(0.8, fit.At(10));
        Close.To(12, fit.Normal.Quantile(0.8).Value);
        Assert.Null(fit.Normal.GoodnessOfFit);
    }

    [Fact]
    public void Log_probit_reports_the_mean_and_the_median_as_doses()
    {
        var fit = Milestone.Fit(Surveys.YesNo("1,100,80 100,100,20"), LogProbit);
        var sigma = Math.Log(10) / Normal.InvCDF(0, 1, 0.8);

        Close.To(10, fit.Median!.Value);
        Close.To(100, fit.Median.Lower * fit.Median.Upper);
        Close.To(10 * Math.Exp(sigma * sigma / 2), fit.Mean.Value, 1e-10);
        Assert.Equal((1, 1, 0), (fit.At(0), fit.At(-1), fit.At(double.PositiveInfinity)));
    }

    [Theory]
    [InlineData("11,9,9 12,9,9 14,9,0 15,9,0", "separated: all agree with everyone reaching the milestone at one age between 12 and 14")]
    [InlineData("11,9,9 12,9,4 14,9,0", "separated: all agree with everyone reaching the milestone at age 12")]
    [InlineData("11,9,9 12,9,9", "Nobody has reached")]
    [InlineData("11,9,0 12,9,0", "Everybody has reached")]
    [InlineData("11,9,0 12,9,9", "does not rise")]
    [InlineData("11,9,3 12,9,6", "does not rise")]
    [InlineData("11,9,3 12,6,2 15,3,1", "does not rise")]
    [InlineData("12,9,4", "two ages")]
    public void Probit_without_a_maximum_is_refused(string groups, string part)
    {
        Refused.With(part, () => Milestone.Fit(Surveys.YesNo(groups), Probit));
        Refused.With(part, () => Milestone.Fit(Surveys.YesNo(groups), LogProbit));
    }

    [Fact]
    public void A_comparison_goes_on_past_separation_and_says_why()
    {
        var all = Milestone.Compare(Surveys.YesNo("11,9,9 12,9,4 13,9,0"));

        Assert.Equal([SpearmanKarber, LogSpearmanKarber], all.Estimates.Select(estimate => estimate.Method));
        Assert.StartsWith("probit, log-probit: No estimate. The answers are completely separated", Assert.Single(all.Notices).Message, StringComparison.Ordinal);
        Refused.With("no estimate by probit", () => all[Probit]);
        Refused.With("No method has an estimate. Nobody", () => Milestone.Compare(Surveys.YesNo("11,9,9 12,9,9")));
    }

    [Fact]
    public void An_iteration_that_does_not_converge_is_refused()
    {
        BoundedCount[] counts = [new(0, 1, 3), new(1, 2, 9), new(4, double.PositiveInfinity, 1)];
        var needed = NormalMaximum.Find(counts, default).Iterations;

        Refused.With("did not converge", () => NormalMaximum.Find(counts, default, needed - 1));
    }

    [Theory]
    [InlineData("1,100,80 2,100,20 1e12,100,0", 1.5)]
    [InlineData("-1e12,100,100 1,100,80 2,100,20", 1.5)]
    [InlineData("1700000001,100,80 1700000002,100,20", 1700000001.5)]
    [InlineData("1,1e12,999999999999 2,1e12,1", 1.5)]
    [InlineData("0,1,1 0.999999999,1,0 1.000000001,1,1 2,1,0", 1)]
    [InlineData("-100,1,0 -1,1e6,999000 1,1e6,1000 100,1,1", 0)]
    public void Probit_converges_on_extreme_ages_and_counts(string groups, double centreOfSymmetry)
    {
        var mean = Milestone.Fit(Surveys.YesNo(groups), Probit).Mean;

        Assert.Equal(centreOfSymmetry, mean.Value, 1e-7);
        Assert.True(mean.StandardError > 0);
    }

    [Theory]
    [InlineData(0.5, -1.1759117615936185)]
    [InlineData(24, -292.09872100320780)]
    [InlineData(40, -804.60844201375380)]
    public void The_log_of_a_far_tail_is_that_of_R(double z, double expected)
    {
        Close.To(expected, NormalInterval.Of(z, double.PositiveInfinity, 0, 1).LogProbability);
        Close.To(expected, NormalInterval.Of(double.NegativeInfinity, -z, 0, 1).LogProbability);
    }

    [Fact]
    public void A_weak_slope_has_a_notice_and_no_Fieller_limits()
    {
        var fit = Milestone.Fit(Surveys.YesNo("1,10,6 2,10,5 3,10,4"), Probit);

        Assert.Equal("weak-slope", Assert.Single(fit.Notices).Code);
        Assert.Equal((null, null), (fit.Normal!.FiellerQuantile(0.5).Lower, fit.Normal.FiellerQuantile(0.5).Upper));
        Refused.With("probability of a quantile is 1", () => fit.Normal.Quantile(1));
    }

    [Theory]
    [InlineData("1,100,95 2,100,70")]
    [InlineData("1,100,30 2,100,5")]
    public void A_median_outside_the_ages_has_a_notice(string groups) =>
        Assert.Equal("range-not-spanned", Assert.Single(Milestone.Fit(Surveys.YesNo(groups), Probit).Notices).Code);

    [Fact]
    public void A_poor_fit_has_a_notice() =>
        Assert.Equal("poor-fit", Assert.Single(Milestone.Fit(Surveys.YesNo("1,200,195 2,200,100 3,200,100 4,200,100 5,200,5"), Probit).Notices).Code);

    [Theory]
    [InlineData(LogProbit)]
    [InlineData(LogSpearmanKarber)]
    public void A_log_scale_sets_aside_controls_that_did_not_respond(MilestoneMethod method)
    {
        const string Doses = "1,10,10 2,10,7 5,10,3 10,10,0";
        var withControls = Milestone.Fit(Surveys.YesNo("0,10,10 " + Doses), method);

        Assert.Equal(Milestone.Fit(Surveys.YesNo(Doses), method).Median, withControls.Median);
        Assert.Equal("zero-dose", Assert.Single(withControls.Notices).Code);
        Refused.With("natural response", () => Milestone.Fit(Surveys.YesNo("0,10,9 " + Doses), method));
        Refused.With("Age -1 has no logarithm", () => Milestone.Fit(Surveys.YesNo("-1,10,10 " + Doses), method));
        Assert.Throws<InvalidInputException>(() => Milestone.Fit(Surveys.YesNo("0,10,10"), method));
    }

    [Fact]
    public void Unequal_doses_are_weighed_by_the_trapezoid_rule()
    {
        var fit = Milestone.Fit(Surveys.YesNo("1,10,10 2,10,7 5,20,6 10,10,0"), SpearmanKarber);

        Close.To((0.3 * 1.5) + (0.4 * 3.5) + (0.3 * 7.5), fit.Mean.Value);
        Close.To((2 * 2 * 0.21 / 10) + (4 * 4 * 0.21 / 20), fit.Mean.Variance);
        Close.To(3.5, fit.Median!.Value);
        Close.To(0.15, fit.At(7.5));
        Assert.Empty(fit.Notices);
    }

    [Fact]
    public void On_log_dose_the_median_is_the_geometric_mean()
    {
        var fit = Milestone.Fit(Surveys.YesNo("1,10,10 10,10,9 100,10,3 1000,10,0"), LogSpearmanKarber);

        Close.To(Math.Pow(10, 0.5 + 0.9 + 0.3), fit.Median!.Value);
        Close.To(Math.Pow(10, 1.7 + (Confidence.Default.Z * Math.Sqrt(0.03))), fit.Median.Upper);
        Close.To(((0.1 * 9) + (0.6 * 90) + (0.3 * 900)) / Math.Log(10), fit.Mean.Value);
    }

    [Fact]
    public void An_empty_class_is_bridged() => Assert.Equal(
        Milestone.Fit(Surveys.YesNo("11,10,10 12,10,7 14,10,0"), SpearmanKarber).Mean,
        Milestone.Fit(Surveys.YesNo("11,10,10 12,10,7 13,0,0 14,10,0 15,0,0"), SpearmanKarber).Mean);

    [Fact]
    public void A_survey_that_does_not_span_the_range_follows_the_formula_and_says_so()
    {
        var fit = Milestone.Fit(Surveys.YesNo("12,10,9 13,10,5 14,10,2"), SpearmanKarber);

        Close.To(11.5 + 1.6, fit.Mean.Value);
        Assert.Equal(["range-not-spanned", "range-not-spanned"], fit.Notices.Select(notice => notice.Code));
        Assert.Equal((1, 0), (fit.At(11), fit.At(15)));
    }

    [Fact]
    public void Shares_that_go_back_count_as_they_are_but_the_curve_is_pooled()
    {
        var fit = Milestone.Fit(Surveys.YesNo("1,10,10 2,10,4 3,30,18 4,10,0"), SpearmanKarber);

        Close.To(0.5 + 2, fit.Mean.Value);
        Close.To(22 / 40.0, fit.At(2.5));
        Assert.Equal("not-monotone", Assert.Single(fit.Notices).Code);
    }

    [Fact]
    public void Single_answers_never_give_a_standard_error_of_0()
    {
        var mixed = Milestone.Fit(Surveys.YesNo("1,1,1 2,1,0 3,1,1 4,1,0"), SpearmanKarber);
        var separated = Milestone.Fit(Surveys.YesNo("1,5,5 2,5,0"), SpearmanKarber);

        Close.To(0.25 + 0.25, mixed.Mean.Variance);
        Close.To(2.5, mixed.Median!.Value);
        Assert.Equal("single-answers", Assert.Single(mixed.Notices).Code);
        Assert.Equal((new Estimate(1.5, null, null, null), "no-variance"), (separated.Mean, Assert.Single(separated.Notices).Code));
    }

    [Fact]
    public void Yes_no_answers_cannot_serve_a_method_for_recalled_ages()
    {
        Refused.With("mle needs recalled ages", () => Milestone.Fit(Surveys.Menarche.ToStatusQuo(), MaximumLikelihood));
        Refused.With("99 is not a MilestoneMethod", () => Milestone.Fit(Surveys.Menarche, (MilestoneMethod)99));
    }
}
