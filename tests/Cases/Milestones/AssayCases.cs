namespace Survival.Functional.Tests;

public class AssayCases
{
    private static readonly AssayModel Natural = new() { NaturalResponse = NaturalResponse.Estimated };

    [Fact]
    public void Deaths_among_controls_are_a_natural_response()
    {
        var fit = Assay.Fit(Surveys.YesNo("0,40,34 1,40,31 2,40,25 4,40,15 8,40,6 16,40,0"), Natural);

        Close.To(3.523246, fit.Median.Value, 2e-7);
        Close.To(0.166169, fit.NaturalRate!.Value, 5e-7);
        Close.To(1 - fit.NaturalRate.Value, fit.At(0));
        Assert.Contains("Share that responds", fit.ToChart().ToSvg(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_plain_model_is_the_milestones_probit()
    {
        var (assay, probit) = (Assay.Fit(Surveys.Menarche, new() { Scale = DoseScale.Linear }), Milestone.Fit(Surveys.Menarche, MilestoneMethod.Probit));

        Assert.All(probit.ToTable().Rows[0].Zip(assay.ToTable().Rows[0]), pair => Close.To(pair.First.Number, pair.Second.Number, 1e-9));
    }

    [Fact]
    public void A_rate_that_is_best_at_zero_leaves_the_plain_fit()
    {
        var survey = Surveys.YesNo("0,40,40 1,40,39 2,40,25 4,40,15 8,40,6");
        var fit = Assay.Fit(survey, Natural);

        Assert.Equal(new Estimate(0, null, null, null), fit.NaturalRate);
        Close.To(Assay.Fit(survey, new()).Median.Upper, fit.Median.Upper, 1e-9);
        Assert.Contains(fit.Notices, notice => notice.Code == "no-natural-response");
    }

    [Fact]
    public void A_shallow_log_logit_has_a_median_but_no_mean()
    {
        var fit = Assay.Fit(Surveys.YesNo("1,40,30 10,40,20 100,40,10"), new() { Link = Link.Logit });

        Close.To(10, fit.Median.Value, 1e-9);
        Close.To(Math.Log(10) / Math.Log(3), fit.Sigma.Value, 1e-9);
        Assert.Null(fit.Mean);
    }

    [Theory]
    [InlineData("0,40,32 1,40,32 2,40,33 4,40,0 8,40,0", "a step")]
    [InlineData("0,40,32 1,40,33 2,40,32 4,40,20 8,40,0", "a step")]
    [InlineData("0,40,10 1,40,30 2,40,25 4,40,20", "a step or a level line")]
    [InlineData("1,40,30 2,40,10", "three doses")]
    [InlineData("0,40,30", "Nobody")]
    public void Answers_without_a_maximum_are_refused(string survey, string reason) => Refused.With(reason, () => Assay.Fit(Surveys.YesNo(survey), Natural));

    [Fact]
    public void Sampled_answers_are_checked()
    {
        Refused.With("Row 2: the weight", () => StatusQuoSurvey.FromSample([new(new(1, true), 1), new(new(2, true), -1)]));
        Refused.With("Row 2: either every", () => StatusQuoSurvey.FromSample([new(new(1, true), 1), new(new(2, true), 1) { Cluster = "a" }]));
    }
}
