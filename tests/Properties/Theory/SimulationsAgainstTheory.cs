using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Survival.Functional.Tests;

/// <summary>Seeded simulations, each held to four of its own Monte Carlo standard errors.</summary>
public sealed class SimulationsAgainstTheory
{
    private const int Runs = 2000;
    private const int Size = 200;

    private static readonly TimeDistribution Life = TimeDistribution.From(new Weibull(1.5, 1));
    private static readonly RandomCensorship Model = new(Life, TimeDistribution.From(new ContinuousUniform(0, 2.5)));
    private static readonly EventTable[] Tables = Repeat(seed => EventTable.From(Simulation.Sample(Model, Size, seed)));

    [Fact]
    public void The_product_limit_estimate_has_the_limiting_covariance_and_covers()
    {
        var curves = Array.ConvertAll(Tables, KaplanMeier.Fit);

        Agrees(Life.At(1), Model.Variance(1) / Size, curves.Select(curve => curve.At(1)));
        MeanIs(Model.Covariance(0.5, 1) / Size, curves.Select(curve => (curve.At(0.5) - Life.At(0.5)) * (curve.At(1) - Life.At(1))));
        VarianceIs(Model.CumulativeHazardCovariance(1, 1) / Size, Tables.Select(table => NelsonAalen.Fit(table).At(1)));
        VarianceIs(Model.MeanVariance(1.2) / Size, curves.Select(curve => curve.RestrictedMean(1.2)?.Mean.Value));
        Covers(Life.At(1), curves.Select(curve => curve.EstimateAt(1)));
    }

    [Fact]
    public void Life_tables_have_their_limiting_bias_and_variance()
    {
        var breaks = Breaks.At([0.5, 1]);
        var counts = Array.ConvertAll(Tables, table => IntervalTally.Of(table, breaks));
        foreach (var rule in new[] { IntervalRule.Actuarial, IntervalRule.LossesFirst, IntervalRule.JointRisk, IntervalRule.AdjustedProductLimit })
        {
            var limit = Model.LifeTableLimit(breaks, rule).Rows[^1];
            Agrees(limit.Survival, limit.Variance / Size, counts.Select(intervals => LifeTable.Fit(intervals, rule).At(1)));
        }

        // Its limits cover what the estimate tends to, which is not quite the truth.
        Covers(Model.LifeTableLimit(breaks, IntervalRule.Actuarial).Rows[^1].Survival, counts.Select(intervals => LifeTable.Fit(intervals).EstimateAt(1)));
        MeanIs(Model.LifeTableLimit(breaks, IntervalRule.MeanAgeRatio).Rows[^1].Survival, counts.Select(intervals => LifeTable.Fit(intervals, IntervalRule.MeanAgeRatio).At(1)));
    }

    [Fact]
    public void Under_fixed_limits_both_estimates_have_their_variances()
    {
        var model = new FixedCensorship(Life, Enumerable.Range(0, 120).Select(item => 0.5 * (1 + (item % 3))));
        var curves = Repeat(seed => ReducedSample.Fit(Simulation.Sample(model, seed)));
        var means = Array.ConvertAll(curves, curve => curve.RestrictedMean(1.5)?.Mean);

        Agrees(Life.At(1), model.Variance(1), curves.Select(curve => KaplanMeier.Fit(curve.EventTable).At(1)));
        VarianceIs(model.ExactVariance(1), curves.Select(curve => KaplanMeier.Fit(curve.EventTable).At(1)));
        Agrees(Life.At(1), model.ReducedSampleVariance(1), curves.Select(curve => curve.At(1)));
        MeanIs(curves.Average(curve => curve.Covariance(0.4, 1)), curves.Select(curve => (curve.At(0.4) - Life.At(0.4)) * (curve.At(1) - Life.At(1))));
        Agrees(MathNet.Numerics.Integrate.OnClosedInterval(Life.At, 0, 1.5), means.Average(mean => mean?.Variance), means.Select(mean => mean?.Value));
        Covers(Life.At(1), curves.Select(curve => curve.EstimateAt(1)));
    }

    [Fact]
    public void The_Kolmogorov_Smirnov_test_keeps_its_size_and_has_power()
    {
        var wrong = TimeDistribution.From(new Exponential(1.1));

        RateIs(0.05, Tables.Select(table => KolmogorovSmirnov.Test(table, Life).PValue < 0.05));
        Assert.True(Tables.Take(200).Count(table => KolmogorovSmirnov.Test(table, wrong).PValue < 0.05) > 160);
    }

    [Fact]
    public void Efrons_test_keeps_its_size_under_unequal_censoring()
    {
        var other = new RandomCensorship(Life, TimeDistribution.From(new Exponential(0.8)));

        RateIs(0.05, Repeat(seed => Efron.Test(Tables[seed], EventTable.From(Simulation.Sample(other, 100, Runs + seed))).PValue < 0.05));
    }

    [Theory]
    [InlineData(1, 20_000)]
    [InlineData(10_000, 2)]
    public void Testing_with_replacement_is_consistent_as_either_the_duration_or_the_stands_grow(int stands, double duration)
    {
        var reduced = ReducedSample.Fit(Simulation.WithReplacement(Life, stands, duration, seed: 1));

        Assert.All([reduced.EstimateAt(1)!, KaplanMeier.Fit(reduced.EventTable).EstimateAt(1)!], estimate =>
        {
            Assert.InRange(estimate.StandardError!.Value, 0, 0.004);
            Close.To(Life.At(1), estimate.Value, 4 * estimate.StandardError.Value);
        });
    }

    [Fact]
    public void The_series_finds_a_density_that_is_one_cosine()
    {
        // The density is 1 + 0.8 cos πt on [0, 1].
        var life = TimeDistribution.FromCumulative(time => time >= 1 ? 1 : Math.Min(1, time + (0.8 * double.SinPi(time) / Math.PI)));
        var sample = Simulation.Sample(new(life, TimeDistribution.From(new Exponential(0.5))), 4000, seed: 1);
        var density = SeriesDensity.Fit(KaplanMeier.Fit(sample).WithTail(Tail.DropToZero), Math.Min(1, sample.Max(item => item.Time)));

        Assert.InRange(density.Order, 1, 5);
        Assert.All([0.1, 0.3, 0.7], time => Close.To(0, density.At(time) - 1 - (0.8 * double.CosPi(time)), 4 * density.EstimateAt(time)!.StandardError!.Value));
    }

    private static T[] Repeat<T>(Func<int, T> run) => [.. Enumerable.Range(0, Runs).Select(run)];

    private static void Agrees(double? mean, double? variance, IEnumerable<double?> values)
    {
        var all = values.ToArray();
        MeanIs(mean, all);
        VarianceIs(variance, all);
    }

    private static void MeanIs(double? expected, IEnumerable<double?> values)
    {
        var (mean, deviation) = values.Select(value => value!.Value).MeanStandardDeviation();
        Close.To(0, mean - expected, 4 * deviation / Math.Sqrt(Runs), "Mean less theory");
    }

    private static void VarianceIs(double? expected, IEnumerable<double?> values) =>
        Close.To(1, values.Select(value => value!.Value).Variance() / expected, 4 * Math.Sqrt(2.0 / Runs), "Variance over theory");

    private static void Covers(double? truth, IEnumerable<Estimate?> estimates) => RateIs(0.95, estimates.Select(estimate => estimate?.Lower <= truth && truth <= estimate?.Upper));

    private static void RateIs(double expected, IEnumerable<bool> hits) =>
        Close.To(expected, hits.Average(hit => hit ? 1.0 : 0), 4 * Math.Sqrt(expected * (1 - expected) / Runs), "Rate");
}
