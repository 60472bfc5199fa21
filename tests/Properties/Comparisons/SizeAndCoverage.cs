using Xunit.Abstractions;

namespace Survival.Functional.Tests;

/// <summary>Seeded simulations with lifetimes of hazard 1. A rate passes within three binomial standard errors of 5%.</summary>
public class SizeAndCoverage(ITestOutputHelper output)
{
    private const int Trials = 2000;

    private readonly Random random = new(1966);

    [Fact]
    public void Rank_tests_hold_their_size_with_ties_late_entry_and_unequal_censoring()
    {
        var trials = Repeat(() => Arms.Of([Sample(60, 2, tied: true), Sample(50, 3, tied: true, latestEntry: 0.4), Sample(70, 4, tied: true)]));
        foreach (var weights in new[] { RankWeights.LogRank, RankWeights.GehanBreslow, RankWeights.TaroneWare, RankWeights.PetoPeto, RankWeights.FlemingHarrington(0, 1) })
        {
            IsFivePercent(weights.Name, trials.Select(groups => LogRank.Test(groups, weights).PValue < 0.05));
        }

        IsFivePercent("trend", trials.Select(groups => LogRank.Test(groups).Trend().PValue < 0.05));
        IsFivePercent("any pair, after Holm", trials.Select(groups => LogRank.Test(groups).Pairwise().Pairs.Any(pair => pair.AdjustedPValue < 0.05)), mayBeLess: true);
        IsFivePercent("restricted-mean difference", trials.Select(groups => Contrasts.RestrictedMean(groups, 1).Groups[1].Difference.PValue < 0.05));
        IsFivePercent("restricted-mean ratio", trials.Select(groups => Contrasts.RestrictedMean(groups, 1).Groups[1].Ratio!.PValue < 0.05));
        IsFivePercent("survival difference", trials.Select(groups => Contrasts.SurvivalAt(groups, 0.5).Groups[1].Difference.PValue < 0.05));
    }

    [Fact]
    public void Grays_test_holds_its_size_when_only_the_other_cause_differs()
    {
        CauseTable Group(double otherRate, double followUp) => CauseTable.From(Enumerable.Range(0, 80).Select(_ =>
        {
            var (cause, limit) = (random.Next(1, 3), followUp * random.NextDouble());
            var time = Lifetime() / (cause == 1 ? 1 : otherRate);
            return time <= limit ? new CauseObservation(time, cause) : new(limit, 0);
        }));

        var trials = Repeat(() => Arms.Of([Group(0.5, 3), Group(3, 5)]));
        IsFivePercent("Gray", trials.Select(groups => Gray.Test(groups)[1].PValue < 0.05));
        IsFivePercent("incidence limits", trials.Select(groups => Misses(AalenJohansen.Fit(groups["B"])[1].EstimateAt(1), (1 - Math.Exp(-1)) / 2)));
    }

    [Theory]
    [InlineData(BandMethod.HallWellner, LimitScale.Plain)]
    [InlineData(BandMethod.HallWellner, LimitScale.LogLog)]
    [InlineData(BandMethod.EqualPrecision, LimitScale.Plain)]
    [InlineData(BandMethod.EqualPrecision, LimitScale.LogLog)]
    public void Bands_hold_the_whole_curve(BandMethod method, LimitScale scale)
    {
        // The true curve falls along each step, so it is tried at both ends of the step.
        bool Escapes(ConfidenceBand band) => band.Steps.ToArray() is var steps && steps.Where((step, index) =>
            Misses(step.Estimate, Math.Exp(-Math.Max(step.Time, band.From ?? 0))) || Misses(step.Estimate, Math.Exp(-(index + 1 < steps.Length ? steps[index + 1].Time : band.To ?? 0)))).Any();

        IsFivePercent($"{method} {scale}", Repeat(() => Escapes(KaplanMeier.Fit(Sample(200, 4), new(0.95, scale)).Band(method, 0.1, 1.5)), 1000));
    }

    [Fact]
    public void The_smoothed_hazard_is_unbiased_at_the_boundary_and_its_limits_cover()
    {
        var curves = Repeat(() => KernelHazard.Fit(Sample(200, 4), 0.5), 1000);
        foreach (var time in new[] { 0, 0.2, 1 })
        {
            Close.To(1, curves.Average(curve => curve.At(time)), 0.03);
            IsFivePercent(FormattableString.Invariant($"hazard limits at {time}"), curves.Select(curve => Misses(curve.EstimateAt(time), 1)));
        }
    }

    [Fact]
    public void The_default_bandwidth_follows_a_rising_hazard()
    {
        var curve = KernelHazard.Fit(Enumerable.Range(0, 50_000).Select(_ => new Observation(Math.Cbrt(Lifetime()), true)));
        Assert.All([0.3, 0.6, 1, 1.3], time => Close.To(3 * time * time, curve.At(time), 0.05));
    }

    private static bool Misses(Estimate? limits, double truth) => !(limits?.Lower <= truth && truth <= limits.Upper);

    private static T[] Repeat<T>(Func<T> trial, int count = Trials) => [.. Enumerable.Range(0, count).Select(_ => trial())];

    private double Lifetime() => -Math.Log(1 - random.NextDouble());

    // The lifetime has no memory, so an entrant's remaining life is a fresh one.
    private EventTable Sample(int size, double followUp, bool tied = false, double latestEntry = 0) => EventTable.From(Repeat(
        () =>
        {
            double Ticks(double time) => tied ? Math.Ceiling(time * 20) : time * 20;
            var (entry, life, limit) = (Ticks(latestEntry * random.NextDouble()), Ticks(Lifetime()), Ticks(followUp * random.NextDouble()));
            return new Observation((entry + Math.Min(life, limit)) / 20, life <= limit, entry / 20);
        },
        size));

    private void IsFivePercent(string what, IEnumerable<bool> outcomes, bool mayBeLess = false)
    {
        var all = outcomes.ToArray();
        var (rate, margin) = (all.Average(happened => happened ? 1 : 0), 3 * Math.Sqrt(0.05 * 0.95 / all.Length));
        output.WriteLine(FormattableString.Invariant($"{what}: {100 * rate:F1}% of {all.Length}"));
        Assert.InRange(rate, mayBeLess ? 0 : 0.05 - margin, 0.05 + margin);
    }
}
