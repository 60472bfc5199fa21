using MathNet.Numerics.Distributions;

namespace Survival.Functional.Tests;

public sealed class TheoryCases
{
    private static readonly TimeDistribution Unit = TimeDistribution.From(new Exponential(1));

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(2, 1e6)]
    [InlineData(0.25, 1e-6)]
    public void Proportional_losses_give_the_closed_forms_on_any_scale(double ratio, double unit)
    {
        var model = new RandomCensorship(TimeDistribution.From(new Exponential(1 / unit)), TimeDistribution.FromSurvival(time => Math.Exp(-ratio * time / unit)));
        var greenwood = (Math.Exp(1 + ratio) - 1) / (1 + ratio);

        Close.To(greenwood, model.CumulativeHazardCovariance(2 * unit, unit), 1e-10);
        Close.To(Math.Exp(-3) * greenwood, model.Covariance(unit, 2 * unit), 1e-10);
        Close.To(model.Variance(unit) / 50, ProductLimitTheory.ProportionalLossVariance(Math.Exp(-1), ratio, 50), 1e-10);
        Close.To(ratio < 1 ? 1 / (1 - ratio) : null, model.MeanVariance() / unit / unit, 1e-9);
    }

    [Fact]
    public void Without_censoring_the_variance_of_the_mean_is_that_of_the_lifetimes() => Assert.All<IContinuousDistribution>(
        [new Weibull(0.7, 3), new LogNormal(1, 0.5), new ContinuousUniform(2, 5), new Triangular(0, 4, 1), new InverseGamma(9, 20)],
        life => Close.To(life.Variance, new RandomCensorship(TimeDistribution.From(life), TimeDistribution.Never).MeanVariance(), 1e-8, life.GetType().Name));

    [Fact]
    public void A_tail_that_rounds_to_zero_does_not_hide_an_infinite_variance()
    {
        var rounded = TimeDistribution.FromCumulative(time => 1 - Math.Exp(-time));

        Assert.Null(new RandomCensorship(rounded, rounded).MeanVariance());
        Close.To(4.0 / 3, new RandomCensorship(rounded, TimeDistribution.FromCumulative(time => 1 - Math.Exp(-time / 4))).MeanVariance(), 1e-8);
    }

    [Fact]
    public void Discrete_lifetimes_and_censorings_tie_with_the_event_first()
    {
        var model = new RandomCensorship(TimeDistribution.Discrete([1, 2, 3, 3]), TimeDistribution.Discrete([1, 3]));

        // Equation 6.4, with 1 and 3/8 at risk.
        Close.To(0.25 * ((1.0 / 3) + (0.5 / 0.375)), model.Variance(2));
        Close.To((1.25 * 1.25 / 3) + (0.25 * 0.5 / 0.375), model.MeanVariance(), 1e-10);
        Close.To(0, model.Variance(3));
        Close.To(0, model.LifeTableLimit(Breaks.At([1, 2, 3]).WithClosure(IntervalClosure.Right), IntervalRule.LossesFirst).Rows[1].Bias);
        Close.To(0, model.LifeTableLimit(Breaks.At([1, 2, 3]), IntervalRule.DeathsFirst).Rows[2].Bias);
    }

    [Fact]
    public void What_is_never_observed_is_undefined()
    {
        var model = new RandomCensorship(Unit, TimeDistribution.Discrete([2]));
        var survival = Math.Exp(-2);

        Close.To(survival * (1 - survival), model.Variance(2));
        Close.To(1 - (4 * survival) - (survival * survival), model.MeanVariance(2), 1e-10);
        Assert.Equal((null, null, null, null), (model.Variance(2.1), model.CumulativeHazardCovariance(1, 3), model.MeanVariance(), model.MeanVariance(3)));
        Assert.Null(model.LifeTableLimit(Breaks.At([1, 3, 4]), IntervalRule.Actuarial).Rows[2].Survival);
        Assert.Null(new RandomCensorship(TimeDistribution.MidpointConsistent(1), TimeDistribution.Never).MeanVariance());
    }

    [Fact]
    public void Rules_are_consistent_under_their_own_assumptions()
    {
        var breaks = Breaks.At([1, 3, 4]);
        var uniform = new RandomCensorship(Unit, TimeDistribution.From(new ContinuousUniform(0, 5)));
        (RandomCensorship Model, IntervalRule Rule)[] pairs =
        [
            (uniform, IntervalRule.ReducedSample), (uniform, IntervalRule.ConstantHazard), (new(Unit, TimeDistribution.From(new Exponential(0.3))), IntervalRule.JointRisk),
            (new(TimeDistribution.MidpointConsistent(0.7), TimeDistribution.Discrete([0.5, 2, 2, 3.5, 9])), IntervalRule.Actuarial),
        ];

        Assert.All(pairs, pair => Assert.All(pair.Model.LifeTableLimit(breaks, pair.Rule).Rows, row => Close.To(0, row.Bias, 1e-10, pair.Rule.Name)));
    }

    [Fact]
    public void The_delta_method_on_a_custom_rule_gives_equation_5_7()
    {
        var model = new RandomCensorship(Unit, TimeDistribution.From(new ContinuousUniform(0, 5)));
        var own = model.LifeTableLimit(Breaks.At([1, 3]), IntervalRule.Custom("mine", at => 1 - (at.Events / (at.AtRisk - (0.3 * at.Censored))))).Rows[1];

        Close.To(model.LifeTableLimit(Breaks.At([1, 3]), IntervalRule.Littell(0.3)).Rows[1].Variance, own.Variance, 1e-9);
        Assert.True(own.Variance < own.ReportedVariance);
    }

    [Fact]
    public void Fixed_limits_give_what_their_empirical_distribution_does()
    {
        double[] limits = [0, 0.5, 1, 1, 2, 3, 3];
        var (model, random) = (new FixedCensorship(Unit, limits), new RandomCensorship(Unit, TimeDistribution.Discrete(limits)));

        Assert.All([0, 0.2, 1, 2.5, 3, 3.1], time => Close.To(random.Variance(time) / limits.Length, model.Variance(time), 1e-11));
        Close.To(Math.Pow(1 - Math.Exp(-2), 3), model.ChanceUndefined(2).Bound);
        Close.To(Math.Exp(-3 * Math.Exp(-2)), model.ChanceUndefined(2).SimpleBound);
        Close.To(Math.Exp(-2) * (1 - Math.Exp(-2)) / 3, model.ReducedSampleVariance(2));
    }

    [Fact]
    public void Over_all_possible_samples_the_estimates_are_unbiased_and_have_their_exact_variances()
    {
        // Five items and a supplementary one, which is known to be alive at 2, take each of their lifetimes with equal chance.
        double[] lives = [1, 3, 5];
        double[] limits = [2, 2, 2, 4, 4];
        var samples = limits.Aggregate(
            new LimitedObservation[][] { [] },
            (sofar, limit) => [.. sofar.SelectMany(items => lives.Select(life => (LimitedObservation[])[.. items, new(Math.Min(life, limit), life <= limit, limit)]))]);
        var curves = samples.Select(items => KaplanMeier.Fit(items.Select(item => item.ToObservation()))).ToArray();
        var completed = curves.SelectMany(curve => lives[1..].Select(life => curve.At(4) ?? curve.WithSupplement([new(life, true)]).At(4))).ToArray();
        var reduced = samples.Select(items => ReducedSample.Fit(items).At(4)).ToArray();
        var model = new FixedCensorship(TimeDistribution.Discrete(lives), limits);

        Close.To(1.0 / 3, completed.Average());
        Close.To(completed.Average(value => value * value) - (1.0 / 9), model.ExactVariance(4));
        Close.To(1.0 / 3, reduced.Average());
        Close.To(reduced.Average(value => value * value) - (1.0 / 9), model.ReducedSampleVariance(4));
        Close.To(2.0 / 9 / 5, model.ExactVariance(2));
        Assert.InRange(curves.Average(curve => curve.At(4) is null ? 1.0 : 0), 0.1, model.ChanceUndefined(4).Bound);
    }

    [Fact]
    public void A_seed_fixes_the_sample()
    {
        var model = new RandomCensorship(Unit, Unit);

        Assert.Equal(Simulation.Sample(model, 20, 1), Simulation.SampleWithLimits(model, 20, 1).Select(item => item.ToObservation()));
        Assert.NotEqual(Simulation.Sample(model, 20, 1), Simulation.Sample(model, 20, 2));
    }

    [Fact]
    public void Each_stand_runs_for_the_whole_duration()
    {
        var items = Simulation.WithReplacement(Unit, stands: 3, duration: 10, seed: 1);

        Assert.Equal(3, items.Count(item => !item.IsEvent));
        Assert.Equal(3, items.Count(item => item.Limit == 10));
        Close.To(30, items.Sum(item => item.Time));
    }

    [Fact]
    public void Impossible_models_are_refused() => Assert.All<(string Reason, Func<object?> Action)>(
        [
            ("negative times", () => TimeDistribution.From(new Normal(1, 1))),
            ("from 0 to 1", () => TimeDistribution.FromCumulative(time => time).At(2)),
            ("at least one", () => TimeDistribution.Discrete([])),
            ("continuous", () => TimeDistribution.ActuariallyConsistent(TimeDistribution.Discrete([1]), 1)),
            ("list the breaks", () => new RandomCensorship(Unit, Unit).LifeTableLimit(Breaks.Every(1), IntervalRule.Actuarial)),
            ("at most one", () => new FixedCensorship(Unit, [1, 2, 3]).ExactVariance(3)),
            ("never censored", () => Simulation.Sample(new(TimeDistribution.Never, TimeDistribution.Never), 1, 1)),
            ("no limit", () => Simulation.SampleWithLimits(new(Unit, TimeDistribution.Never), 1, 1)),
            ("size is 0", () => Simulation.Sample(new(Unit, Unit), 0, 1)),
            ("tied events", () => ProductLimitTheory.CumulativeHazardGap(Samples.Table("1 1 2"), 1)),
            ("late entry", () => ProductLimitTheory.CumulativeHazardGap(Samples.Table("(1,2]"), 1)),
            ("survival is 0", () => ProductLimitTheory.ProportionalLossVariance(0, 1, 1)),
        ],
        refused => Assert.Contains(refused.Reason, Assert.Throws<InvalidInputException>(refused.Action).Message));
}
