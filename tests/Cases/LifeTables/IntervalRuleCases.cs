namespace Survival.Functional.Tests;

public sealed class IntervalRuleCases
{
    private static readonly IntervalCounts Ten = new(0, 2, 10, 2, 4) { MeanEventAge = 1.5, MeanCensoringAge = 1, EventsDue = 1 };

    [Fact]
    public void Each_rule_gives_its_formula_and_its_effective_number()
    {
        // With these ages c is 3/4.
        var geometric = Math.Pow(4.0 / 6, 0.75) * Math.Pow(0.8, 0.25);
        (IntervalRule Rule, double P, double? Effective)[] expected =
        [
            (IntervalRule.DeathsFirst, 0.8, 10), (IntervalRule.LossesFirst, 4.0 / 6, 6), (IntervalRule.Actuarial, 0.75, 8), (IntervalRule.Littell(0.25), 7.0 / 9, 9),
            (IntervalRule.JointRisk, Math.Cbrt(0.4), null), (IntervalRule.ConstantHazard, Math.Exp(-2 / 7.5), null), (IntervalRule.MeanAgeRatio, 5.0 / 7, 7),
            (IntervalRule.MeanAgeGeometric, geometric, null), (IntervalRule.ReducedSample, 0.8, 5), (IntervalRule.AdjustedProductLimit, 1 - (2.0 * (48 + 16) / 480), 10),
            (IntervalRule.Custom("half", _ => 0.5), 0.5, 4),
        ];
        foreach (var (rule, p, effective) in expected)
        {
            var row = LifeTable.Fit([Ten], rule).Rows[0];
            Close.To(p, row.Survival?.Value, what: rule.Name);
            Close.To(effective ?? 2 / (1 - p), row.EffectiveAtRisk, what: rule.Name);
            Close.To(p * (1 - p) / row.EffectiveAtRisk, row.Survival?.Variance, what: rule.Name);
        }
    }

    [Fact]
    public void Breslow_and_Crowleys_variance_is_equation_5_7() => Close.To(
        (0.25 - (0.0625 * 9 / 8)) / 8, LifeTable.Fit([Ten], IntervalRule.Actuarial.WithVariance(LifeTableVariance.BreslowCrowley)).Rows[0].Survival?.Variance);

    [Fact]
    public void The_diagnostics_are_equations_4e_to_4i()
    {
        var row = LifeTable.Fit([Ten]).Rows[0];

        Assert.Equal(new Bounds(4.0 / 6, 0.8), row.Bounds);
        Close.To(8.0 / 196, row.Grouping?.SamplingVariance);
        Close.To(32.0 / 196, row.Grouping?.Range);
        Close.To(32.0 * 7 / (3 * 196 * 196), row.Grouping?.GroupingVariance);
        Close.To(32.0 / 196, row.Grouping?.RangeRatio);
        Close.To(28.0 / (3 * 196), row.Grouping?.VarianceRatio);
        Assert.Equal("coarse-intervals", Assert.Single(LifeTable.Fit([new IntervalCounts(0, 1, 100, 30, 40)]).Notices).Code);
    }

    [Fact]
    public void The_constant_hazard_rule_can_leave_the_bounds()
    {
        var row = LifeTable.Fit(Samples.Parse("0.99 5+"), Breaks.At([1]), IntervalRule.ConstantHazard).Rows[0];

        Close.To(Math.Exp(-1 / 1.99), row.Survival?.Value);
        Assert.Equal(new Bounds(0.5, 0.5), row.Bounds);
    }

    [Fact]
    public void Only_the_adjusted_rule_drops_to_zero_when_all_are_lost()
    {
        var lost = new IntervalCounts(0, 1, 3, 0, 3);
        IntervalRule[] others =
        [
            IntervalRule.Actuarial, IntervalRule.DeathsFirst, IntervalRule.LossesFirst, IntervalRule.JointRisk, IntervalRule.ConstantHazard,
            IntervalRule.MeanAgeRatio, IntervalRule.MeanAgeGeometric, IntervalRule.ReducedSample, IntervalRule.Custom("never asked", _ => double.NaN),
        ];
        var adjusted = LifeTable.Fit([lost], IntervalRule.AdjustedProductLimit);

        Assert.All(others, rule => Assert.Equal(new Estimate(1, 0, 1, 1), LifeTable.Fit([lost], rule).EstimateAt(1)));
        Assert.Equal(new Estimate(0, 0, null, null), adjusted.EstimateAt(1));
        Assert.Equal("forced-to-zero", Assert.Single(adjusted.Notices).Code);
    }

    [Fact]
    public void One_event_in_a_trillion_keeps_its_digits() => Assert.All(
        [IntervalRule.Actuarial, IntervalRule.JointRisk, IntervalRule.AdjustedProductLimit],
        rule => Close.To(1, 1e12 * LifeTable.Fit([new IntervalCounts(0, 1, 1e12, 1, 1)], rule).Rows[0].Hazard?.Value, 1e-10, rule.Name));

    [Fact]
    public void The_reduced_sample_rule_uses_only_items_observable_to_the_end()
    {
        LimitedObservation[] items = [new(0.5, true, 0.8), new(0.6, true, 1), new(0.7, false, 0.7), new(1, false, 1), new(1.2, true, 1.9), new(1.5, false, 1.5)];
        var table = LifeTable.Fit(items, Breaks.Every(1), IntervalRule.ReducedSample);

        Assert.Equal((0.75, null), (table.At(1), table.At(2)));
        Assert.Equal("no-reduced-sample", Assert.Single(table.Notices).Code);
    }

    [Fact]
    public void A_rule_says_what_it_lacks()
    {
        static string Refusal(Func<object> action) => Assert.Throws<InvalidInputException>(action).Message;
        IntervalCounts[] bare = [new(0, 2, 10, 2, 4)];

        Assert.Contains("constant-hazard rule needs the mean ages", Refusal(() => LifeTable.Fit(bare, IntervalRule.ConstantHazard)));
        Assert.Contains("from 0 to 2", Refusal(() => LifeTable.Fit([bare[0] with { MeanEventAge = 1 }], IntervalRule.MeanAgeRatio)));
        Assert.Contains("needs observation limits", Refusal(() => LifeTable.Fit(Samples.Table464, Breaks.Every(5), IntervalRule.ReducedSample)));
        Assert.Contains("gives 1.5", Refusal(() => LifeTable.Fit(bare, IntervalRule.Custom("mine", _ => 1.5))));
        Assert.Contains("no Breslow–Crowley variance", Refusal(() => IntervalRule.JointRisk.WithVariance(LifeTableVariance.BreslowCrowley)));
        Assert.Contains("from 0 to 1", Refusal(() => IntervalRule.Littell(double.NaN)));
    }
}
