using MathNet.Numerics.Distributions;

namespace Survival.Functional.Tests;

public sealed class ApplicationCases
{
    private static readonly TimeDistribution UpToTen = TimeDistribution.From(new ContinuousUniform(0, 10));

    [Fact]
    public void Without_censoring_the_test_is_Kolmogorovs()
    {
        var test = KolmogorovSmirnov.Test(Samples.Parse("1 2 3 4"), UpToTen);

        Close.To(2 * 0.6, test.Statistic);
        Close.To(2 * Enumerable.Range(1, 9).Sum(k => Math.Pow(-1, k - 1) * Math.Exp(-2 * k * k * 1.44)), test.PValue, 1e-10);
        Assert.Equal(4, test.Time);
    }

    [Fact]
    public void With_censoring_the_distance_is_weighted_and_the_range_shortened()
    {
        // After 3, S = 3/8 and NU = 4(1/12 + 1/2) = 7/3.
        var test = KolmogorovSmirnov.Test(Samples.Parse("1 2+ 3 4+"), UpToTen);

        Close.To(2 * (0.7 - 0.375) / (0.375 * 10 / 3), test.Statistic);
        Close.To(BrownianBridge.TailProbability(test.Statistic, 0, 0.7), test.PValue);
    }

    [Fact]
    public void Without_events_the_tests_say_so()
    {
        var none = Samples.Table("1+ 2+");
        var (kolmogorov, efron) = (KolmogorovSmirnov.Test(none, UpToTen), Efron.Test(none, none));

        Assert.Equal((null, "no-events"), (kolmogorov.PValue, Assert.Single(kolmogorov.Notices).Code));
        Assert.Equal((0.5, null, "no-variance"), (efron.Probability.Value, efron.PValue, Assert.Single(efron.Notices).Code));
        Assert.Null(Efron.Test(Samples.Table("1 2 3"), Samples.Table("4 5 6 7 8 9 10")).Statistic);
    }

    [Fact]
    public void Efrons_statistic_stops_where_a_curve_does()
    {
        // The second sample has mass 1/3 at 2, where F = 1/2, and 2/3 beyond the limit, where it ties with half of the first.
        var test = Efron.Test(Samples.Table("1 3+"), Samples.Table("2 4 5"));

        Assert.Equal(3, test.Limit);
        Close.To(1.0 / 6, test.W.Value);
        Close.To((1.0 / 6) + (2.0 / 3 * 0.75), test.Probability.Value);
        Close.To((0.25 * 2 / 27) + (1.0 / 9 / 8), test.W.Variance);
    }

    [Fact]
    public void The_coefficients_of_an_uncensored_sample_are_means()
    {
        double[] times = [1, 2, 2.5, 7];
        var density = SeriesDensity.Fit(Samples.Curve("1 2 2.5 7"), 8, 3);
        var values = times.Select(time => 0.5 * Math.Cos(2 * Math.PI * time / 8)).ToArray();

        Close.To(values.Average(), density.Coefficients[2].Value);
        Close.To(values.Average(value => Math.Pow(value - values.Average(), 2)) / 4, density.Coefficients[2].Variance);
        Assert.Null(density.At(8.1));
        Assert.Equal(density, SeriesDensity.Fit(Samples.Curve("1 2 2.5 7"), 8, 3));
    }

    [Fact]
    public void The_series_holds_the_mass_of_the_curve()
    {
        var curve = KaplanMeier.Fit(Samples.Table464);
        var density = SeriesDensity.Fit(curve, 10);

        Close.To(1 - curve.At(10), Enumerable.Range(0, 100).Sum(step => 0.1 * density.At((step + 0.5) / 10)));
    }

    [Fact]
    public void A_spike_gives_both_notices() =>
        Assert.Equal(["negative-density", "series-cut-short"], SeriesDensity.Fit(Samples.Curve("1×50"), 7).Notices.Select(notice => notice.Code));

    [Fact]
    public void Impossible_requests_are_refused() => Assert.All<(string Reason, Func<object> Action)>(
        [
            ("past the last time", () => SeriesDensity.Fit(Samples.Curve("1 2+").WithTail(Tail.CarryForward), 3)),
            ("highest order", () => SeriesDensity.Fit(Samples.Curve("1 2"), 2, -1)),
            ("past the last time", () => KolmogorovSmirnov.Test(Samples.Table("1 2+"), UpToTen, 3)),
            ("sampling weights", () => KolmogorovSmirnov.Test(EventTable.From(Samples.Table464, Weighting.Sampling), UpToTen)),
            ("Group second: The limit 3", () => Efron.Test(Samples.Table("1 5"), Samples.Table("1 2+"), 3)),
            ("2 groups, not 1", () => Efron.Test(Grouped.From<EventTable>([new("a", Samples.Table("1"))]))),
        ],
        refused => Assert.Contains(refused.Reason, Assert.Throws<InvalidInputException>(refused.Action).Message));
}
