using static Survival.Functional.ParametricFamily;
using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

public class ParametricCases
{
    [Theory]
    [InlineData("exponential", 3.6860978112, -1.5266135618, 1, -108.52404954)]
    [InlineData("weibull", 3.5156869465, -1.2673345874, 0.73219440408, -106.57949158)]
    [InlineData("log-normal", 3.1719677022, -1.346846682, 0.92386877982, -106.70462235)]
    [InlineData("log-logistic", 3.1581539633, -1.2654633849, 0.5465533304, -107.66141716)]
    public void The_leukemia_trial_as_survreg_fits_it(string family, double intercept, double slope, double sigma, double logLikelihood)
    {
        var fit = Parametric.Fit(Leukemia, All.Single(each => each.Name == family));
        Close.To(intercept, fit["(intercept)"].Estimate, 1e-9);
        Close.To(slope, fit["arm=placebo"].Estimate, 1e-9);
        Close.To(sigma, fit.Coefficients.ElementAtOrDefault(2)?.Ratio ?? 1, 1e-9);
        Close.To(logLikelihood, fit.LogLikelihood, 1e-10);
    }

    [Fact]
    public void A_Weibull_fit_has_hazard_ratios_and_others_do_not()
    {
        var fit = Parametric.Fit(Leukemia, Weibull);
        var (treated, placebo) = (fit.Predict(Subject.Empty.With("arm", "6-MP")), fit.Predict(Subject.Empty.With("arm", "placebo")));
        var (beta, sigma, covariance) = (fit["arm=placebo"].Estimate, fit["log(scale)"].Ratio!.Value, fit.Covariance);
        var variance = (covariance[1][1] - (2 * beta * covariance[1][2]) + (beta * beta * covariance[2][2])) / (sigma * sigma);
        fit.HazardRatios().Coefficients[0].Is(Math.Log(placebo.HazardAt(7)!.Value / treated.HazardAt(7)!.Value), Math.Sqrt(variance!.Value));
        Refused.With("not proportional", Parametric.Fit(Leukemia, LogNormal).HazardRatios);
    }

    [Fact]
    public void Nearly_all_suspended()
    {
        var curve = Parametric.Fit(Samples.Parse("100 250 400 500+×1000000"), Weibull).Baseline();
        Close.To(1.1877770594, curve.Parameter("shape")!.Value, 1e-9);
        Close.To(22321887.143, curve.Parameter("scale")!.Value, 1e-8);
    }

    [Fact]
    public void Four_intervals_as_survreg_fits_them()
    {
        var fit = Parametric.Fit(Intervals((0, 2), (2, 4), (3, 5), (6, null)), Weibull);
        Close.To(1.4307523075, fit.Baseline().Parameter("shape")!.Value, 1e-9);
        Close.To(4.5476700724, fit.Baseline().Parameter("scale")!.Value, 1e-9);
        Close.To(-5.373439838, fit.LogLikelihood, 1e-9);
    }

    // An exponential time has no memory, so entering at 1 is the same as starting the clock then.
    [Fact]
    public void Intervals_may_enter_late()
    {
        var late = Intervals((null, 3), (3, 5), (4, 6), (7, null)).With("entry", [1, 1, 1, 1]).WithEntry("entry");
        Close.To(Parametric.Fit(Intervals((0, 2), (2, 4), (3, 5), (6, null)), Exponential).LogLikelihood, Parametric.Fit(late, Exponential).LogLikelihood);
        Assert.DoesNotContain("Turnbull", Parametric.Fit(late, Exponential).ToChart().ToSvg(), StringComparison.Ordinal);
        Refused.With("Row 2", () => Intervals((0, 2), (2, 4)).With("entry", [0, 3]).WithEntry("entry"));
    }

    [Fact]
    public void An_event_at_time_0_is_refused_by_row_and_a_censoring_there_adds_nothing()
    {
        Refused.With("Row 2: the event is at time 0", () => Parametric.Fit(Samples.Parse("1 0 3"), Weibull));
        Assert.Equal(Parametric.Fit(Samples.Parse("1 2 3+"), Weibull).Coefficients, Parametric.Fit(Samples.Parse("0+ 1 2 3+"), Weibull).Coefficients);
    }

    [Fact]
    public void A_likelihood_with_no_maximum_is_refused_by_name() => Assert.All(All.Skip(1), family =>
    {
        Refused.With("no events", () => Parametric.Fit(Samples.Parse("1+ 2+"), family));
        Refused.With("all events being at one time, 5", () => Parametric.Fit(Samples.Parse("2+ 5 5 5+"), family));
        Refused.With("all events being at one time", () => Parametric.Fit(Intervals((1, 4), (2, 5), (3, null)), family));
        Refused.With("ever seen free", () => Parametric.Fit(Intervals((0, 1), (0, 2)), family));
        Refused.With("foretell the times", () => Parametric.Fit(Of("1 1 3 3", 0, 0, 1, 1), family));
        Refused.With("does not rise with time", () => Parametric.Fit(Intervals((0, 1), (0, 1), (1, null), (0, 2), (2, null), (2, null)), family));
    });

    [Fact]
    public void A_ranking_leaves_out_what_cannot_be_fitted_and_says_so()
    {
        var ranking = Parametric.Compare(Of("5 5"));
        Assert.Equal(Exponential, Assert.Single(ranking.Models).Family);
        Assert.Equal(["not-fitted", "not-fitted", "not-fitted"], ranking.Codes());
        Assert.Equal([Weibull, LogNormal, Exponential, LogLogistic], Parametric.Compare(Leukemia).Models.Select(model => model.Family));
        Close.To((2 * 106.57949158) + (3 * Math.Log(42)), Parametric.Compare(Leukemia).Models[0].Bic, 1e-10);
    }

    [Fact]
    public void A_level_with_no_events_has_no_estimate_and_leaves_the_others_theirs() => Assert.All(All, family =>
    {
        var sample = Of("1 2 3 4 5 6+ 2.5+ 7+ 1+ 1+ 2+ 3+ 4+ 5+").With("g", "abababcccccccc");
        var (fit, without) = (Parametric.Fit(sample, family), Parametric.Fit(Of("1 2 3 4 5 6+").With("g", "ababab"), family));
        Assert.Equal(["no-finite-maximum"], fit.Codes());
        Assert.All(without.Coefficients, expected => fit[expected.Term].Is(expected.Estimate, expected.StandardError, 1e-7));
        Assert.Equal(["log(scale)"], Parametric.Fit(sample.WithReference("g", "c"), Weibull).Coefficients.Where(each => each.HasEstimate).Select(each => each.Term));
        Refused.With("\"g=c\"", fit.ToPredictor);
    });

    [Theory]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e-200)]
    [InlineData(0, 1e200)]
    public void Units_only_rescale_the_fit(double shift, double unit)
    {
        double[] x = [1, 1, 0, 1, 0, 0];
        var (plain, scaled) = (Of("1 2 3 4 5 6+", x), Of(Samples.Parse("1 2 3 4 5 6+").Select(row => row with { Time = row.Time * unit })).With("x", x.Select(value => value + shift)));
        var (expected, actual) = (Parametric.Fit(plain, Weibull).Predict(Subject.Empty.With("x", 1)), Parametric.Fit(scaled, Weibull).Predict(Subject.Empty.With("x", 1 + shift)));
        Close.To(expected.Quantile(0.1)!.Lower, actual.Quantile(0.1)!.Lower / unit, 1e-9);
    }

    [Fact]
    public void The_mean_is_the_limit_of_the_restricted_mean_unless_it_is_infinite()
    {
        Assert.All(All.Select(family => Parametric.Fit(Samples.Parse("8 9 10 11 13 14+"), family).Baseline()), curve =>
        {
            Close.To(curve.Mean()!.Value, curve.RestrictedMean(1e8)!.Value, 1e-9);
            Close.To(curve.Mean()!.StandardError, curve.RestrictedMean(1e8)!.StandardError, 1e-8);
        });
        Assert.Null(Parametric.Fit(Samples.Parse("0.01 1 100 10000"), LogLogistic).Baseline().Mean());
    }

    // With d events in a total time T, twice the fall of the log-likelihood at the rate r is 2 (rT − d − d ln(rT/d)).
    [Fact]
    public void Likelihood_ratio_limits_are_where_the_likelihood_has_fallen_enough()
    {
        var rate = Parametric.Fit(Samples.Parse("1 2 7+"), Exponential).Baseline(LimitMethod.LikelihoodRatio).Parameter("rate")!;
        Assert.All([rate.Lower!.Value, rate.Upper!.Value], limit => Close.To(3.841458820694124, 2 * ((10 * limit) - 2 - (2 * Math.Log(5 * limit))), 1e-8));
        Assert.All(All, family => Assert.NotNull(Parametric.Fit(Samples.Parse("1 2 7+"), family).Baseline(LimitMethod.LikelihoodRatio).Quantile(0.1)!.Upper));
        Refused.With("without covariates", () => Parametric.Fit(Leukemia, Weibull).Baseline(LimitMethod.LikelihoodRatio));
    }

    [Fact]
    public void A_table_takes_another_level()
    {
        // 21 events give ln(rate) the standard error 1/√21.
        var fit = Parametric.Fit(Samples.Leukemia["placebo"], ParametricFamily.Exponential, RegressionOptions.Default.WithConfidence(new(0.9)));
        Close.To(21 / 182.0 * Math.Exp(1.6448536269514722 / Math.Sqrt(21)), fit.Baseline().Parameter("rate")!.Upper, 1e-9);
    }

    [Fact]
    public void A_fit_is_a_distribution_and_a_test_on_its_own_data_warns()
    {
        var fitted = Parametric.Fit(Leukemia, Weibull).Predict(Subject.Empty.With("arm", "placebo"));
        var drawn = Simulation.Sample(new RandomCensorship(fitted.ToDistribution(), TimeDistribution.Never), 4000, seed: 1);
        Assert.InRange(fitted.Parameter("shape")!.Value, Parametric.Fit(drawn, Weibull).Baseline().Parameter("shape")!.Lower!.Value, Parametric.Fit(drawn, Weibull).Baseline().Parameter("shape")!.Upper!.Value);
        Assert.Empty(KolmogorovSmirnov.Test(drawn, fitted.ToDistribution()).Notices);
        Assert.Equal(["fitted-to-same-data"], KolmogorovSmirnov.Test(Samples.Leukemia["placebo"], fitted.ToDistribution()).Codes());
        Assert.EndsWith("p < 1e-300", KolmogorovSmirnov.Test(drawn, TimeDistribution.MidpointConsistent(100)).ToHeadline(), StringComparison.Ordinal);
    }

    [Fact]
    public void Distributions_and_censorship_models_are_equal_by_value()
    {
        static double Halving(double time) => Math.Pow(2, -time);
        static object[] Models() =>
        [
            .. new[] { 1.0, 2.0 }.SelectMany(value => new[]
            {
                TimeDistribution.From(new MathNet.Numerics.Distributions.Exponential(value)),
                TimeDistribution.From(new MathNet.Numerics.Distributions.Weibull(2, value)),
                TimeDistribution.From(new MathNet.Numerics.Distributions.LogNormal(2, value)),
                TimeDistribution.From(new MathNet.Numerics.Distributions.ContinuousUniform(0, value)),
                TimeDistribution.Discrete([value, 3]),
                TimeDistribution.MidpointConsistent(value),
                TimeDistribution.ActuariallyConsistent(TimeDistribution.MidpointConsistent(value), 1),
            }),
            TimeDistribution.FromSurvival(Halving),
            TimeDistribution.FromCumulative(Halving),
            .. ParametricFamily.All.Select(family => Parametric.Fit(Leukemia, family).Baseline().ToDistribution()),
            new RandomCensorship(TimeDistribution.MidpointConsistent(1), TimeDistribution.Never),
            new RandomCensorship(TimeDistribution.MidpointConsistent(1), TimeDistribution.Discrete([1])),
            new FixedCensorship(TimeDistribution.MidpointConsistent(1), [1]),
            new FixedCensorship(TimeDistribution.MidpointConsistent(1), [2]),
        ];

        var (first, second) = (Models(), Models());
        Assert.All(first.Index(), model => Assert.Equal([model.Index], second.Index().Where(other => other.Item.Equals(model.Item)).Select(other => other.Index)));
        Assert.Equal(first.Select(model => model.GetHashCode()), second.Select(model => model.GetHashCode()));
    }

    [Fact]
    public void What_belongs_to_Cox_models_is_refused()
    {
        Refused.With("no strata", () => Parametric.Fit(Leukemia.WithStrata("arm"), Weibull));
        Refused.With("Firth", () => Parametric.Fit(Leukemia, Weibull, Firth));
        Refused.With("parametric model", () => Cox.Fit(Intervals((0, 2), (2, 4))));
    }

    private static RegressionSample<(double?, double?)> Intervals(params (double? Left, double? Right)[] ends) => RegressionSample.FromIntervals(ends, end => new(end.Left, end.Right));
}
