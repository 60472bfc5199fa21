using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class QuantileProperties
{
    [Theorem(500)]
    public void Quantile_limits_are_where_the_pointwise_limits_first_reach_the_level(WeightedSample sample, LimitScale scale, byte share, byte confidence)
    {
        var curve = KaplanMeier.Fit(EventTable.From(sample.Append(new(1, true))), new((confidence + 1) / 257.0, scale));
        var probability = (share + 1) / 257.0;
        var quantile = curve.Quantile(probability);

        Assert.Equal(curve.Steps.FirstOrDefault(step => step.Estimate.Lower <= 1 - probability)?.Time, quantile.Lower);
        Assert.Equal(curve.Steps.FirstOrDefault(step => step.Estimate.Upper <= 1 - probability)?.Time, quantile.Upper);
    }
}
