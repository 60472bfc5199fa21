using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;
using static Survival.Functional.MilestoneMethod;

namespace Survival.Functional.Tests;

/// <summary>Simulated surveys against the planned and the estimated variances. Tolerances are four Monte Carlo standard errors.</summary>
public class MilestoneSimulations(ITestOutputHelper output)
{
    private const int Surveyed = 2000;

    [Fact]
    public void Example_1_has_the_planned_variances()
    {
        var quotas = Surveys.Even(Surveys.Steps(9, 9), 100);
        var surveys = Simulate(1, quotas, Surveys.Histogram(12, Surveys.PrintedProbabilities), InterviewAges.Uniform);

        Assert.All([SpearmanKarber, LogSpearmanKarber, UncorrectedRetrospective, CorrectedRetrospective, MaximumLikelihood], method =>
            Confirm(Surveys.Example1.Evaluate(method, quotas), Surveys.Example1.Mean, surveys));
    }

    [Fact]
    public void Example_2_has_the_planned_variances_and_its_tests_of_fit_have_their_level()
    {
        var (design, quotas) = (Surveys.Example2(InterviewAges.Midpoint), Surveys.Even(Surveys.Steps(-3.5, 8), 100));
        var surveys = Simulate(2, quotas, random => Normal.Sample(random, 0, 1), InterviewAges.Midpoint);

        Assert.All([Probit, NormalRecall], method => ConfirmLevel(Confirm(design.Evaluate(method, quotas), design.Mean, surveys)));
    }

    [Fact]
    public void A_skewed_distribution_has_the_planned_variances_also_under_the_wrong_model()
    {
        var design = SurveyDesign.FromDistribution(Surveys.Steps(1, 8), age => age > 0 ? LogNormal.CDF(1.2, 0.5, age) : 0, InterviewAges.Midpoint);
        var quotas = Surveys.Even(design.Ages, 100);
        var surveys = Simulate(3, quotas, random => LogNormal.Sample(random, 1.2, 0.5), InterviewAges.Midpoint);

        Confirm(design.Evaluate(LogProbit, quotas), design.Mean, surveys);
        Assert.All([Probit, NormalRecall], method =>
        {
            var fits = Confirm(design.Evaluate(method, quotas), design.Mean, surveys, isModelRight: false);
            Assert.True(fits.Count(fit => fit.Normal!.GoodnessOfFit!.PValue < 0.05) > fits.Length / 2);
        });
    }

    [Fact]
    public void Exact_ages_have_the_planned_variance()
    {
        double[] probabilities = [0.2, 0.5, 0.3];
        var (design, random) = (SurveyDesign.FromProbabilities([1, 2, 3], probabilities, InterviewAges.Uniform), new Random(4));
        var quotas = Surveys.Even(design.Ages, 60);
        var surveys = Enumerable.Range(0, Surveyed / 2).Select(_ => RecallSurvey.From(Surveys.Interview(random, quotas, Surveys.Histogram(1, probabilities), InterviewAges.Uniform)));

        Confirm(design.Evaluate(ExactAgeMaximumLikelihood, quotas), design.Mean, [.. surveys]);
    }

    [Fact]
    public void With_exact_ages_the_tests_of_fit_have_their_level()
    {
        var (random, quotas) = (new Random(5), Surveys.Even(Surveys.Steps(-2, 5), 40));
        var surveys = Enumerable.Range(0, 400).Select(_ => RecallSurvey.From(Surveys.Interview(random, quotas, draw => Normal.Sample(draw, 0, 1), InterviewAges.Uniform))).ToArray();

        Assert.All([Probit, NormalRecall], method => ConfirmLevel([.. surveys.Select(survey => Milestone.Fit(survey, method))]));
    }

    private static RecallSurvey[] Simulate(int seed, Quota[] quotas, Func<Random, double> milestone, InterviewAges interviews)
    {
        // Room for recalled ages below the youngest interview.
        const int Below = 3;
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Surveyed).Select(_ =>
            RecallSurvey.From(Surveys.Count(Surveys.Interview(random, quotas, milestone, interviews), quotas[0].Age - Below, quotas.Length + Below)))];
    }

    private MilestoneEstimate[] Confirm(SurveyPlan plan, double trueMean, RecallSurvey[] surveys, bool isModelRight = true)
    {
        var fits = surveys.Select(survey => Milestone.Fit(survey, plan.Method)).ToArray();
        var (mean, variance) = fits.Select(fit => fit.Mean.Value).MeanVariance();
        var (target, estimated) = (trueMean + plan.Bias, plan.Size * fits.Average(fit => fit.Mean.Variance!.Value));
        var coverage = fits.Count(fit => fit.Mean.Lower <= target && target <= fit.Mean.Upper) / (double)fits.Length;
        output.WriteLine(FormattableString.Invariant(
            $"{plan.Method}, {fits.Length} surveys of {plan.Size}: n Var planned {plan.ScaledVariance:F2}, simulated {plan.Size * variance:F2}, estimated {estimated:F2}; coverage {coverage:P1}"));

        var tolerance = 4 * Math.Sqrt(2.0 / fits.Length) * plan.ScaledVariance;
        Assert.Equal(plan.ScaledVariance, plan.Size * variance, tolerance);
        Assert.Equal(target, mean, 4 * plan.StandardError / Math.Sqrt(fits.Length));
        if (isModelRight)
        {
            Assert.Equal(plan.Size * variance, estimated, tolerance);
            Assert.Equal(0.95, coverage, 4 * Math.Sqrt(0.95 * 0.05 / fits.Length));
        }

        return fits;
    }

    private void ConfirmLevel(MilestoneEstimate[] fits)
    {
        var rejected = fits.Count(fit => fit.Normal!.GoodnessOfFit?.PValue < 0.05) / (double)fits.Length;
        output.WriteLine(FormattableString.Invariant($"{fits[0].Method}: the test of fit rejects {rejected:P1} of {fits.Length} surveys at the 5% level"));
        Assert.Equal(0.05, rejected, 4 * Math.Sqrt(0.95 * 0.05 / fits.Length));
    }
}
