using Fractions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>The floating-point core stays within a derived distance of the exact result. The comparison itself is in fractions.</summary>
/// <remarks>After r roundings of u = 2⁻⁵³ each, in products or in sums of one sign, the relative error is at most γ(r) = ru/(1 − ru).</remarks>
public class RoundingTheorems
{
    private static readonly Fraction Unit = Rational.AsStored(Math.ScaleB(1, -53));

    // Near the least normal number a rounding error is absolute, 2⁻¹⁰⁷⁵ a time.
    private static readonly Fraction Underflow = Rational.AsStored(Math.ScaleB(1, -1064));

    [Theorem(300)]
    public void With_whole_weights_the_error_grows_only_with_the_number_of_event_times(HardSample any)
    {
        var sample = any.Select(item => item with { Weight = Math.Ceiling(item.Weight) }).ToArray();
        var (exact, curve, hazard) = (AsStored(sample), KaplanMeier.Fit(sample), NelsonAalen.Fit(sample));
        Assert.Equal(
            exact.Rows.Select(row => (row.Time, row.AtRisk.Nearest(), row.Deaths.Nearest(), row.Losses.Nearest())),
            curve.Steps.Select(step => (step.Time, step.AtRisk, step.Events, step.Censored)));

        foreach (var time in Exactly.TimesAround(sample))
        {
            var k = exact.Curve.Steps.Count(step => step.Time <= time);

            // S: a division and a product per step. Its variance: S twice, k + 1 for the sum U, and twice a root and a product.
            Within(exact.SurvivalAt(time), curve.EstimateAt(time), 2 * k, (5 * k) + 5);

            // H: one division and k − 1 additions reach a term. Its variance: one division more, and twice a root.
            Within(exact.CumulativeHazardAt(time), hazard.EstimateAt(time), k, k + 3);
        }
    }

    [Theorem]
    public void The_restricted_mean_is_as_accurate_at_any_magnitude(HardSample any, byte choice)
    {
        var sample = any.Select(item => item with { Weight = Math.Ceiling(item.Weight) }).ToArray();
        var (exact, curve, times) = (AsStored(sample), KaplanMeier.Fit(sample), Exactly.TimesAround(sample));
        foreach (var limit in new[] { times[choice % times.Length], curve.LastTime })
        {
            // An area: S, a difference, a product, 2 for a compensated sum, and an addition.
            // Its variance: two scaled areas, 5 for the other factors, k additions, and twice a root and a product.
            var k = exact.Curve.Steps.Count(step => step.Time <= limit);
            Within(exact.RestrictedMean(limit), curve.RestrictedMean(limit)?.Mean, (2 * k) + 5, (5 * k) + 19);
        }
    }

    // A count is a signed sum of N weights, so it is off by at most NuW, where W is their total. Then d/n is off by at most
    // 2NuW/n, to which 4uW/n adds the remaining roundings. Factors are at most 1, so their errors add up in the product as in the sum.
    [Theorem(300)]
    public void With_fractional_weights_the_error_follows_the_smallest_risk_sets_and_zero_stays_zero(HardSample any)
    {
        var sample = any.Select(item => item with { Weight = item.Weight / 7 }).ToArray();
        var (curve, hazard, total) = (KaplanMeier.Fit(sample), NelsonAalen.Fit(sample), sample.Total(item => Rational.AsStored(item.Weight)));
        var bound = Fraction.Zero;
        foreach (var row in AsStored(sample).Rows)
        {
            bound += row.Deaths.IsZero ? 0 : ((2 * sample.Length) + 4) * Unit * total / row.AtRisk;
            Exactly.InOrder(row.Survival - bound, Rational.AsStored(curve.At(row.Time)!.Value), row.Survival + bound);
            Exactly.InOrder(row.Hazard - bound, Rational.AsStored(hazard.At(row.Time)!.Value), row.Hazard + bound);
            Assert.Equal(row.Survival.IsZero, curve.At(row.Time) == 0);
        }
    }

    [Theorem]
    public void Rounding_never_moves_a_quantile(WeightedSample weighted, LateEntrySample late)
    {
        foreach (var sample in new ObservationSample[] { weighted, late })
        {
            var (exact, curve) = (Exact.ProductLimit(sample), KaplanMeier.Fit(sample));
            var onSteps = exact.Steps.Where(step => step.Survival > 0).Select(step => 1 - step.Survival);
            foreach (var probability in Enumerable.Range(1, 19).Select(twentieths => new Fraction(twentieths, 20)).Concat(onSteps))
            {
                var (stretch, found) = (exact.Quantile(probability), curve.Quantile(probability.Nearest()));
                Assert.Equal((stretch?.Start, stretch?.End), (found.StretchStart, found.StretchEnd));
                Close.To((stretch?.Start + (stretch?.End ?? stretch?.Start)) / 2, found.Value);
            }
        }
    }

    [Theorem]
    public void A_fraction_becomes_the_nearest_floating_point_number(HardSample sample) => Assert.All(sample, item =>
    {
        Assert.Equal(item.Time, Rational.AsWritten(item.Time).Nearest());
        Assert.Equal(-item.Time / 3, (Rational.AsStored(item.Time) / -3).Nearest());
    });

    private static ExactEstimates AsStored(Observation[] sample) => new(new ExactSample(sample, Rational.AsStored));

    private static void Within(ExactEstimate? exact, Estimate? core, int valueRoundings, int varianceRoundings)
    {
        Assert.Equal(exact is null, core is null);
        if (exact is not null && core is not null)
        {
            Within(exact.Value, core.Value, power: 1, valueRoundings);
            Within(exact.Variance, core.StandardError!.Value, power: 2, varianceRoundings);
        }
    }

    private static void Within(Fraction exact, double found, int power, int roundings)
    {
        var (value, gamma) = (Rational.AsStored(found), roundings * Unit / (1 - (roundings * Unit)));
        var slack = found is > 0 and < 1e-280 ? Underflow : 0;
        Assert.True(
            exact * (1 - gamma) <= Fraction.Pow(value + slack, power) && Fraction.Pow(value - slack, power) <= exact * (1 + gamma),
            FormattableString.Invariant($"{found} to the power {power} is more than {roundings} roundings from {exact.Nearest()}."));
    }
}
