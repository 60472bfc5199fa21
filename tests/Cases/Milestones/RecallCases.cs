using static Survival.Functional.MilestoneMethod;

namespace Survival.Functional.Tests;

public class RecallCases
{
    [Fact]
    public void The_menarche_survey_gives_the_known_estimates()
    {
        var all = Milestone.Compare(Surveys.Menarche);

        Assert.Equal(14.0955, all[UncorrectedRetrospective].Mean.Value, 5e-5);
        Assert.Equal(13.7074, all[CorrectedRetrospective].Mean.Value, 5e-5);
        Assert.Equal(13.7027, all[MaximumLikelihood].Mean.Value, 5e-5);
        Assert.Equal(0.1436, all[MaximumLikelihood].Mean.Upper!.Value - all[MaximumLikelihood].Mean.Value, 5e-5);
        Assert.Equal(1 - 0.095434 - (0.315474 / 2), all[MaximumLikelihood].At(13), 1e-6);
        Assert.Equal(["origin-dependent", "no-estimate"], all.Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void The_normal_fit_says_which_count_it_lacks() =>
        Refused.With("Age 12: the normal fit to recalled ages needs the number who reached the milestone in their present class", () => Milestone.Fit(Surveys.Menarche, NormalRecall));

    [Fact]
    public void The_normal_fit_needs_no_such_count_where_it_must_be_0() => Assert.Equal(
        Milestone.Fit(Surveys.Recall("11,4,4,3,0 12,0,0,9,0 13,0,0,4,0 14,16,0,0,0"), NormalRecall).Normal,
        Milestone.Fit(Surveys.Recall("11,4,4,3 12,0,0,9 13,0,0,4 14,16,0,0"), NormalRecall).Normal);

    [Theory]
    [InlineData("12,0,0,5 13,0,0,0 14,5,0,0", "one age between 11.5 and 12.5")]
    [InlineData("12,0,0,5 13,0,0,4 14,9,0,0", "at age 12.5")]
    public void Recalled_ages_that_share_a_point_give_no_sigma(string counts, string part) => Refused.With(part, () => Milestone.Fit(Surveys.Recall(counts), NormalRecall));

    [Fact]
    public void Reaching_it_at_the_very_start_of_the_present_class_is_an_exact_age()
    {
        const string Others = " 11.2 12.3 13.4,12 14.1,13 14.3,11 14.2";
        var (exact, near) = (Milestone.Fit(RecallSurvey.From(Surveys.People("12.5,12.5" + Others)), NormalRecall), Milestone.Fit(RecallSurvey.From(Surveys.People("12.5001,12.5" + Others)), NormalRecall));

        Assert.Equal(near.Mean.Value, exact.Mean.Value, 1e-4);
        Assert.Equal(near.Mean.StandardError!.Value, exact.Mean.StandardError!.Value, 1e-4);
    }

    [Fact]
    public void Top_classes_without_answers_get_nothing_when_few_below_say_not_yet()
    {
        // y ≤ x in the highest class with answers, so (2.11) has no solution there.
        var fit = Milestone.Fit(Surveys.Recall("12,0,0,2 13,6,2,6 14,0,0,0 15,4,0,0"), MaximumLikelihood);

        Assert.Equal([0.2, 0.8, 0, 0], Probabilities(fit), (a, b) => Math.Abs(a - b) < 1e-15);
        Assert.DoesNotContain(fit.Notices, notice => notice.Code == "top-classes-undetermined");
    }

    [Fact]
    public void Top_classes_that_cannot_be_told_apart_share_a_known_total()
    {
        // y > x: the hazard at 13 is 2x/(x + y) = 1/2, and the rest lies at 14 or 15.
        var fit = Milestone.Fit(Surveys.Recall("13,8,6,2 14,0,0,0 15,0,0,0"), MaximumLikelihood);

        Assert.Equal([0.5, 0.5, 0], Probabilities(fit));
        Close.To(4 * 0.25 * 0.75 / 8, fit.Mean.Variance);
        var notice = Assert.Single(fit.Notices, notice => notice.Code == "top-classes-undetermined");
        Assert.Contains("probability 0.5 in the classes 14 to 15", notice.Message, StringComparison.Ordinal);
        Assert.Contains("the mean 14.", notice.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(UncorrectedRetrospective)]
    [InlineData(CorrectedRetrospective)]
    [InlineData(MaximumLikelihood)]
    [InlineData(ExactAgeMaximumLikelihood)]
    public void A_survey_that_ends_too_young_says_so(MilestoneMethod method)
    {
        Assert.Contains(Milestone.Fit(Surveys.Recall("12,10,9,4 13,10,6,1"), method).Notices, notice => notice.Code == "range-not-spanned");
        Refused.With("Nobody has reached", () => Milestone.Fit(Surveys.Recall("12,10,10,0 13,10,10,0"), method));
    }

    [Fact]
    public void A_curve_that_stays_above_one_half_has_no_median() =>
        Assert.Null(Milestone.Fit(Surveys.Recall("12,10,10,1 13,10,9,0"), UncorrectedRetrospective).Median);

    [Fact]
    public void An_uncorrected_probability_above_1_still_has_limits()
    {
        var probability = Milestone.Fit(Surveys.Recall("12,10,0,10 13,2,2,0"), UncorrectedRetrospective).Classes!.Probabilities[0];

        Close.To(10 / 7.0, probability.Value);
        Assert.True(probability.Lower < probability.Value && probability.Value < probability.Upper);
    }

    [Fact]
    public void A_class_that_nobody_recalls_has_probability_0_and_no_variance()
    {
        var fit = Milestone.Fit(Surveys.Recall("11,0,0,5 12,0,0,0 13,0,0,5 14,10,0,0"), MaximumLikelihood);

        Assert.Equal([0.5, 0, 0.5, 0], Probabilities(fit));
        Assert.All(fit.Classes!.Covariance[1], entry => Assert.Equal(0, entry));
        Close.To(-0.025, fit.Classes.Covariance[0][2]);
        Close.To(12, fit.Median!.Value);
        Close.To(Math.Sqrt(1 - (1 / 12.0)), fit.Classes.StandardDeviation);
    }

    [Fact]
    public void One_recalled_class_gives_a_mean_but_no_error()
    {
        var fit = Milestone.Fit(RecallSurvey.From([new RecallClass(13, 5, 0, 5)], width: 1), MaximumLikelihood);

        Assert.Equal((new Estimate(13, null, null, null), null), (fit.Mean, fit.Classes!.StandardDeviation));
        Assert.Equal("no-variance", Assert.Single(fit.Notices).Code);
    }

    [Fact]
    public void Exact_ages_weigh_each_not_yet_by_the_time_lived_in_the_class()
    {
        // At 12 the likelihood is q(1 − q)(1 − 0.75q), whose derivative is 1 − 3.5q + 2.25q².
        var all = Milestone.Compare(RecallSurvey.From(Surveys.People("12.25 14,12 14,13")));

        Close.To((3.5 - Math.Sqrt(3.25)) / 4.5, Probabilities(all[ExactAgeMaximumLikelihood])[0]);
        Close.To(1 - Math.Sqrt(1 / 3.0), Probabilities(all[MaximumLikelihood])[0]);
    }

    [Fact]
    public void A_large_survey_with_ages_to_the_day_finds_the_true_mean()
    {
        var people = Surveys.Interview(new Random(1), Surveys.Even(Surveys.Steps(9, 10), 10_000), Surveys.Histogram(12, Surveys.PrintedProbabilities), InterviewAges.Uniform);
        var mean = Milestone.Fit(RecallSurvey.From(people.Select(person => person with { Age = Math.Ceiling(person.Age * 365) / 365 })), ExactAgeMaximumLikelihood).Mean;

        Assert.Equal(Surveys.Example1.Mean, mean.Value, 4 * mean.StandardError!.Value);
    }

    private static double[] Probabilities(MilestoneEstimate fit) => [.. fit.Classes!.Probabilities.Select(probability => probability.Value)];
}
