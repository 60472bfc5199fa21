using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class PseudoValueProperties
{
    [Theorem(100)]
    public void Fast_pseudo_values_equal_the_naive_loop(WeightedSample sample)
    {
        var whole = KaplanMeier.Fit(sample);
        var size = whole.EventTable.Size;
        var without = sample.Select((_, left) => size == 1
            ? whole
            : KaplanMeier.Fit(sample.Select((item, row) => row == left ? item with { Weight = item.Weight - 1 } : item)).WithTail(Tail.CarryForward)).ToArray();

        foreach (var time in new[] { 0, sample[0].Time, sample[^1].Time + 0.25, whole.LastTime }.Where(time => whole.At(time) is not null))
        {
            void Check(PseudoSample fast, Func<SurvivalCurve, double?> estimate) =>
                Assert.All(without, (curve, row) => Close.To((size * estimate(whole)) - ((size - 1) * estimate(curve)), fast.Values[row], 1e-9));

            Check(PseudoValues.SurvivalAt(sample, time), curve => curve.At(time));
            Check(PseudoValues.RestrictedMean(sample, time), curve => curve.RestrictedMean(time)?.Mean.Value);
        }
    }
}
