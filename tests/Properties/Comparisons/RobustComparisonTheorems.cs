using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class RobustComparisonTheorems
{
    [Theorem(40)]
    public void The_scores_covariance_is_the_jackknifes(LateEntrySample sample, bool isClustered)
    {
        var (rows, clusters) = (Padded(sample), isClustered ? 5 : 0);
        RankTest Test(Func<int, double> factor) => LogRank.Test(Groups(rows, 3, clusters, factor));
        var (influences, test) = (Differences.Of(rows.Length, clusters, factor => Test(factor).Groups.Select(group => (double?)group.Score)), Test(_ => 1));

        Assert.All(test.Covariance, (row, first) => Assert.All(row, (entry, second) => Close.To(influences.Covariance(first, second), entry, 1e-6)));
        var (u, v, a, b, c) = (test.Groups[0].Score, test.Groups[1].Score, test.Covariance[0][0], test.Covariance[0][1], test.Covariance[1][1]);
        Close.To(((u * u * c) - (2 * u * v * b) + (v * v * a)) / ((a * c) - (b * b)), test.Statistic, 1e-8);
        Close.To(LogRank.Test(Grouped.From(Groups(rows, 3, clusters, _ => 1).Groups.Take(2))).Statistic, test.Pairwise().Pairs[0].Statistic);
        Assert.Equal(isClustered ? 1 : 0, test.Notices.Count(notice => notice.Code == "few-clusters"));
    }

    // Each row's score residual, summed directly over the event times.
    [Theorem(40)]
    public void A_weighted_tests_variance_holds_its_weights_fixed(LateEntrySample sample)
    {
        var rows = Differences.Weighted(Padded(sample), 0, _ => 1).Select(row => row.Row).ToArray();
        double Total(Func<Observation, int, bool> counts) => rows.Where(counts).Sum(item => item.Weight);
        static bool IsAtRisk(Observation item, double time) => item.Time >= time && (item.Entry == 0 || item.Entry < time);
        double Residual(Observation item, int row) => rows.Where(other => other.IsEvent && IsAtRisk(item, other.Time)).Select(other => other.Time).Distinct().Sum(time =>
        {
            var atRisk = Total((other, _) => IsAtRisk(other, time));
            return Math.Sqrt(atRisk) * ((row % 2) - (Total((other, index) => index % 2 == 1 && IsAtRisk(other, time)) / atRisk))
                * ((item.IsEvent && item.Time == time ? 1 : 0) - (Total((other, _) => other.IsEvent && other.Time == time) / atRisk));
        });

        Close.To(rows.Select((item, row) => Math.Pow(item.Weight * Residual(item, row), 2)).Sum(), LogRank.Test(Groups(Padded(sample), 2, 0, _ => 1), RankWeights.TaroneWare).Groups[1].Variance, 1e-10);
    }

    [Theorem(30)]
    public void The_unit_of_sampling_weights_changes_no_test(LateEntrySample sample) => Assert.All(
        [RankWeights.LogRank, RankWeights.GehanBreslow, RankWeights.PetoPeto, RankWeights.FlemingHarrington(1, 0)],
        weights => Close.To(LogRank.Test(Groups(Padded(sample), 2, 0, _ => 1), weights).Statistic, LogRank.Test(Groups(Padded(sample), 2, 0, _ => 1024), weights).Statistic));

    [Theorem(30)]
    public void With_unit_weights_the_scores_are_the_ordinary_ones(LateEntrySample sample)
    {
        var rows = Padded(sample).Select((item, row) => new GroupedObservation($"{row % 2}", item)).ToArray();
        Close.To(LogRank.Test(EventTable.ByGroup(rows), RankWeights.PetoPeto).Groups[0].Score, LogRank.Test(EventTable.ByGroup(rows, Weighting.Sampling), RankWeights.PetoPeto).Groups[0].Score);
    }

    [Theorem(30)]
    public void Contrasts_allow_for_clusters_in_both_groups(CensoredSample sample)
    {
        var rows = Padded(sample);
        Differences.GiveVariances(rows.Length, 5, factor =>
        {
            var groups = Groups(rows, 2, 5, factor);
            return new[] { Contrasts.SurvivalAt(groups, 2.5), Contrasts.RestrictedMean(groups, 3.5) }.SelectMany(all => new[] { all.Groups[0].Difference.Estimate, all.Groups[0].Ratio?.Estimate });
        });
    }

    // These rows keep every group at risk beside the others.
    private static Observation[] Padded(IEnumerable<Observation> sample) =>
        [.. Samples.Parse("1 2 3 2+ 3 1.5 4+ 5+ 6+"), .. sample.Take(8)];

    private static Grouped<EventTable> Groups(Observation[] rows, int groups, int clusters, Func<int, double> factor) =>
        Arms.Of(Differences.Weighted(rows, clusters, factor).Index().GroupBy(row => row.Index % groups, row => row.Item).Select(group => Differences.Table(group, clusters)));
}
