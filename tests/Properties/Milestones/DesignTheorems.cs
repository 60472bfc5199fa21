using static Survival.Functional.MilestoneMethod;

namespace Survival.Functional.Tests;

public class DesignTheorems
{
    [Theorem(60)]
    public void No_allocation_that_spans_the_range_beats_the_optimal_one(int seed)
    {
        var random = new Random(seed);
        var ages = Surveys.Steps(3, random.Next(2, 8));
        var design = SurveyDesign.FromProbabilities(ages, Shares(random, ages.Length), InterviewAges.Uniform);
        var rival = ages.Zip(Shares(random, ages.Length), (age, share) => new Quota(age, share)).ToArray();

        Assert.All([SpearmanKarber, LogSpearmanKarber, UncorrectedRetrospective, CorrectedRetrospective, MaximumLikelihood, ExactAgeMaximumLikelihood], method =>
            Assert.True(design.Optimal(method).ScaledVariance <= design.Evaluate(method, rival).ScaledVariance + 1e-12, $"{method}"));
    }

    [Theorem(60)]
    public void No_allocation_beats_the_optimal_one_for_a_normal_model(int seed)
    {
        var random = new Random(seed);
        var design = RandomNormal(random, 6);
        var rival = design.Ages.Zip(Shares(random, 6), (age, share) => new Quota(age, share)).ToArray();

        Assert.All([Probit, NormalRecall], method => Assert.True(design.Optimal(method).ScaledVariance <= design.Evaluate(method, rival).ScaledVariance));
    }

    [Theorem(25)]
    public void No_allocation_of_whole_people_beats_the_optimal_one(int seed)
    {
        var random = new Random(seed);
        var (design, size) = (RandomNormal(random, 4), random.Next(4, 11));
        var all = Splits(size, 4).Select(people => design.Ages.Zip(people, (age, count) => new Quota(age, count)).Where(quota => quota.People > 0).ToArray()).ToArray();

        Close.To(all.Where(quotas => quotas.Length == 4).Min(quotas => design.Evaluate(SpearmanKarber, quotas).ScaledVariance), design.Optimal(SpearmanKarber, size).ScaledVariance);
        Close.To(all.Where(quotas => quotas.Length >= 2).Min(quotas => design.Evaluate(Probit, quotas).ScaledVariance), design.Optimal(Probit, size).ScaledVariance, 1e-9);
        Assert.Equal((size, size), (design.Optimal(SpearmanKarber, size).Size, design.Optimal(Probit, size).Size));
    }

    [Theorem(60)]
    public void A_survey_with_just_the_expected_answers_has_the_planned_error(int seed)
    {
        var random = new Random(seed);
        var ages = Surveys.Steps(3, random.Next(2, 8));
        var (p, n) = (Shares(random, ages.Length), Shares(random, ages.Length).Select(share => Math.Round(share * 1e11)).ToArray());
        var recalled = ages.Select((_, j) => ages.Select((_, i) => i < j ? 0 : Math.Round(n[i] * p[j] / (i == j ? 2 : 1))).ToArray()).ToArray();
        var survey = RecallSurvey.From(ages.Select((age, i) => new RecallClass(age, n[i], n[i] - recalled.Sum(byAge => byAge[i]), recalled[i].Sum())));
        var design = SurveyDesign.FromProbabilities(ages, p, InterviewAges.Midpoint);

        Assert.All([SpearmanKarber, LogSpearmanKarber, UncorrectedRetrospective, CorrectedRetrospective, MaximumLikelihood], method =>
        {
            var (plan, mean) = (design.Evaluate(method, ages.Zip(n, (age, people) => new Quota(age, people))), Milestone.Fit(survey, method).Mean);
            Close.To(plan.ScaledVariance, survey.Size * mean.Variance, 1e-6, $"{method}");
            Close.To(design.Mean + plan.Bias, mean.Value, 1e-6, $"{method}");
        });
    }

    private static SurveyDesign RandomNormal(Random random, int classes) =>
        SurveyDesign.FromNormal(Surveys.Steps(1, classes), 1 + (random.NextDouble() * (classes - 1)), 0.8 + random.NextDouble(), InterviewAges.Midpoint);

    private static double[] Shares(Random random, int count)
    {
        var amounts = Enumerable.Range(0, count).Select(_ => 0.01 + Math.Pow(random.NextDouble(), 2)).ToArray();
        return [.. amounts.Select(amount => amount / amounts.Sum())];
    }

    private static IEnumerable<int[]> Splits(int size, int parts) =>
        parts == 1 ? [[size]] : Enumerable.Range(0, size + 1).SelectMany(first => Splits(size - first, parts - 1).Select(rest => (int[])[first, .. rest]));
}
