using static Survival.Functional.Tests.Samples;

namespace Survival.Functional.Tests;

public class MeanCases
{
    [Theory]
    [InlineData(0, 0, 0, 1)]
    [InlineData(2, 1.75, 3.0 / 64, 0.5)]
    [InlineData(2.5, 2, 3.0 / 32, 0.5)]
    [InlineData(4, 2.5, 5.0 / 16, 0)]
    [InlineData(1e300, 2.5, 5.0 / 16, 0)]
    public void Without_censoring_the_restricted_mean_is_the_sample_mean_of_capped_times(double limit, double mean, double variance, double survival)
    {
        var restricted = Curve("1 2 3 4").RestrictedMean(limit)!;
        Assert.Equal((limit, survival), (restricted.Limit, restricted.SurvivalAtLimit));
        Close.To(mean, restricted.Mean.Value);
        Close.To(variance, restricted.Mean.Variance);
        Close.To(mean - (1.959963984540054 * Math.Sqrt(variance)), restricted.Mean.Lower);
        Close.To(mean + (1.959963984540054 * Math.Sqrt(variance)), restricted.Mean.Upper);
    }

    [Fact]
    public void A_summary_leads_with_the_restricted_mean_where_there_is_one()
    {
        Assert.Contains("restricted mean 2.5", Curve("1 2 3 4").Summary(4).ToString());
        Assert.Contains("restricted mean undefined", Curve("1 2 3 4+").Summary(5).ToString());
    }

    [Fact]
    public void Means_past_a_censored_last_time_need_a_completion()
    {
        var curve = Curve("1 2+");
        Assert.All([curve.Mean(), curve.Moment(2), curve.RestrictedMean(3)?.Mean, curve.WithTail(Tail.CarryForward).Mean()], Assert.Null);
        Assert.Equal(1.5, curve.WithTail(Tail.DropToZero).Mean()?.Value);
        Assert.Equal(1.5, curve.WithTail(Tail.DropToZero).RestrictedMean(5)?.Mean.Value);
        Assert.Equal("3 (SE 1.414; 0.2282 to 5.772) up to 5, where survival is 0.5", curve.WithTail(Tail.CarryForward).RestrictedMean(5)?.ToString());
    }

    [Fact]
    public void Moments_and_expectations_are_sample_means_without_censoring()
    {
        var second = Curve("1 2 3 4").Moment(2);
        Close.To(7.5, second?.Value);
        Close.To((88.5 - (7.5 * 7.5)) / 4, second?.Variance);
        Close.To(3.0 / 64, Curve("1 2 3 4").Expectation(time => time == 2 ? -1 : 0)?.Variance);
        Close.To(0.75, Curve("0+ 1 2").Expectation(time => 1 / time)?.Value);
        Close.To(0.75, Curve("1 2 3 4").Expectation(time => 1 / time, 1.5)?.Value);
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e300)]
    public void Extreme_time_scales_keep_their_standard_error(double scale)
    {
        var mean = KaplanMeier.Fit(Parse("1 2 3 4").Select(item => item with { Time = item.Time * scale })).Mean()!;
        Close.To(2.5, mean.Value / scale);
        Close.To(Math.Sqrt(5.0 / 16), mean.StandardError / scale);
    }

    [Fact]
    public void The_correction_counts_events_up_to_the_limit()
    {
        Close.To(5.0 / 12, Curve("1 2 3 4").Mean(VarianceCorrection.ByEvents)?.Variance);
        Close.To(3.0 / 32, Curve("1 2 3 4").RestrictedMean(2, VarianceCorrection.ByEvents)?.Mean.Variance);
        Assert.Equal(new Estimate(1.375, null, null, null), Curve("1 2 3 4").RestrictedMean(1.5, VarianceCorrection.ByEvents)?.Mean);
        Refused.With("sampling weights", () => KaplanMeier.Fit(EventTable.From(Parse("1 2"), Weighting.Sampling)).Mean(VarianceCorrection.ByEvents));
    }

    [Fact]
    public void A_summary_says_why_its_restricted_mean_is_missing()
    {
        var summary = Curve("1 2+ 3+").Summary(4);
        Assert.StartsWith(
            "n,events,median,median_lower,median_upper,tau,rmst,rmst_std_err,rmst_lower,rmst_upper,survival_at_tau,median_follow_up,time_at_risk,event_rate,event_rate_lower,event_rate_upper\n3,1,,1,,4,,,,,,2.5,6,0.1666",
            summary.ToTable().ToCsv(),
            StringComparison.Ordinal);
        Assert.Equal(new("limit-past-follow-up", "The mean restricted to 4 is undefined, because follow-up ends with a censoring at 3."), Assert.Single(summary.Notices));
        Assert.StartsWith("Median not reached (1 to not reached); restricted mean undefined\n", summary.ToString(), StringComparison.Ordinal);
        Assert.Empty(Curve("1 2+ 3+").Summary(3).Notices);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Refused.With("The limit is -1", () => Curve("1").RestrictedMean(-1));
        Refused.With("order of the moment is 0", () => Curve("1").Moment(0));
        Refused.With("is Infinity at time 1E+300", () => Curve("1e300").Moment(2));
        Refused.With("is -Infinity at time 0", () => Curve("0 1").Expectation(Math.Log));
        Refused.With("VarianceCorrection", () => Curve("1").Mean((VarianceCorrection)3));
        Refused.With("VarianceCorrection", () => Curve("1").RestrictedMean(1, (VarianceCorrection)3));
    }
}
