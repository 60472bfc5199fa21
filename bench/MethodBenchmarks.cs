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

    /// <summary>Each fit starts from data in memory and ends with a standard error or a statistic, so that nothing is left for later.</summary>
    public static void BesideThePlainCurve()
    {
        Table("Other estimators beside the plain curve, a million distinct times", "Estimator", "Input", "Time", "Plain curve from columns", "Ratio");
        var (sample, random) = (Sample.Distinct(1_000_000), new Random(6));
        var (times, events, groups) = (sample.Times, sample.Events, sample.Groups(2));
        var causes = Array.ConvertAll(events, isEvent => isEvent ? random.Next(1, 3) : 0);
        var sampled = Sample.Column(times.Length, row => new Observation(times[row], events[row], weight: 0.5 + random.NextDouble()));
        var arms = Sample.Column(times.Length, row => new GroupedCauseObservation(groups[row], new(times[row], causes[row])));
        var limited = Sample.Column(times.Length, row => new LimitedObservation(times[row], events[row], times[row] + (events[row] ? 500 * random.NextDouble() : 0)));
        void Measure(string name, string input, Func<object?> work)
        {
            var (plain, ours) = (Timing.Median(sample.Fit), Timing.Median(work));
            Row(name, input, Time(ours), Time(plain), Ratio(ours / plain));
        }

        Measure("Sampling weights", "Records", () => KaplanMeier.Fit(EventTable.From(sampled, Weighting.Sampling)).EstimateAt(500));
        Measure("Aalen–Johansen, two causes", "Columns", () => AalenJohansen.Fit(CauseTable.From(times, causes))[1].EstimateAt(500));
        Measure("Gray's test, two groups and two causes", "Records", () => Gray.Test(CauseTable.ByGroup(arms)));
        Measure("Reduced sample, with its restricted mean", "Records", () => ReducedSample.Fit(limited).RestrictedMean(1000));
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
