using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class RankTestProperties
{
    private const double Tolerance = 1e-9;

    private static readonly RankWeights[] AllWeights =
        [RankWeights.LogRank, RankWeights.GehanBreslow, RankWeights.TaroneWare, RankWeights.PetoPeto, RankWeights.FlemingHarrington(0.5, 2)];

    [Theorem]
    public void The_order_of_groups_does_not_matter(LateEntrySample first, WeightedSample second, CensoredSample third) =>
        SameTests([first, second, third], [third, first, second]);

    [Theorem]
    public void An_increasing_change_of_time_scale_does_not_matter(LateEntrySample first, LateEntrySample second)
    {
        var times = first.Concat(second).SelectMany(item => new[] { 0, item.Entry, item.Time }).Distinct().Order().ToList();
        IEnumerable<Observation> Ranked(LateEntrySample sample) => sample.Select(item => item with { Time = times.IndexOf(item.Time), Entry = times.IndexOf(item.Entry) });
        SameTests([first, second], [Ranked(first), Ranked(second)]);
    }

    [Theorem]
    public void Counts_equal_repeated_rows(WeightedSample first, WeightedSample second)
    {
        static IEnumerable<Observation> Repeated(WeightedSample sample) => sample.SelectMany(item => Enumerable.Repeat(item with { Weight = 1 }, (int)item.Weight));
        SameTests([first, second], [Repeated(first), Repeated(second)]);
    }

    [Theorem]
    public void Gehans_score_counts_the_pairs_whose_order_is_known(CensoredSample first, CensoredSample second)
    {
        static int Precedes(Observation one, Observation other) => one.IsEvent && one.Time <= other.Time ? 1 : 0;
        var balance = first.Sum(one => second.Sum(other => Precedes(one, other) - Precedes(other, one)));
        Close.To(balance, LogRank.Test(Groups(first, second), RankWeights.GehanBreslow).Groups[0].Score, Tolerance);
    }

    [Theorem]
    public void Strata_add_their_scores_and_variances(LateEntrySample first, CensoredSample second, CensoredSample third, WeightedSample fourth)
    {
        Grouped<EventTable>[] strata = [Groups(first, second), Groups(third, fourth)];
        var (together, apart) = (LogRank.Test(strata, RankWeights.PetoPeto).Groups[0], strata.Select(groups => LogRank.Test(groups, RankWeights.PetoPeto).Groups[0]).ToArray());
        Close.To(apart.Sum(group => group.Score), together.Score);
        Close.To(apart.Sum(group => group.Variance), together.Variance);
    }

    [Theorem]
    public void With_two_groups_the_trend_and_the_pair_are_the_test(LateEntrySample first, WeightedSample second)
    {
        var test = LogRank.Test(Groups(first, second));
        Close.To(test.Statistic, test.Trend([1e9 + 1, 1e9]).Statistic, Tolerance);
        Close.To(test.PValue, test.Pairwise().Pairs[0].AdjustedPValue);
    }

    [Theorem]
    public void No_trend_exceeds_the_whole_statistic(CensoredSample first, LateEntrySample second, CensoredSample third)
    {
        var test = LogRank.Test(Groups(first, second, third));
        Assert.True((test.Trend().Statistic ?? 0) <= (test.Statistic ?? 0) + Tolerance);
        Close.To(test.Groups.Sum(group => group.Observed), test.Groups.Sum(group => group.Expected));
    }

    [Theorem]
    public void Any_valid_data_give_a_p_value_or_a_reason(HardSample first, HardSample second, HardSample third) => Assert.All(AllWeights, weights =>
    {
        var test = LogRank.Test(Groups(first, second, third), weights);
        Assert.True(test.PValue is >= 0 and <= 1 || test.Notices.Any(notice => notice.Code == "nothing-to-compare"));
    });

    private static Grouped<EventTable> Groups(params IEnumerable<Observation>[] samples) => Arms.Of(samples.Select(EventTable.From));

    private static void SameTests(IEnumerable<Observation>[] one, IEnumerable<Observation>[] other) => Assert.All(AllWeights, weights =>
    {
        var (expected, actual) = (LogRank.Test(Groups(one), weights), LogRank.Test(Groups(other), weights));
        Assert.Equal(expected.DegreesOfFreedom, actual.DegreesOfFreedom);
        Close.To(expected.Statistic, actual.Statistic, Tolerance);
    });
}
