namespace Survival.Functional.Tests;

public class PseudoValueCases
{
    [Fact]
    public void Values_come_in_the_order_of_the_rows()
    {
        var values = PseudoValues.RestrictedMean(Samples.Parse("3 9×0 1 8"), 5).Values;
        Assert.All<double?>([3, null, 1, 5], (expected, row) => Close.To(expected, values[row]));
    }

    [Fact]
    public void A_huge_sample_loses_no_digits()
    {
        var values = PseudoValues.SurvivalAt(Samples.Parse("1×1e14 2×3e14 3×7e14"), 2).Values;
        Assert.All<double>([0, 0, 1], (expected, row) => Close.To(expected, values[row]));
    }

    [Fact]
    public void A_curve_that_needs_its_last_item_gets_a_notice()
    {
        Assert.Equal("carried-forward", Assert.Single(PseudoValues.SurvivalAt(Samples.Parse("1 2+ 4"), 3).Notices).Code);
        Assert.Empty(PseudoValues.SurvivalAt(Samples.Parse("1 2+ 4"), 2).Notices);
    }

    [Fact]
    public void Equal_samples_are_equal() => Assert.Equal(PseudoValues.SurvivalAt(Samples.Table464, 6), PseudoValues.SurvivalAt(Samples.Table464, 6));

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Refused.With("the largest usable limit is 2", () => PseudoValues.RestrictedMean(Samples.Parse("1 2+"), 3));
        Refused.With("Row 2: the entry is 1", () => PseudoValues.SurvivalAt(Samples.Parse("1 (1,2]"), 1));
        Refused.With("Row 1: the weight is 0.5", () => PseudoValues.SurvivalAt(Samples.Parse("1×0.5 2"), 1));
        Refused.With("time is NaN", () => PseudoValues.SurvivalAt(Samples.Parse("1 2"), double.NaN));
        Refused.With("empty", () => PseudoValues.SurvivalAt([], 1));
    }
}
