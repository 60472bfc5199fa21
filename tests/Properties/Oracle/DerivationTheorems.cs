using Fractions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>Different routes lead to the product-limit estimate.</summary>
public class DerivationTheorems
{
    [Theorem(500)]
    public void The_product_over_ranks_2c_is_the_product_over_times_2b(CensoredSample sample) =>
        Assert.Equal(Exact.ProductLimit(sample), Exact.ProductLimitByRanks(sample));

    [Theorem(500)]
    public void The_product_over_ranks_holds_with_entries_as_negative_losses(LateEntrySample sample) =>
        Assert.Equal(Exact.ProductLimit(sample), Exact.ProductLimitByRanks(sample));

    [Theorem(500)]
    public void Redistributing_to_the_right_gives_the_product_limit(WeightedSample sample) =>
        Assert.Equal(Exact.ProductLimit(sample), RedistributeToTheRight.Fit(sample).Curve);

    [Theorem]
    public void Redistribution_keeps_the_total_mass_and_moves_it_only_to_the_right(WeightedSample sample)
    {
        var steps = RedistributeToTheRight.Fit(sample).Steps;
        Assert.All(steps, step => Assert.Equal(Fraction.One, step.Masses.Total(mass => mass)));
        Assert.All(Enumerable.Range(0, sample.Count), row => Exactly.InOrder([.. steps.Select(step => step.Masses.Skip(row).Total(mass => mass))]));
    }

    [Theorem]
    public void The_product_limit_is_self_consistent(WeightedSample sample)
    {
        var curve = Exact.ProductLimit(sample);
        Assert.All(Exactly.TimesIn(sample), time => Assert.Equal(curve.At(time), SelfConsistency.RightSide(sample, at => curve.At(at)!.Value, time)));
    }

    [Theorem]
    public void A_curve_that_leaves_the_product_limit_is_not_self_consistent(WeightedSample sample, byte choice)
    {
        var (curve, times) = (Exact.ProductLimit(sample), Exactly.TimesIn(sample));
        var from = times[choice % times.Length];
        Fraction Rival(double time) => time < from ? curve.At(time)!.Value : (curve.At(time)!.Value * 99 / 100) + (curve.Before(from)!.Value / 200);
        Assert.True(Rival(from) == curve.At(from) || Rival(from) != SelfConsistency.RightSide(sample, Rival, from));
    }

    [Theorem]
    public void The_self_consistency_iteration_reaches_the_product_limit(WeightedSample sample) => Reaches(sample, SelfConsistency.Fit(sample));

    [Theorem]
    public void A_general_maximiser_of_the_likelihood_arrives_at_the_product_limit(WeightedSample sample) => Reaches(sample, MaximumLikelihood.Fit(sample));

    [Theorem(300)]
    public void Redistribution_holds_with_entries_as_losses_in_reverse(LateEntrySample sample) => Assert.Equal(Exact.ProductLimit(sample), RedistributeToTheRight.Fit(sample).Curve);

    [Theorem(80)]
    public void With_late_entry_the_other_two_hold_if_someone_outlives_each_entry_and_otherwise_say_so(LateEntrySample sample)
    {
        var first = sample.Min(item => item.Entry);
        if (!sample.All(entrant => entrant.Entry == first || sample.Any(item => item.Entry < entrant.Entry && (item.IsEvent ? item.Time > entrant.Entry : item.Time >= entrant.Entry))))
        {
            Refused.With("outlive each entry", () => SelfConsistency.Fit(sample));
            Refused.With("outlive each entry", () => MaximumLikelihood.Fit(sample));
            return;
        }

        var curve = Exact.ProductLimit(sample);
        Assert.All(Exactly.TimesIn(sample), time => Assert.Equal(curve.At(time), SelfConsistency.RightSide(sample, at => curve.At(at)!.Value, time)));
        Reaches(sample, SelfConsistency.Fit(sample));
        Reaches(sample, MaximumLikelihood.Fit(sample));
    }

    private static void Reaches(ObservationSample sample, IteratedCurve found)
    {
        var curve = Exact.ProductLimit(sample);
        Assert.True(found.Converged, found.Headline);
        Assert.All(Exactly.TimesIn(sample), time => Close.To(curve.At(time)?.Nearest(), found.At(time), 1e-9));
    }
}
