using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary>Other estimators beside R, from columns in memory.</summary>
internal static class MethodBenchmarks
{
    public static void LogRankTest(Peers peers)
    {
        Table("Log-rank test of two groups, a million rows", "Input", "Ours", "R survdiff");
        var distinct = Sample.Distinct(1_000_000);

        // survdiff joins times closer than about 1e-8 of their mean, so ours are kept further apart than that.
        foreach (var (name, sample) in new[] { ("Distinct times", distinct.With(time => Math.Round(time, 4))), ("Whole days", distinct.InWholeDays()) })
        {
            var groups = sample.Groups(2);
            RankTest Test() => LogRank.Test(EventTable.ByGroup(sample.Times, sample.Events, groups));

            var ours = Timing.Median(Test);
            peers.Share(sample);
            peers.Share("group", groups.Select(group => group == groups[0] ? 0.0 : 1));
            Row(name, Time(ours), Beside(peers.R("survdiff").SecondsIfAgrees(Test().Statistic), ours));
        }
    }

    public static void TurnbullFit(Peers peers)
    {
        var (lefts, rights) = Sample.Distinct(10_000).BetweenVisits();
        var ours = Timing.Median(() => Turnbull.Fit(lefts, rights));
        var likelihood = Turnbull.Fit(lefts, rights).LogLikelihood;

        peers.Share("left", lefts);
        peers.Share("right", rights);
        var theirs = peers.R("npsurv");
        Table("Turnbull's estimate, 10,000 intervals", "Ours", "R npsurv", "Our log-likelihood", "npsurv's");
        Row(Time(ours), Beside(theirs.SecondsIfAgrees(likelihood), ours), Invariant($"{likelihood:F7}"), Invariant($"{theirs.Figure:F7}"));
    }
}
