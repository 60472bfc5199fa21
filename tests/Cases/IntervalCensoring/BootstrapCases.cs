using MathNet.Numerics.Distributions;

namespace Survival.Functional.Tests;

public class BootstrapCases
{
    [Theory]
    [InlineData(30)]
    [InlineData(3_000_000_000)]
    public void At_one_visit_the_limits_are_binomial_percentiles(double size)
    {
        var limits = Turnbull.Fit([new(null, 1, size * 0.4), new(1, null, size * 0.6)]).Bootstrap(new(2000, 1)).LimitsAt(1);
        var error = Math.Sqrt(0.24 / size);

        Close.To(Normal.InvCDF(0, 1, 0.025), (limits.Lower - 0.6) / error, 0.15);
        Close.To(Normal.InvCDF(0, 1, 0.975), (limits.Upper - 0.6) / error, 0.15);
    }

    [Fact]
    public void The_limits_follow_the_seed_and_not_the_order_or_counting_of_the_rows()
    {
        IntervalObservation[] rows = [new(0, 2), new(1, 3), new(2, 5), new(4, null), new(3, 3), new(1, 3), new(5, 8)];
        var limits = Turnbull.Fit(rows).Bootstrap(new(40, 1));
        ConfidenceLimits[] Along(IntervalBootstrap found) => [.. Enumerable.Range(0, 9).Select(time => found.LimitsAt(time))];

        Assert.Equal(limits, Turnbull.Fit(rows).Bootstrap(new(40, 1)));
        Assert.Equal(Along(limits), Along(Turnbull.Fit([new(1, 3, 2), .. rows.Reverse().Where(row => row.Left != 1)]).Bootstrap(new(40, 1))));
        Assert.NotEqual(Along(limits), Along(Turnbull.Fit(rows).Bootstrap(new(40, 2))));
        Assert.Equal(["left", "right", "mass", "survival", "lower", "upper"], limits.ToTable().Columns);
        Assert.Contains("bootstrap", limits.ToChart().ToSvg(), StringComparison.Ordinal);
        Refused.With("whole items", () => Turnbull.Fit([new(0, 1, 0.5)]).Bootstrap(Resampling.Default));
    }
}
