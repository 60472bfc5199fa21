namespace Survival.Functional.Tests;

public class BandCases
{
    [Theory]
    [InlineData(0.3)]
    [InlineData(1.3581)]
    [InlineData(5)]
    public void Over_the_whole_range_the_tail_is_Kolmogorovs(double height)
    {
        var series = 2 * Enumerable.Range(1, 100).Sum(k => Math.Pow(-1, k - 1) * Math.Exp(-2 * k * k * height * height));
        Close.To(1, BrownianBridge.TailProbability(height, 0, 1) / series);
    }

    [Theory]
    [InlineData(0, 0.3, 1)]
    [InlineData(0.1, 0.8, 0.4)]
    [InlineData(1e-9, 0.5, 1.2)]
    [InlineData(0.2, 0.200001, 0.9)]
    [InlineData(0.05, 0.7, 4)]
    public void The_bridge_is_the_same_backward(double from, double to, double height) =>
        Close.To(1, BrownianBridge.TailProbability(height, from, to) / BrownianBridge.TailProbability(height, 1 - to, 1 - from), 1e-9);

    [Fact]
    public void Critical_values_have_their_known_extremes()
    {
        Close.To(1.3580986393225505, BrownianBridge.CriticalValue(0.95, 0, 1), 1e-11);
        Close.To(Confidence.Default.Z * 0.4, BrownianBridge.CriticalValue(0.95, 0.2, 0.2), 1e-11);
        Close.To(Confidence.Default.Z * 0.4, BrownianBridge.CriticalValue(0.95, 0.2, 0.2 + 1e-14), 1e-6);

        // Near 0 the bridge is a Brownian motion, whose 95% point on [0, 1] is 2.2414.
        Close.To(2.2414, BrownianBridge.CriticalValue(0.95, 0, 1e-12) * 1e6, 1e-5);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.5)]
    [InlineData(0.999999999)]
    public void Any_level_has_a_critical_value(double level)
    {
        Close.To(1, BrownianBridge.TailProbability(BrownianBridge.CriticalValue(level, 0.013, 0.77), 0.013, 0.77) / (1 - level), 1e-9);
        Assert.InRange(BrownianBridge.StandardizedCriticalValue(level, 0.013, 0.77), new Confidence(level).Z, 8);
    }

    [Fact]
    public void Without_censoring_the_plain_Hall_Wellner_band_has_one_width()
    {
        var band = KaplanMeier.Fit(Samples.Table("1×40 2×10 3×10 4×40"), new(0.95, LimitScale.Plain)).Band(BandMethod.HallWellner);
        Assert.Equal((1, 3, 3), (band.From, band.To, band.Steps.Count));
        Assert.All(band.Steps, step => Close.To(band.CriticalValue / 10, step.Estimate.Upper - step.Estimate.Value));
    }

    [Fact]
    public void A_range_is_narrowed_to_where_a_band_exists()
    {
        var band = Samples.Curve("0.5+ 1 2 3+ 4").Band(BandMethod.EqualPrecision, 0, 9);
        Assert.Equal((1, 3, "band-range-narrowed"), (band.From, band.To, Assert.Single(band.Notices).Code));
        Assert.Equal((null, null), (band.EstimateAt(0.9), band.EstimateAt(3.1)));
    }

    [Fact]
    public void A_range_may_begin_between_steps()
    {
        var band = Samples.Curve("1 2 3 4 5+").Band(BandMethod.HallWellner, 1.5, 3.5);
        Assert.Empty(band.Notices);
        Assert.Equal([1.5, 2, 3], band.ToTable().Rows.Select(row => row[0].Number));
        Assert.Equal(band.Steps[0].Estimate, band.EstimateAt(1.5));
        Assert.Equal(band, Samples.Curve("1 2 3 4 5+").Band(BandMethod.HallWellner, 1.5, 3.5));
    }

    [Theory]
    [InlineData("1+ 2+")]
    [InlineData("1 1")]
    public void A_curve_that_is_only_ever_0_or_1_has_no_band(string sample)
    {
        var band = Samples.Curve(sample).Band(BandMethod.HallWellner);
        Assert.Equal((null, null, "no-band"), (band.CriticalValue, band.EstimateAt(1), Assert.Single(band.Notices).Code));
        Assert.Empty(band.ToTable().Rows);
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Refused.With("after its end", () => Samples.Curve("1 2 3").Band(BandMethod.HallWellner, 2, 1));
        Refused.With("is NaN", () => Samples.Curve("1 2 3").Band(BandMethod.HallWellner, double.NaN, 1));
        Refused.With("not a BandMethod", () => Samples.Curve("1 2 3").Band((BandMethod)7));
    }
}
