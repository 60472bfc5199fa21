using FsCheck;
using MathNet.Numerics.LinearAlgebra;
using static Survival.Functional.MilestoneMethod;

namespace Survival.Functional.Tests;

public class MilestoneTheorems
{
    private static readonly MilestoneMethod[] DistributionFree = [UncorrectedRetrospective, CorrectedRetrospective, MaximumLikelihood, ExactAgeMaximumLikelihood];

    [Theorem(200, typeof(SurveySample))]
    public void The_estimate_is_the_papers_back_substitution(SurveySample sample) => Assert.All(
        AtwoodTaube.BackSubstitution(sample.Counted.Classes).Zip(Probabilities(sample.Counted, MaximumLikelihood)),
        pair => Close.To(pair.First, pair.Second));

    [Theorem(200, typeof(SurveySample))]
    public void The_estimate_solves_equation_2_9(SurveySample sample)
    {
        var (classes, p) = (sample.Counted.Classes, Probabilities(sample.Counted, MaximumLikelihood));
        var top = Array.FindLastIndex(p, value => value > 0);

        Close.To(1, p.Sum());
        Assert.All(Enumerable.Range(0, top).Where(i => p[i] > 0), i =>
            Close.To(classes[i].ReachedAtAge / p[i], (classes[i].NotYet / (2 * AtwoodTaube.NotYet(p, i))) + AtwoodTaube.A(classes, p, i, top), 1e-10));
    }

    [Theorem(200, typeof(SurveySample))]
    public void No_rival_has_a_higher_likelihood(SurveySample sample, int seed)
    {
        var (survey, best) = (sample.Counted, Probabilities(sample.Counted, MaximumLikelihood));
        var highest = AtwoodTaube.LogLikelihood(survey.Classes, best);

        Close.To(highest, Milestone.Fit(survey, MaximumLikelihood).Classes!.LogLikelihood);
        Assert.All(Rivals(best, seed).Append(Probabilities(survey, CorrectedRetrospective)), rival => Assert.True(AtwoodTaube.LogLikelihood(survey.Classes, rival) <= highest + 1e-10));
    }

    [Theorem(200, typeof(SurveySample))]
    public void With_exact_ages_no_rival_has_a_higher_likelihood(SurveySample sample, int seed)
    {
        var survey = RecallSurvey.From(sample.People);
        int ClassOf(double age) => (int)Math.Floor(age + 0.5 - survey.Classes[0].Age);
        double LogLikelihood(double[] p) => sample.People.Sum(person =>
            Math.Log(person.ReachedAt is { } recalled ? p[ClassOf(recalled)] : AtwoodTaube.NotYet(p, ClassOf(person.Age), (person.Age + 0.5) % 1)));

        if (!survey.Notices.Any(notice => notice.Code == "completed-ages"))
        {
            var best = Probabilities(survey, ExactAgeMaximumLikelihood);
            Close.To(LogLikelihood(best), Milestone.Fit(survey, ExactAgeMaximumLikelihood).Classes!.LogLikelihood);
            Assert.All(Rivals(best, seed), rival => Assert.True(LogLikelihood(rival) <= LogLikelihood(best) + 1e-10));
        }
    }

    [Theorem(100, typeof(SurveySample))]
    public void At_the_midpoints_exact_ages_change_nothing(SurveySample sample)
    {
        var (grouped, exact) = (Milestone.Fit(sample.Counted, MaximumLikelihood), Milestone.Fit(sample.Counted, ExactAgeMaximumLikelihood));

        Assert.Equal((grouped.Mean, grouped.Classes), (exact.Mean, exact.Classes));
    }

    [Theorem(200, typeof(SurveySample))]
    public void The_covariance_is_the_inverse_of_the_papers_information_matrix(SurveySample sample)
    {
        var fit = Milestone.Fit(sample.Counted, MaximumLikelihood).Classes!;
        var p = fit.Probabilities.Select(probability => probability.Value).TakeWhile(value => value > 0).ToArray();
        if (p.Length >= 2 && p.Sum() > 1 - 1e-12)
        {
            var n = sample.Counted.Classes.Select(row => row.Interviewed).ToArray();
            var expected = AtwoodTaube.Covariance([.. n[..(p.Length - 1)], n[(p.Length - 1)..].Sum()], p);
            Assert.All(expected.EnumerateIndexed(), entry => Close.To(entry.Item3, fit.Covariance[entry.Item1][entry.Item2], 1e-10));
        }
    }

    [Theorem(100, typeof(SurveySample))]
    public void The_retrospective_covariances_are_those_of_the_multinomials(SurveySample sample)
    {
        var p = Probabilities(sample.Counted, CorrectedRetrospective);
        var uncorrected = AtwoodTaube.RetrospectiveCovariance([.. sample.Counted.Classes.Select(row => row.Interviewed)], p);
        var scaling = Matrix<double>.Build.Dense(p.Length, p.Length, (j, l) => (j == l ? 1 : 0) - p[j]);

        Close.To(0, (uncorrected - Covariance(Milestone.Fit(sample.Counted, UncorrectedRetrospective))).FrobeniusNorm());
        Close.To(0, ((scaling * uncorrected * scaling.Transpose()) - Covariance(Milestone.Fit(sample.Counted, CorrectedRetrospective))).FrobeniusNorm());
    }

    [Theorem(100, typeof(SurveySample))]
    public void The_variance_of_the_mean_follows_from_the_covariance(SurveySample sample) => Assert.All(DistributionFree, method =>
    {
        var fit = Milestone.Fit(RecallSurvey.From(sample.People), method);
        var ages = Vector<double>.Build.DenseOfEnumerable(fit.Classes!.Ages);
        Close.To(ages * Covariance(fit) * ages, fit.Mean.Variance ?? 0, 1e-10);
    });

    [Theorem(100, typeof(SurveySample))]
    public void With_everyone_past_the_milestone_all_give_the_sample_mean(SurveySample sample)
    {
        var recalled = sample.People.Select(person => Math.Floor((person.ReachedAt ?? person.Age) + 0.5)).ToArray();
        var survey = RecallSurvey.From(recalled.Zip(sample.People, (reachedAt, person) => new RecallAnswer(person.Age + 10, reachedAt)));
        var mean = recalled.Average();

        Assert.All(DistributionFree.Select(method => Milestone.Fit(survey, method).Mean), estimate =>
        {
            Close.To(mean, estimate.Value);
            Close.To(recalled.Average(age => (age - mean) * (age - mean)) / recalled.Length, estimate.Variance ?? 0);
        });
    }

    [Theorem(150, typeof(SurveySample))]
    public void Shifting_and_scaling_the_ages_moves_the_estimate_likewise(SurveySample sample, int shift, PositiveInt tenths)
    {
        var scale = tenths.Get / 10.0;
        var before = Milestone.Compare(RecallSurvey.From(sample.People));
        MilestoneComparison Moved(double by) =>
            Milestone.Compare(RecallSurvey.From(sample.People.Select(person => new RecallAnswer(by + (scale * person.Age), by + (scale * person.ReachedAt))), scale, by));
        var (scaled, shifted) = (Moved(0), Moved(shift));

        Assert.All(before.Estimates, estimate =>
        {
            // A log scale has a fixed origin. The uncorrected estimate moves by the shift times the sum of its probabilities.
            var (method, mean) = (estimate.Method, estimate.Mean);
            Close.To(scale * mean.Value, scaled[method].Mean.Value, 1e-7, $"{method}");
            Close.To(scale * (mean.StandardError ?? 0), scaled[method].Mean.StandardError ?? 0, 1e-7, $"{method}");
            if (method == UncorrectedRetrospective)
            {
                Close.To((shift * estimate.Classes!.Probabilities.Sum(probability => probability.Value)) + (scale * mean.Value), shifted[method].Mean.Value, 1e-7);
            }
            else if (method is not (LogProbit or LogSpearmanKarber))
            {
                Close.To(shift + (scale * mean.Value), shifted[method].Mean.Value, 1e-7, $"{method}");
                Close.To(scale * (mean.StandardError ?? 0), shifted[method].Mean.StandardError ?? 0, 1e-7, $"{method}");
            }
        });
    }

    [Theorem(200, typeof(SurveySample))]
    public void Every_fit_converges_to_finite_numbers_and_a_falling_curve(SurveySample sample)
    {
        MilestoneComparison[] comparisons = [Milestone.Compare(RecallSurvey.From(sample.People)), Milestone.Compare(sample.Counted)];

        Assert.DoesNotContain(comparisons.SelectMany(all => all.Notices), notice => notice.Message.Contains("converge", StringComparison.Ordinal));
        Assert.All(comparisons.SelectMany(all => all.Estimates), fit =>
        {
            double[] curve = [1, .. Enumerable.Range(-4, 48).Select(quarter => fit.At(quarter / 4.0)), 0];
            Assert.True(double.IsFinite(fit.Mean.Value) && double.IsFinite(fit.Median?.Value ?? 0) && fit.Mean.StandardError is null or > 1e-9, $"{fit}");
            Assert.All(curve.Zip(curve.Skip(1)), pair => Assert.True(pair.First >= pair.Second - 1e-15));
        });
    }

    private static double[] Probabilities(RecallSurvey survey, MilestoneMethod method) =>
        [.. Milestone.Fit(survey, method).Classes!.Probabilities.Select(probability => probability.Value)];

    private static Matrix<double> Covariance(MilestoneEstimate fit) => Matrix<double>.Build.DenseOfRows(fit.Classes!.Covariance);

    /// <summary>Steps of several sizes towards each single class and towards a random distribution.</summary>
    private static IEnumerable<double[]> Rivals(double[] best, int seed)
    {
        var random = new Random(seed);
        var anywhere = best.Select(_ => random.NextDouble()).ToArray();
        var targets = best.Select((_, only) => best.Select((_, index) => index == only ? 1.0 : 0)).Append(anywhere.Select(value => value / anywhere.Sum()));
        return targets.SelectMany(target => new[] { 1e-4, 0.02, 0.9 }.Select(step => best.Zip(target, (from, to) => double.Lerp(from, to, step)).ToArray()));
    }
}
