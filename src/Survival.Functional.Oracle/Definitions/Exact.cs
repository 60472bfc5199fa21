using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>Estimators as their papers define them, in rational arithmetic. They share no computation with the core library.</summary>
/// <remarks>A time or a weight stands for its shortest decimal, so 0.1 is 1/10. Weights are frequencies. Equations are Kaplan and Meier's (1958).</remarks>
public static partial class Exact
{
    /// <summary>The product-limit curve Π (n − δ)/n over the times of death (equation 2b).</summary>
    public static ExactCurve ProductLimit(IEnumerable<Observation> observations) => Estimates(observations).Curve;

    /// <summary>The product-limit curve with Greenwood's variance, the Nelson–Aalen hazard and restricted means.</summary>
    public static ExactEstimates Estimates(IEnumerable<Observation> observations) => new(ExactSample.Of(observations));

    /// <summary>The product-limit curve Π (N − r)/(N − r + 1) over the ranks r of the deaths (equation 2c).</summary>
    /// <remarks>N counts those who have entered so far. Ranks need a row per item, so weights are refused.</remarks>
    public static ExactCurve ProductLimitByRanks(IEnumerable<Observation> observations)
    {
        var sample = ExactSample.Of(observations);
        var (survival, steps) = (Fraction.One, new SortedDictionary<double, Fraction>());
        foreach (var (r, item) in sample.Items.Select((item, index) => (index + 1, item)))
        {
            if (item.Weight != 1)
            {
                throw Require.Refusal($"Ranks need a row per item, but {item} has a weight; repeat the row instead.");
            }

            if (item.IsEvent)
            {
                var N = sample.Items.Count(other => other.Entry == 0 || other.Entry < item.Time);
                steps[item.Time] = survival *= new Fraction(N - r, N - r + 1);
            }
        }

        return new(sample, steps.Select(step => new ExactStep(step.Key, step.Value)));
    }
}
