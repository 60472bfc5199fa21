namespace Survival.Functional.Tests;

public class KernelHazardCases
{
    [Fact]
    public void Away_from_the_ends_the_kernel_is_Epanechnikovs()
    {
        // One event among four at risk, half a bandwidth away: ¾ (1 − ¼)/2 × ¼.
        var estimate = KernelHazard.Fit(Samples.Table("5 10+×3"), 2).EstimateAt(4)!;
        Close.To(9.0 / 128, estimate.Value);
        Close.To(9.0 / 128, estimate.StandardError);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public void A_linear_hazard_is_recovered_up_to_both_ends(double entry)
    {
        var (alive, rows) = (1e9, new List<Observation>());
        for (var step = 0.5; step < 1000; step++)
        {
            var deaths = alive * (1 + (step / 1000)) / 1000;
            rows.Add(new(entry + (step / 1000), true, entry, deaths));
            alive -= deaths;
        }

        var curve = KernelHazard.Fit(EventTable.From([.. rows, new(entry + 1, false, entry, alive)]), 0.3);
        Assert.Equal((entry, entry + 1), (curve.Points[0].Time, curve.Points[100].Time));
        Assert.All(curve.Points, point => Close.To(1 + point.Time - entry, point.Estimate?.Value, 1e-4));
    }

    [Fact]
    public void Where_nobody_is_at_risk_it_is_undefined()
    {
        var curve = KernelHazard.Fit(Samples.Table("(1,2] (1,3]+ (5,6]"), 1);
        Assert.Equal((null, null, null), (curve.At(0.5), curve.At(4), curve.At(7)));
    }

    [Fact]
    public void It_is_never_negative() => Assert.Equal(0, KernelHazard.Fit(Samples.Table("0.9 5+"), 1).At(0));

    [Fact]
    public void Without_events_it_is_zero() =>
        Assert.All(KernelHazard.Fit(Samples.Parse("1+ 2+")).Points, point => Assert.Equal(new Estimate(0, 0, null, null), point.Estimate));

    [Fact]
    public void Rounded_times_do_not_show_as_spikes()
    {
        var curve = KernelHazard.Fit(EventTable.From(Enumerable.Range(1, 20).Select(year => new Observation(year, true, weight: Math.Round(1e9 * Math.Pow(0.9, year))))));
        Assert.InRange(curve.At(6.5).GetValueOrDefault() / curve.At(6.4).GetValueOrDefault(), 0.98, 1.02);
        Assert.Equal(3, curve.Bandwidth);
    }

    [Fact]
    public void Sampling_weights_have_no_unit()
    {
        static HazardCurve Scaled(double unit) => KernelHazard.Fit(
            EventTable.From(Enumerable.Range(1, 40).Select(time => new Observation(time, time % 3 > 0, weight: unit * (1 + (time % 4)))), Weighting.Sampling));
        Close.To(Scaled(1).Bandwidth, Scaled(1000).Bandwidth);
        Close.To(Scaled(1).EstimateAt(12)!.StandardError, Scaled(1000).EstimateAt(12)!.StandardError);
    }

    [Fact]
    public void Equal_fits_are_equal() => Assert.Equal(KernelHazard.Fit(Samples.Leukemia), KernelHazard.Fit(Samples.Leukemia));

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Refused.With("bandwidth is 0", () => KernelHazard.Fit(Samples.Table("1 2"), 0));
        Refused.With("unit of the times", () => KernelHazard.Fit(Samples.Table("1 2"), 1e99));
        Refused.With("Every time is 0", () => KernelHazard.Fit(Samples.Table("0 0+")));
        Refused.With("empty", () => KernelHazard.Fit(EventTable.Empty));
    }
}
