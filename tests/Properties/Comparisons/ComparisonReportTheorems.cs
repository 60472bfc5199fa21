using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>What a comparison says in words and notices follows from its numbers and its data.</summary>
public class ComparisonReportTheorems
{
    [Theorem(30)]
    public void A_headline_names_the_test_and_up_to_six_groups(CensoredSample sample, byte choice, bool isSampled, bool isStratified)
    {
        var (count, weighting) = (2 + (choice % 6), isSampled ? Weighting.Sampling : Weighting.Frequency);
        var groups = Arms.Of(Enumerable.Range(0, count).Select(group => EventTable.From([.. sample, new(group + 1, true), new(9, false)], weighting)));
        var test = LogRank.Test(isStratified ? [groups, groups] : new[] { groups });
        var title = "log-rank" + (isStratified ? " in 2 strata" : "") + (isSampled ? ", robust" : "");
        var counts = test.Groups.Select(group => $"; {group.Name}: {Rounded.Text(group.Observed)} observed, {Rounded.Text(group.Expected)} expected");
        var (trend, pair) = (test.Trend([.. Enumerable.Range(0, count).Select(score => 2.0 * score)]), test.Pairwise().Pairs[0]);

        Assert.Equal($"Test of equal survival ({title}): {new ChiSquare(test.Statistic!.Value, count - 1)}{string.Concat(count <= 6 ? counts : [])}", test.ToHeadline());
        Assert.StartsWith($"Test for trend ({title}): {new ChiSquare(trend.Statistic!.Value, 1)}; scores [A: 0, B: 2", trend.ToHeadline(), StringComparison.Ordinal);
        Assert.Equal("log-rank trend", trend.ToTable().Rows[0][0].Text);
        Assert.Equal($"A and B: {Rounded.PValue(pair.PValue)}, adjusted {Rounded.Text(pair.AdjustedPValue)}", pair.ToString());
        Assert.All(test.Groups, group => Assert.Equal((sample.Count + 2) * (isStratified ? 2 : 1), group.Size));
    }

    [Theorem(30)]
    public void A_contrast_names_its_measure_and_the_groups_without_variance(CensoredSample sample, bool isMean, bool hasEvents)
    {
        var groups = Arms.Of(Enumerable.Range(0, 2).Select(group => EventTable.From([.. sample.Where(item => item.Time > 2), new(1, hasEvents), new(3 + group, false)])));
        var contrasts = isMean ? Contrasts.RestrictedMean(groups, 2) : Contrasts.SurvivalAt(groups, 2);
        var (other, measure) = (contrasts.Groups[0], isMean ? "rmst" : "survival");

        Assert.Equal($"{(isMean ? "Restricted mean to" : "Survival at")} 2 against group A, which has {contrasts.Reference.Value}; 95% limits", contrasts.ToHeadline());
        Assert.Equal([measure + "-difference", measure + "-ratio"], contrasts.ToTable().Rows.Select(row => row[0].Text));
        Assert.Equal($"B: difference {other.Difference.Estimate}, {Rounded.PValue(other.Difference.PValue)}", other.ToString());
        Assert.Equal(hasEvents ? [] : [true], contrasts.Notices.Select(notice => notice.Code == "no-variance" && notice.Message.Contains("[A, B]", StringComparison.Ordinal)));
    }

    [Theorem(100)]
    public void Weights_from_the_pooled_curve_are_doubted_from_the_first_event_after_it_ends(LateEntrySample first, LateEntrySample second)
    {
        var (groups, pooled) = (Arms.Of([EventTable.From(first), EventTable.From(second)]), KaplanMeier.Fit([.. first, .. second]));
        var after = pooled.Steps.FirstOrDefault(step => step.Events > 0 && pooled.Before(step.Time) == 0)?.Time;
        string? Doubt(RankWeights weights) => LogRank.Test(groups, weights).Notices.SingleOrDefault(notice => notice.Code == "empty-risk-set")?.Message.Split(" from ")[1].Split(' ')[0];

        Assert.Equal(after is null ? null : FormattableString.Invariant($"{after}"), Doubt(RankWeights.FlemingHarrington(1, 1)));
        Assert.All([RankWeights.LogRank, RankWeights.PetoPeto, RankWeights.FlemingHarrington(0, 0)], weights => Assert.Null(Doubt(weights)));
    }

    [Theorem(100)]
    public void What_is_undefined_has_one_notice_and_what_is_defined_has_none(LateEntrySample first, LateEntrySample second, LateEntrySample third)
    {
        var test = LogRank.Test(Arms.Of(new[] { first, second, third }.Select(sample => EventTable.From(sample.Take(3).Append(new(0, false))))));
        static string[] Reasons(SurvivalResult result) => [.. result.Notices.Where(notice => notice.Code == "nothing-to-compare").Select(notice => notice.Message)];
        var (trend, untested) = (test.Trend([0, 0, 1]), test.Pairwise().Pairs.Count(pair => pair.PValue is null));
        var start = test.Statistic is null ? "The test is undefined: " : "The trend is undefined: ";

        Assert.Equal(trend.Statistic is null ? [true] : [], Reasons(trend).Select(reason => reason.StartsWith(start, StringComparison.Ordinal)));
        Assert.Equal(untested > 0 ? [true] : [], Reasons(test.Pairwise()).Select(reason => test.Statistic is null || reason.EndsWith($": {untested}.", StringComparison.Ordinal)));
        Assert.Equal(test.DegreesOfFreedom == 1, test.Notices.Any(notice => notice.Message.StartsWith("The test has 1 degrees of freedom, not 2: the groups ", StringComparison.Ordinal)));
    }

    // A group that leaves before the first event has a score of 0 with no variance, whatever the unit of the weights.
    [Theorem(40)]
    public void A_group_that_is_never_compared_costs_a_robust_test_one_degree_of_freedom(CensoredSample sample, byte choice)
    {
        EventTable Weighted(string more, bool all = true) =>
            EventTable.From(sample.Where(item => all && item.Time > 0.5).Concat(Samples.Parse(more)).Select(item => item with { Weight = Math.Pow(1e6, (choice % 3) - 1) }), Weighting.Sampling);
        EventTable[] compared = [Weighted("1 4 6+"), Weighted("2 3 3 7+"), Weighted("2+ 5 8")];
        var (plain, padded) = (LogRank.Test(Arms.Of(compared)), LogRank.Test(Arms.Of([Weighted("0.25+", all: false), .. compared])));

        Assert.Equal(2, padded.DegreesOfFreedom);
        Close.To(plain.Statistic, padded.Statistic, 1e-9);
    }

    [Theorem(40)]
    public void A_group_may_be_missing_from_a_stratum_of_sampled_items(CensoredSample sample)
    {
        EventTable Sampled(string more) => EventTable.From(sample.Concat(Samples.Parse(more)).Select(item => item with { Weight = 3 }), Weighting.Sampling);
        var (full, pair) = (Arms.Of([Sampled("1 4"), Sampled("2 5+"), Sampled("3 6")]), Arms.Of([Sampled("2 7"), Sampled("1 3+")]));
        static double Score(params Grouped<EventTable>[] strata) => LogRank.Test(strata, RankWeights.PetoPeto).Groups[0].Score;

        Close.To(Score(full) + Score(pair), Score(full, pair));
    }

    [Theorem(30)]
    public void Efrons_variances_are_the_jackknifes_and_its_test_is_Walds(CensoredSample sample)
    {
        Observation[] rows = [.. Samples.Parse("1 2 3 1.5 4+ 5+"), .. sample.Take(8)];
        EfronTest Test(Func<int, double> factor) =>
            Efron.Test(Arms.Of(Differences.Weighted(rows, 0, factor).Index().GroupBy(row => row.Index % 2, row => row.Item).Select(group => Differences.Table(group, 0))), 3.5);
        var (test, share) = (Test(_ => 1), Test(_ => 1).Probability);

        Differences.GiveVariances(rows.Length, 0, factor => Test(factor) is var moved ? [moved.W, moved.Probability] : []);
        Close.To(Math.Pow(share.Value - 0.5, 2) / share.Variance, test.Statistic);
        Assert.Empty(test.Notices);
        Assert.Equal($"Efron's test up to 3.5: the second outlives the first with probability {share}, {Rounded.PValue(test.PValue)}", test.ToHeadline());
        Assert.Equal(
            new (string, Cell)[]
            {
                ("test", "efron"), ("statistic", test.Statistic), ("df", 1), ("p_value", test.PValue), ("probability", share.Value), ("std_err", share.StandardError),
                ("lower", share.Lower), ("upper", share.Upper), ("w", test.W.Value), ("w_std_err", test.W.StandardError), ("tau", 3.5),
            },
            test.ToTable().Columns.Zip(test.ToTable().Rows[0]));
    }

    [Theorem(40)]
    public void Without_censoring_Efrons_test_runs_to_the_last_time_of_all(UncensoredSample first, UncensoredSample second) =>
        Assert.Equal(first.Concat(second).Max(item => item.Time), Efron.Test(EventTable.From(first), EventTable.From(second)).Limit);

    [Theorem(40)]
    public void A_trend_does_not_depend_on_the_origin_or_unit_of_its_scores(CensoredSample first, CensoredSample second, CensoredSample third)
    {
        var test = LogRank.Test(Arms.Of(new[] { first, second, third }.Select(sample => EventTable.From(sample))));
        Assert.All([1e-200, 1e200], unit => Close.To(test.Trend([1, 2, 3]).Z, test.Trend([-unit, 0, unit]).Z, 1e-9));
    }
}
