using static Survival.Functional.Tests.Samples;

namespace Survival.Functional.Tests;

public class HazardCases
{
    [Fact]
    public void The_hazard_is_a_step_function_up_to_the_last_time()
    {
        var hazard = NelsonAalen.Fit(Parse("1 2+ 3 (1.5,3] 4"));
        Assert.Equal([0, 0.25, 0.25, 0.25 + (2.0 / 3) + 1, null], new[] { 0.5, 1, 2.5, 4, 5 }.Select(hazard.At));
        Assert.Equal(new Estimate(0, 0, 0, 0), hazard.EstimateAt(0));
        Assert.Equal([1, 2, 3, 4], hazard.Steps.Select(step => step.Time));
        Close.To(Math.Exp(-0.25), hazard.SurvivalAt(1)?.Value);
        Close.To(Math.Exp(-0.25) / 4, hazard.SurvivalAt(1)?.StandardError);
        Close.To(Math.Exp(-hazard.EstimateAt(1)!.Upper!.Value), hazard.SurvivalAt(1)?.Lower);
        Assert.Null(hazard.SurvivalAt(5));
        Assert.StartsWith("time,at_risk,events,censored,cum_hazard,std_err,lower,upper\n1,4,1,0,0.25,0.25,0.035", hazard.ToTable().ToCsv(), StringComparison.Ordinal);
        Assert.StartsWith("Nelson–Aalen cumulative hazard: 5 items, 4 events, 95% limits\n", hazard.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_variance_does_not_overflow() =>
        Close.To(1, NelsonAalen.Fit(EventTable.FromCounts([new(1, 1, 2_999_999)])).EstimateAt(1)?.Variance * 9e12);

    [Fact]
    public void Greenwoods_sum_is_an_option_and_is_undefined_when_all_have_died()
    {
        var hazard = NelsonAalen.Fit(Table("1 2 3"), HazardVariance.Greenwood, Confidence.Default);
        Close.To((1.0 / 6) + (1.0 / 2), hazard.EstimateAt(2)?.Variance);
        Assert.Equal(new Estimate((1.0 / 3) + 0.5 + 1, null, null, null), hazard.EstimateAt(3));
        Refused.With("HazardVariance", () => NelsonAalen.Fit(Table("1"), (HazardVariance)4, Confidence.Default));
    }

    [Fact]
    public void Minus_log_survival_has_Greenwoods_sum_as_its_variance()
    {
        var curve = Curve("1 2 3");
        Close.To(Math.Log(3), curve.MinusLogAt(2)?.Value);
        Close.To((1.0 / 6) + (1.0 / 2), curve.MinusLogAt(2)?.Variance);
        Assert.Equal(new Estimate(0, 0, 0, 0), curve.MinusLogAt(0));
        Assert.Null(curve.MinusLogAt(3));
    }

    [Fact]
    public void Hazards_are_equal_by_value()
    {
        var hazard = NelsonAalen.Fit(Leukemia)["placebo"];
        var table = Leukemia["placebo"];
        Assert.Equal((hazard, hazard.GetHashCode()), (NelsonAalen.Fit(table), NelsonAalen.Fit(table).GetHashCode()));
        Assert.All(
            [NelsonAalen.Fit(Table("1")), NelsonAalen.Fit(table, new(0.9)), NelsonAalen.Fit(table, HazardVariance.Greenwood, Confidence.Default), null],
            other => Assert.False(hazard.Equals(other)));
    }
}
