using static Survival.Functional.Tests.Samples;

namespace Survival.Functional.Tests;

public class QuantileCases
{
    [Theory]
    [InlineData("1 2 3", 0.5, 2.0, 2.0, 2.0)]
    [InlineData("1 2 3 4", 0.5, 2.5, 2.0, 3.0)]
    [InlineData("1 2 3+ 4", 0.5, 3.0, 2.0, 4.0)]
    [InlineData("1 2 3+ 4+", 0.5, 2.0, 2.0, null)]
    [InlineData("1 2 3 4 5 6 7 8", 0.5, 4.5, 4.0, 5.0)]
    [InlineData("1 2 3 4 5 6 7 8 9 10", 0.1, 1.5, 1.0, 2.0)]
    [InlineData("1 2 3 4 5 6 7 8 9 10", 0.9, 9.5, 9.0, 10.0)]
    [InlineData("1 2+ 3+", 0.5, null, null, null)]
    [InlineData("1×0.1 2×0.2 3×0.3", 0.5, 2.5, 2.0, 3.0)]
    [InlineData("1×0.1 2×0.2 3×0.4", 0.5, 3.0, 3.0, 3.0)]
    [InlineData("1+ 2 3 4", 1e-300, 2.0, 2.0, 2.0)]
    [InlineData("1+×0.5 2 3 4", 1e-300, 2.0, 2.0, 2.0)]
    [InlineData("1 2 (3,4]", 0.9999999999999999, 2.0, 2.0, 2.0)]
    [InlineData("1e308 1.5e308", 0.5, 1.25e308, 1e308, 1.5e308)]
    public void A_quantile_reports_its_stretch(string sample, double probability, double? midpoint, double? start, double? end)
    {
        var quantile = Curve(sample).Quantile(probability);
        Assert.Equal((probability, midpoint, start, end), (quantile.Probability, quantile.Value, quantile.StretchStart, quantile.StretchEnd));
        Assert.Equal(start, Curve(sample).Quantile(probability, QuantileRule.Lowest).Value);
    }

    [Fact]
    public void Rounding_never_moves_the_median_of_an_uncensored_sample() => Assert.All(Enumerable.Range(1, 300).Append(100_000), size =>
        Assert.Equal((size + 1) / 2.0, KaplanMeier.Fit(Enumerable.Range(1, size).Select(time => new Observation(time, true))).Median().Value));

    [Theory]
    [InlineData(0, 1000.5)]
    [InlineData(1, 1001)]
    [InlineData(-1, 1000)]
    public void One_item_in_a_hundred_trillion_ends_a_stretch(int extra, double median)
    {
        var halves = Enumerable.Range(1, 2000).Select(time => new Observation(time, true, weight: 5e10 + (time == 2000 ? extra : 0)));
        Assert.Equal(median, KaplanMeier.Fit(halves).Median().Value);
    }

    [Fact]
    public void A_curve_that_ends_a_hair_above_the_level_has_not_reached_it()
    {
        var events = Enumerable.Range(1, 1000).Select(time => new Observation(time, true, weight: 5e10));
        Assert.Null(KaplanMeier.Fit(events.Append(new(1001, false, weight: 5e13 + 1))).Median().Value);
    }

    [Fact]
    public void Limits_invert_the_pointwise_limits()
    {
        Assert.Equal("5.5 (1 to 8)", Curve("1 2 3 4 5 6 7 8 9 10").Median().ToString());
        Assert.Equal("not reached (1 to not reached)", Curve("1 2+ 3+").Median().ToString());
        Assert.Equal("not reached", Curve("1+").Median().ToString());
    }

    [Fact]
    public void A_tail_dropped_to_zero_passes_every_level_at_the_last_time()
    {
        Assert.Equal(3, Curve("1 2+ 3+").WithTail(Tail.DropToZero).Median().Value);
        Assert.Equal(3, Curve("1 2 3+ 4+").WithTail(Tail.DropToZero).Median().Value);
        Assert.Null(Curve("1 2+ 3+").WithTail(Tail.CarryForward).Median().Value);
    }

    [Fact]
    public void The_standard_error_divides_by_the_slope_around_the_quantile()
    {
        // Twenty evenly spaced events have the density 1/20 and, at the median, the binomial variance 1/80.
        var even = KaplanMeier.Fit(Enumerable.Range(1, 20).Select(time => new Observation(time, true)));
        Close.To(Math.Sqrt(1.0 / 80) * 20, even.Median().StandardError);

        // S is 4/5 at 1, 8/15 at 4 and 4/15 at 9; the censoring at 2 is no step.
        Close.To(4.0 / 15 * Math.Sqrt((1.0 / 20) + (1.0 / 6) + (1.0 / 2)) / ((0.8 - (4.0 / 15)) / 8), Curve("1 2+ 4 9 10").Median().StandardError);
        Close.To(Math.Sqrt(1.0 / 8) / (1.0 / 6), Curve("2 6").Median().StandardError);
        Close.To(Math.Sqrt(19.0 / 8000) / (0.1 / 2), even.Quantile(0.05).StandardError);
        Close.To(Math.Sqrt(1.0 / 80) / (0.1 / 40), KaplanMeier.Fit(Enumerable.Range(1, 20).Select(time => new Observation(time * time, true))).Median().StandardError);
        Assert.Null(even.Quantile(0.01).StandardError);
        Assert.Null(Curve("1 2 3+ 4+").Median().StandardError);
        Assert.Null(Curve("1 2 3").Quantile(0.9).StandardError);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.All(new[] { 0, 1, 50, double.NaN }, probability => Refused.With("probability", () => Curve("1").Quantile(probability)));
        Refused.With("QuantileRule", () => Curve("1").Median((QuantileRule)5));
    }
}
