using Fractions;
using Survival.Functional.Oracle;
using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

public class CoxTheorems
{
    [Theorem(60, typeof(Study))]
    public void The_likelihood_its_score_and_its_information_are_the_exact_ones(Study study, TieRule ties, byte first, byte second)
    {
        Fraction[] ratios = [new(1 + (first % 5), 3), new(1 + (second % 7), 2)];
        var exact = Exact.PartialLikelihood(study.Rows.Select(row => row.Outcome), [study.Rows.Select(row => row.X), study.Rows.Select(row => row.Z)], ratios, ties);
        var core = NaiveCox.Tuned(study.Columns.WithCovariates("x", "z"), ties, Workers.All).At([.. ratios.Select(ratio => Math.Log(ratio.Nearest()))]);
        Close.To(Math.Log(exact.Likelihood.Nearest()), core.Value);
        Assert.All(exact.Score.Zip(core.Score), pair => Close.To(pair.First.Nearest(), pair.Second));
        Assert.All(exact.Information.SelectMany(row => row).Zip(core.Information.SelectMany(row => row)), pair => Close.To(pair.First.Nearest(), pair.Second));
    }

    [Theorem(40, typeof(Study))]
    public void The_exact_score_changes_sign_across_the_estimate_or_never(Study study, TieRule ties)
    {
        var fit = Cox.Fit(study.Columns.WithCovariates("x"), RegressionOptions.Default.WithTies(ties));
        int Sign(double ratio) => Exact.PartialLikelihood(study.Rows.Select(row => row.Outcome), [study.Rows.Select(row => row.X)], [Fraction.FromDoubleRounded(ratio, 11)], ties).Score[0].Numerator.Sign;
        var (below, above) = fit["x"].Ratio is { } ratio ? (Sign(ratio * (1 - 1e-8)), Sign(ratio * (1 + 1e-8))) : (Sign(1e-6), Sign(1e6));
        Assert.Equal(fit["x"].HasEstimate ? (1, -1) : (below, below), (below, above));
    }

    [Theorem(300, typeof(Study))]
    public void An_estimate_beside_an_infinite_one_is_where_the_iteration_was_heading(Study study)
    {
        var fit = Cox.Fit(new Study([.. study.Rows.Take(9)]).Columns.WithCategory("cluster").WithCovariates(study.Rows.Length > 5 ? ["cluster", "z"] : ["x", "z"]));
        Assert.All(fit.Coefficients.Zip(fit.Fitted.Maximum.Reached), term => Close.To(term.First.Value ?? term.Second, term.Second, 1e-2));
    }

    [Theorem(100, typeof(Study))]
    public void At_0_the_exact_rules_score_test_is_the_log_rank_test(Study study)
    {
        var groups = EventTable.ByGroup(study.Rows.Select(row => new GroupedObservation(row.Z == 0 ? "a" : "b", row.Outcome)));
        if (groups.Groups.Count > 1)
        {
            Close.To(LogRank.Test(groups).Statistic, Cox.Fit(groups, Discrete).Test(TestMethod.Score).Statistic, 1e-10);
        }
    }

    [Theorem(100, typeof(Study))]
    public void At_0_Breslows_baseline_is_Nelson_Aalen(Study study)
    {
        var hazard = NelsonAalen.Fit(EventTable.From(study.Rows.Select(row => row.Outcome)));
        Assert.All(Cox.Fit(study.Columns.WithCovariates(), Breslow).Baseline()["all"].Points, point => Close.To(hazard.At(point.Time), point.CumulativeHazard));
    }

    [Theorem(100, typeof(Study))]
    public void Without_ties_the_three_rules_agree(Study study)
    {
        var untied = new Study([.. study.Rows.Select((row, index) => row with { Outcome = row.Outcome with { Time = row.Outcome.Time + (index / 100.0), Weight = 1 } })]).Sample;
        Study.Same(Cox.Fit(untied), Cox.Fit(untied, Breslow));
        Study.Same(Cox.Fit(untied), Cox.Fit(untied, Discrete));
    }

    [Theorem(150, typeof(Study))]
    public void Row_order_and_an_increasing_change_of_time_change_nothing(Study study, TieRule ties)
    {
        var (options, changed) = (RegressionOptions.Default.WithTies(ties), new Study([.. study.Rows.Reverse()]).Change(row => row with { Time = Math.Sqrt(row.Time), Entry = Math.Sqrt(row.Entry) }));
        Study.Same(Cox.Fit(study.Sample, options), Cox.Fit(changed.Sample, options));
    }

    [Theorem(150, typeof(Study))]
    public void Cutting_rows_into_spells_changes_nothing(Study study, bool isRobust)
    {
        var options = isRobust ? Robust : RegressionOptions.Default;
        var (whole, cut) = (Cox.Fit(study.Sample, options), Cox.Fit(study.Sample.SplitAt([2, 4.5, 9], "period"), options));
        Study.Same(whole, cut);
        Close.To(whole.LogLikelihood, cut.LogLikelihood, 1e-10);
        Assert.Equal(whole.Events, cut.Events);
    }

    [Theorem(150, typeof(Study))]
    public void An_affine_change_only_re_expresses_the_fit(Study study)
    {
        var moved = new Study([.. study.Rows.Select(row => row with { X = 1000 - (4 * row.X) })]);
        var (first, second) = (Cox.Fit(study.Sample), Cox.Fit(moved.Sample));
        Close.To(first["x"].Value, -4 * second["x"].Value, 1e-8);
        Close.To(first["z"].Value, second["z"].Value, 1e-8);
        Close.To(first.LogLikelihood, second.LogLikelihood, 1e-10);
    }

    [Theorem(150, typeof(Study))]
    public void Another_reference_level_only_re_expresses_the_fit(Study study)
    {
        var sample = study.Columns.With("g", study.Expanded.Rows.Length > 3 ? study.Rows.Select(row => "abc"[row.Cluster % 3]) : study.Rows.Select(row => "ab"[row.Cluster % 2])).WithCovariates("g");
        var (first, second) = (Cox.Fit(sample), Cox.Fit(sample.WithReference("g", study.Rows.Length > 1 ? "b" : "a")));
        Close.To(first.LogLikelihood, second.LogLikelihood, 1e-10);
        if (first.Notices.Count == 0)
        {
            Close.To(first["g=b"].Estimate, -second["g=a"].Estimate, 1e-8);
            Close.To(first.Predict(sample.Subjects[0]).EstimateAt(1)?.StandardError, second.Predict(sample.Subjects[0]).EstimateAt(1)?.StandardError, 1e-7);
        }
    }

    [Theorem(150, typeof(Study))]
    public void Weight_k_is_k_rows(Study study, TieRule ties, bool isRobust)
    {
        var options = (isRobust && ties != TieRule.Exact ? Robust : RegressionOptions.Default).WithTies(ties);
        var (weighted, repeated) = (Cox.Fit(study.Sample, options), Cox.Fit(study.Expanded.Sample, options));
        Study.Same(repeated, weighted);
        Close.To(repeated.LogLikelihood, weighted.LogLikelihood, 1e-10);
        if (repeated.Notices.Count == 0 && ties != TieRule.Exact)
        {
            Close.To(repeated.TestProportionality().Global.Statistic, weighted.TestProportionality().Global.Statistic, 1e-6);
            Close.To(repeated.Predict(study.Sample.Subjects[0]).EstimateAt(2)?.StandardError, weighted.Predict(study.Sample.Subjects[0]).EstimateAt(2)?.StandardError, 1e-7);
        }

        var scores = (Study of) => of.Rows.Select(row => (double)row.X);
        Close.To(Concordance.Of(study.Expanded.Sample, scores(study.Expanded)).Estimate?.StandardError, Concordance.Of(study.Sample, scores(study)).Estimate?.StandardError);
    }

    [Theorem(100, typeof(Study))]
    public void A_count_of_k_is_k_rows_whatever_their_weights_mean(Study study, Weighting weighting, bool hasClusters)
    {
        RegressionSample Sampled(Study of) => new Study([.. of.Rows.Select(row => row with { Outcome = row.Outcome with { Weight = 0.5 + row.Z } })]).Sample.WithWeighting(weighting) is var sample
            && hasClusters && of.Rows.DistinctBy(row => row.Cluster).Count() > 1 ? sample.WithClusters("cluster") : sample;
        Study.Same(Cox.Fit(Sampled(study.Expanded)), Cox.Fit(Sampled(study).With("n", study.Rows.Select(row => row.Outcome.Weight)).WithCounts("n")));
    }

    [Theorem(100, typeof(Study))]
    public void Event_tables_give_the_fit_of_their_rows(Study study, Weighting weighting)
    {
        var groups = EventTable.ByGroup(study.Rows.Select(row => new GroupedObservation(row.Z == 0 ? "a" : "b", row.Outcome)), weighting);
        var rows = study.Columns.WithCovariates("z").WithCategory("z").WithWeighting(weighting);
        Study.Same(Cox.Fit(rows, weighting == Weighting.Sampling ? Breslow : RegressionOptions.Default), Cox.Fit(groups));
    }

    [Theorem(100, typeof(Study))]
    public void Two_copies_as_two_strata_keep_the_estimate_and_halve_its_variance(Study study)
    {
        var (once, twice) = (Cox.Fit(study.Sample), Cox.Fit(new Study([.. study.Rows, .. study.Rows.Select(row => row with { Stratum = row.Stratum + 2 })]).Sample));
        Close.To(once["x"].Value, twice["x"].Value, 1e-8);
        Close.To(once.Covariance[0][0], 2 * twice.Covariance[0][0], 1e-7);
    }

    [Theorem(150, typeof(Study))]
    public void Martingale_residuals_sum_to_0_and_score_and_Schoenfeld_residuals_to_the_score(Study study, bool isEfron, bool isFirth)
    {
        var options = (isFirth ? Firth : RegressionOptions.Default).WithTies(isEfron ? TieRule.Efron : TieRule.Breslow);
        var fit = Cox.Fit(study.Sample, options);
        double Sum(Func<CoxResidual, double?> residual) => fit.Residuals().Rows.Zip(study.Rows, (own, row) => row.Outcome.Weight * residual(own)).Sum() ?? 0;

        // The score is 0 at the maximum, but not at Firth's.
        var score = isFirth && fit["x"].HasEstimate ? NaiveCox.Tuned(study.Sample, options.Ties, Workers.All).At([.. fit.Coefficients.Select(each => each.Value ?? 0)]).Score[0] : 0;
        Close.To(0, Sum(residual => residual.Martingale), 1e-10);
        Close.To(score, Sum(residual => residual.Score[0]), 1e-9);
        Close.To(score, Sum(residual => residual.Schoenfeld[0]), 1e-9);
    }

    [Theorem(100, typeof(Study))]
    public void Firths_estimates_are_finite_and_lie_within_their_limits(Study study) => Assert.All(
        Cox.Fit(study.Sample, Firth).Coefficients.Zip(Cox.Fit(study.Sample).Fitted.Maximum.Structure.Kept),
        term => Assert.Equal(term.Second, term.First.Lower < term.First.Ratio && term.First.Ratio < term.First.Upper));

    [Theorem(150, typeof(Study))]
    public void Concordance_counts_the_pairs(Study study)
    {
        var pairs = (from early in study.Rows
                     from late in study.Rows
                     let time = early.Outcome.Time
                     where early.Outcome.IsEvent && early.Stratum == late.Stratum && late.Outcome.Entry < time
                     where late.Outcome.Time > time || (late.Outcome.Time == time && !late.Outcome.IsEvent)
                     select (Order: early.X.CompareTo(late.X), Weight: early.Outcome.Weight * late.Outcome.Weight)).ToLookup(pair => pair.Order, pair => pair.Weight);
        var result = Concordance.Of(study.Sample, study.Rows.Select(row => (double)row.X));
        Assert.Equal((pairs[1].Sum(), pairs[0].Sum(), pairs[-1].Sum()), (result.Concordant, result.Tied, result.Discordant));
    }

    [Theorem(100, typeof(Study))]
    public void A_saved_model_predicts_to_the_last_bit(Study study)
    {
        if (Cox.Fit(study.Sample) is var fit && !fit.Codes().Contains("no-finite-maximum"))
        {
            var read = Predictor.FromJson(fit.ToPredictor().ToJson());
            Assert.Equal(fit.ToPredictor(), read);
            Assert.All(study.Sample.Subjects, subject => Assert.Equal(fit.Predict(subject), read.Predict(subject)));
        }
    }
}
