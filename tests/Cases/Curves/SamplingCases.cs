namespace Survival.Functional.Tests;

public class SamplingCases
{
    private static readonly double[] Times = [1, 2, 2, 3, 4, 5, 6, 7];
    private static readonly double[] Weights = [.5, 1.5, 2, 1, 3, .8, 1.2, 2];

    [Fact]
    public void An_incidence_has_Rs_robust_error()
    {
        int[] causes = [1, 2, 0, 1, 2, 0, 1, 1];
        var estimate = AalenJohansen.Fit(CauseTable.From(Times.Select((time, row) => new CauseObservation(time, causes[row], 0, Weights[row])), Weighting.Sampling))[1].EstimateAt(3)!;

        Close.To(0.14583333333, estimate.Value, 1e-10);
        Close.To(0.11352998581, estimate.StandardError, 1e-10);
    }

    [Fact]
    public void A_resampled_band_approaches_the_Brownian_bridges_and_follows_its_seed()
    {
        var rows = Simulation.Sample(new(TimeDistribution.FromSurvival(time => Math.Exp(-time)), TimeDistribution.FromSurvival(time => Math.Exp(-time / 3))), 400, 1);
        var (plain, sampled) = (KaplanMeier.Fit(rows), KaplanMeier.Fit(EventTable.From(rows.Select(item => item with { Weight = 2.5 }), Weighting.Sampling)));
        foreach (var method in Enum.GetValues<BandMethod>())
        {
            Close.To(plain.Band(method, 0.2, 1.5).CriticalValue, sampled.Band(method, 0.2, 1.5).CriticalValue, 0.07);
            Close.To(plain.Band(method, 0.2, 1.5).CriticalValue, plain.BandWithin(method, 0.2, 1.5, Resampling.Default).CriticalValue, 0.07);
        }

        Assert.Equal(sampled.Band(BandMethod.HallWellner, new(50, 7)), sampled.Band(BandMethod.HallWellner, new(50, 7)));
        Assert.NotEqual(sampled.Band(BandMethod.HallWellner, new(50, 7)).CriticalValue, sampled.Band(BandMethod.HallWellner, new(50, 8)).CriticalValue);
        Refused.With("at least 99", () => KaplanMeier.Fit(sampled.EventTable, new(0.99)).Band(BandMethod.HallWellner, new(50, 7)));
    }

    [Fact]
    public void One_cluster_measures_no_error()
    {
        var table = EventTable.FromClusters(Times.Select(time => new Clustered<Observation>("only", new(time, time < 7))));
        var curve = KaplanMeier.Fit(table);

        Assert.Null(curve.EstimateAt(3)!.StandardError);
        Assert.Null(curve.RestrictedMean(3)!.Mean.StandardError);
        Assert.Null(curve.Band(BandMethod.EqualPrecision).CriticalValue);
        Assert.Null(LifeTable.Fit(table, Breaks.Every(2)).EstimateAt(3)!.StandardError);
        Assert.Equal("few-clusters", Assert.Single(curve.Notices).Code);
        Refused.With("clusters", () => EventTable.Merge(table, EventTable.From([new(1, true)], Weighting.Sampling)));
        Refused.With("Row 1: the cluster is null", () => EventTable.FromClusters([new Clustered<Observation>(null!, default)]));
    }

    [Fact]
    public void The_summary_gives_the_median_follow_up_and_the_event_rate()
    {
        var summary = KaplanMeier.Fit(Samples.Leukemia.Groups.Select(group => group.Value).Aggregate(EventTable.Merge)).Summary(23);

        Assert.Equal(32, summary.MedianFollowUp.Value);
        Assert.Equal(541, summary.TimeAtRisk);
        Close.To(30.0 / 541, summary.EventRate!.Value);
        Assert.Equal(5, Samples.Curve("(1,3] (2,5]+").Summary(3).TimeAtRisk);
        Assert.Null(Samples.Curve("0 0+").Summary(0).EventRate);
    }

    [Fact]
    public void The_smoothed_hazards_upper_limit_does_not_spike_where_the_estimate_nears_zero()
    {
        var curve = KernelHazard.Fit(Samples.Table("2 6 7 8 8.5 9 9.5 20+ 20+ 20+"), 10);
        var estimates = Enumerable.Range(0, 2000).Select(step => curve.EstimateAt(step / 200.0)!).Where(estimate => estimate.Value > 0).ToArray();

        Assert.Contains(estimates, estimate => estimate.Value < estimate.StandardError / 50);
        Assert.All(estimates, estimate => Assert.InRange(estimate.Upper!.Value, estimate.Value, estimate.Value + (5.33 * estimate.StandardError!.Value)));
    }
}
