using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class BandProperties
{
    [Theorem(50)]
    public void A_band_holds_the_pointwise_limits_and_stays_possible(HardSample sample, BandMethod method, LimitScale scale)
    {
        var curve = KaplanMeier.Fit(EventTable.From(sample), new(0.9, scale));
        Assert.All(curve.Band(method).Steps, step =>
        {
            var pointwise = curve.EstimateAt(step.Time)!;
            Assert.InRange(step.Estimate.Lower ?? -1, 0, (pointwise.Lower ?? 1) + 1e-9);
            Assert.InRange(step.Estimate.Upper ?? -1, (pointwise.Upper ?? 0) - 1e-9, 1);
        });
    }

    [Theorem(50)]
    public void A_smoothed_hazard_is_finite_and_not_negative(HardSample sample)
    {
        if (EventTable.From(sample) is { LastTime: > 0 } table)
        {
            Assert.All(KernelHazard.Fit(table).Points, point => Assert.InRange(point.Estimate?.Value ?? 0, 0, double.MaxValue));
        }
    }
}
