using MathNet.Numerics.Distributions;
using static Survival.Functional.MilestoneMethod;

namespace Survival.Functional.Tests;

public class DesignCases
{
    private static readonly SurveyDesign StandardNormal = Surveys.Example2(InterviewAges.Midpoint);

    [Fact]
    public void Probit_is_best_at_the_two_central_classes() => Assert.Equal([new(-0.5, 50), new(0.5, 50)], StandardNormal.Optimal(Probit, 100).Quotas);

    [Fact]
    public void With_the_mean_at_a_midpoint_probit_nears_half_pi_but_warns_of_separation()
    {
        var design = SurveyDesign.FromNormal(Surveys.Steps(-3, 7), 0, 1, InterviewAges.Midpoint);
        var plan = design.Optimal(Probit, 100);

        Assert.Equal(Math.PI / 2, design.Optimal(Probit).ScaledVariance, 1e-5);

        // A lone second age only fixes σ, but one on each side adds to the mean: the information per person is 0.44 there and 0.64 at the centre.
        Assert.Equal([new(-1, 1), new(0, 98), new(1, 1)], plan.Quotas);
        Assert.Equal("separation-likely", Assert.Single(plan.Notices).Code);
    }

    [Fact]
    public void The_chance_of_separation_is_exact()
    {
        // With two at each of two ages the answers are separated unless someone younger has reached it and someone older has not.
        var design = SurveyDesign.FromProbabilities([1, 2], [0.5, 0.5], InterviewAges.Midpoint);
        var notice = Assert.Single(design.Evaluate(Probit, Surveys.Even([1, 2], 2)).Notices);

        Assert.Contains(Rounded.Text(1 - Math.Pow(1 - (0.75 * 0.75), 2)), notice.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Spearman_Karber_shares_follow_equation_2_6()
    {
        double[] roots = [.. Enumerable.Range(0, 5).Select(index => AtwoodTaube.NotYet(Surveys.PrintedProbabilities, index)).Select(share => Math.Sqrt(share * (1 - share)))];
        var plan = Surveys.Example1.Optimal(SpearmanKarber);

        Assert.Equal(Surveys.Steps(12, 5), plan.Quotas.Select(quota => quota.Age));
        Assert.All(plan.Quotas.Zip(roots), pair => Close.To(pair.Second / roots.Sum(), pair.First.People));
        Close.To(0, plan.Bias);
    }

    [Theory]
    [InlineData(NormalRecall, 1e-3)]
    [InlineData(UncorrectedRetrospective, 1e-6)]
    [InlineData(CorrectedRetrospective, 1e-6)]
    [InlineData(MaximumLikelihood, 1e-6)]
    [InlineData(ExactAgeMaximumLikelihood, 1e-6)]
    public void With_everyone_past_the_milestone_the_variance_has_Sheppards_correction(MilestoneMethod method, double tolerance)
    {
        var plan = StandardNormal.Optimal(method, 100);

        Assert.True(Assert.Single(plan.Quotas) is { Age: > 6, People: 100 });
        Assert.Equal(1 + SurveyDesign.SheppardsCorrection(1), plan.ScaledVariance, tolerance);
        Assert.Null(plan.BestOrigin);
    }

    [Theory]
    [InlineData(Probit)]
    [InlineData(LogProbit)]
    [InlineData(SpearmanKarber)]
    [InlineData(LogSpearmanKarber)]
    [InlineData(NormalRecall)]
    [InlineData(CorrectedRetrospective)]
    [InlineData(MaximumLikelihood)]
    public void The_sample_size_is_the_least_that_meets_the_margin(MilestoneMethod method)
    {
        var (design, confidence) = (SurveyDesign.FromNormal(Surveys.Steps(9, 9), 13.4, 1.1, InterviewAges.Uniform), new Confidence(0.9));
        var (best, even) = (design.SampleSize(method, 0.1, confidence), design.SampleSize(method, Surveys.Even(design.Ages, 1), 0.1, confidence));

        Assert.All([best, even], plan => Assert.InRange(confidence.Z * plan.StandardError, 0.099, 0.1));
        Assert.True(confidence.Z * design.Optimal(method, (int)best.Size - 1).StandardError > 0.1);
        Assert.True(best.Size < even.Size);
        Assert.InRange(even.Quotas.Max(quota => quota.People) - even.Quotas.Min(quota => quota.People), 0, 1);
    }

    [Fact]
    public void A_sample_size_for_recalled_ages_is_that_of_a_plain_mean() =>
        Assert.Equal(Math.Ceiling(1.959964 * 1.959964 * (13 / 12.0) / 0.01), StandardNormal.SampleSize(MaximumLikelihood, 0.1).Size);

    [Theory]
    [InlineData(SpearmanKarber)]
    [InlineData(CorrectedRetrospective)]
    [InlineData(MaximumLikelihood)]
    public void A_plan_that_stops_too_young_shows_its_bias(MilestoneMethod method)
    {
        var plan = Surveys.Example1.Evaluate(method, Surveys.Even(Surveys.Steps(11, 4), 50));

        Assert.True(plan.Bias < -0.1);
        Assert.Equal("range-not-spanned", Assert.Single(plan.Notices).Code);
    }

    [Fact]
    public void Only_the_right_model_is_unbiased_for_a_skewed_distribution()
    {
        var design = SurveyDesign.FromDistribution(Surveys.Steps(1, 8), age => age > 0 ? LogNormal.CDF(1.2, 0.5, age) : 0, InterviewAges.Midpoint);

        Close.To(Math.Exp(1.2 + 0.125), design.Mean, 1e-7);
        Close.To(0, design.Evaluate(LogProbit).Bias, 1e-7);
        Assert.True(Math.Abs(design.Evaluate(Probit).Bias) > 0.01);
    }

    [Fact]
    public void Bad_designs_are_refused()
    {
        Refused.With("two or more, in increasing order", () => SurveyDesign.FromNormal([2, 1], 0, 1, InterviewAges.Uniform));
        Refused.With("standard deviation is 0", () => SurveyDesign.FromNormal([1, 2], 0, 0, InterviewAges.Uniform));
        Refused.With("sum to 0.9", () => SurveyDesign.FromProbabilities([1, 2], [0.5, 0.4], InterviewAges.Uniform));
        Refused.With("2 ages and 1 probabilities", () => SurveyDesign.FromProbabilities([1, 2], [1], InterviewAges.Uniform));
        Refused.With("must be from 0 to 1", () => SurveyDesign.FromDistribution([1, 2], age => age, InterviewAges.Uniform));
        Refused.With("does not rise from 0 to 1", () => SurveyDesign.FromDistribution([1, 2], _ => 0.5, InterviewAges.Uniform));
        Refused.With("falls between", () => SurveyDesign.FromDistribution([1, 2], age => age < 1 ? 0 : age < 2 ? 0.6 : age < 3 ? 0.4 : 1, InterviewAges.Uniform));
    }

    [Fact]
    public void Bad_plans_are_refused()
    {
        Refused.With("Row 2: age 1 is not a midpoint", () => StandardNormal.Evaluate(Probit, [new(0.5, 1), new(1, 1)]));
        Refused.With("Row 1: the number of people is -1", () => StandardNormal.Evaluate(Probit, [new(0.5, -1)]));
        Refused.With("total number of people is 0", () => StandardNormal.Evaluate(Probit, []));
        Refused.With("two ages", () => StandardNormal.Evaluate(Probit, [new(0.5, 10)]));
        Refused.With("Nobody", () => Surveys.Example1.Evaluate(MaximumLikelihood, [new(5, 10)]));
        Refused.With("each of 8 classes", () => StandardNormal.Optimal(SpearmanKarber, 7));
        Refused.With("margin is 0", () => StandardNormal.SampleSize(Probit, 0));
        Refused.With("more than 1000000000 people", () => StandardNormal.SampleSize(Probit, 1e-9));
        Refused.With("no logarithm", () => StandardNormal.Optimal(LogSpearmanKarber));
    }
}
