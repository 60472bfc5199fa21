using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>The suite can fail: each wrong estimator is caught, and shrunk to the smallest sample that shows its mistake.</summary>
public class CheckerTests
{
    private static readonly CheckSettings Everything = new() { Excluded = SampleFeatures.None, Samples = 300 };

    [Theory]
    [InlineData(Mistake.CensoringsBeforeEvents, "on 1 1+ at 1: expected 1/2, got 0")]
    [InlineData(Mistake.AtRiskOffByOne, "on 1 at 1: expected 0, got 0.5")]
    [InlineData(Mistake.TimeZeroDropped, "on 0 at 0: expected 0, got 1")]
    [InlineData(Mistake.EntrantsCountedEarly, "on 1 (1,2] at 1: expected 0, got 0.5")]
    public void A_wrong_curve_is_caught_and_shrunk(Mistake mistake, string smallest) => Assert.All([1, 2, 3], seed =>
        Assert.Equal(smallest, Checker.Check(Quantity.Survival, new TextbookEstimator(mistake).Survival, Everything with { Seed = seed }).Counterexample?.ToString()));

    [Fact]
    public void Overflow_in_Greenwoods_formula_is_caught_and_shrunk_to_the_first_product_past_32_bits()
    {
        var wholeWeights = Everything with { Excluded = SampleFeatures.FractionalWeights };
        var sample = Checker.Check(Quantity.SurvivalVariance, new TextbookEstimator(Mistake.OverflowInGreenwood).Variance, wholeWeights).Counterexample!.Sample;
        Assert.Equal(2, sample.Count);
        var (n, survivors) = (sample.Sum(item => item.Weight), sample[1].Weight);
        Assert.True(n * survivors > int.MaxValue && (n - 1) * (survivors - 1) <= int.MaxValue, sample.ToString());
    }

    [Fact]
    public void A_tolerance_that_merges_real_times_is_caught_unless_extreme_times_are_excluded()
    {
        var estimator = new TextbookEstimator(Mistake.NearTimesMerged);
        Assert.Equal(2, Checker.Check(Quantity.Survival, estimator.Survival).Counterexample?.Sample.Count);
        Passes(Checker.Check(Quantity.Survival, estimator.Survival, Everything with { Excluded = SampleFeatures.ExtremeTimes }));
    }

    [Fact]
    public void The_same_estimator_without_a_mistake_passes()
    {
        Passes(Checker.Check(Quantity.Survival, new TextbookEstimator(Mistake.None).Survival, Everything));
        Passes(Checker.Check(Quantity.SurvivalVariance, new TextbookEstimator(Mistake.None).Variance, Everything));
    }

    [Theory]
    [InlineData(Quantity.Survival)]
    [InlineData(Quantity.SurvivalVariance)]
    [InlineData(Quantity.CumulativeHazard)]
    [InlineData(Quantity.CumulativeHazardVariance)]
    [InlineData(Quantity.RestrictedMean)]
    [InlineData(Quantity.RestrictedMeanVariance)]
    [InlineData(Quantity.Quantile)]
    public void The_core_passes_and_one_millionth_more_fails(Quantity quantity)
    {
        double? Core(Observation[] sample, double at) => quantity switch
        {
            Quantity.Survival => KaplanMeier.Fit(sample).At(at),
            Quantity.SurvivalVariance => KaplanMeier.Fit(sample).EstimateAt(at)?.Variance,
            Quantity.CumulativeHazard => NelsonAalen.Fit(sample).At(at),
            Quantity.CumulativeHazardVariance => NelsonAalen.Fit(sample).EstimateAt(at)?.Variance,
            Quantity.RestrictedMean => KaplanMeier.Fit(sample).RestrictedMean(at)?.Mean.Value,
            Quantity.RestrictedMeanVariance => KaplanMeier.Fit(sample).RestrictedMean(at)?.Mean.Variance,
            _ => KaplanMeier.Fit(sample).Quantile(at).Value,
        };

        Passes(Checker.Check(quantity, Core, Everything with { Samples = 150 }));
        Assert.False(Checker.Check(quantity, (sample, at) => Core(sample, at) * 1.000001).Passed);
    }

    [Fact]
    public void A_quantile_must_be_defined_exactly_when_it_is_reached()
    {
        static double? Lowest(Observation[] sample, double probability) => KaplanMeier.Fit(sample).Quantile(probability, QuantileRule.Lowest).Value;
        Passes(Checker.Check(Quantity.Quantile, Lowest, Everything));
        Assert.Equal("on 1+ at 0.5: expected undefined, got 1", Checker.Check(Quantity.Quantile, (sample, p) => Lowest(sample, p) ?? sample.Max(item => item.Time)).Counterexample?.ToString());
        Assert.Equal("on 1 1+ at 0.5: expected 1, got no finite value", Checker.Check(Quantity.Quantile, (sample, p) => Lowest(sample, p + 1e-12)).Counterexample?.ToString());
    }

    [Fact]
    public void An_exception_or_NaN_is_a_failure_like_any_other()
    {
        var thrown = Checker.Check(Quantity.Survival, (sample, time) => sample.Length < 3 ? KaplanMeier.Fit(sample).At(time) : throw new InvalidOperationException("Too long."));
        Assert.StartsWith("Survival failed on 1 1 1 at 1: expected 0, got InvalidOperationException: Too long.\ntime", thrown.ToString(), StringComparison.Ordinal);
        Assert.False(Checker.Check(Quantity.Survival, (_, _) => double.NaN).Passed);
    }

    [Fact]
    public void Excluded_features_never_reach_the_estimator_not_even_by_shrinking()
    {
        const SampleFeatures Excluded = SampleFeatures.TiedEvents | SampleFeatures.OneRow | SampleFeatures.LateEntry;
        var seen = SampleFeatures.None;
        var outcome = Checker.Check(Quantity.Survival, (sample, _) => (double)(seen |= new HardSample(sample).Features) + 2, new() { Excluded = Excluded });
        Assert.Equal((SampleFeatures.None, "[1, 2]"), (seen & Excluded, outcome.Counterexample?.Sample.ToString()));
    }

    [Fact]
    public void Settings_that_would_check_nothing_are_refused() => Assert.All(
        [new CheckSettings { Samples = 0 }, new CheckSettings { Tolerance = double.NaN }],
        settings => Assert.Throws<InvalidInputException>(() => Checker.Check(Quantity.Survival, (_, _) => 0, settings)));

    private static void Passes(CheckOutcome outcome) => Assert.True(outcome.Passed && outcome.Samples >= 150, outcome.Headline);
}
