using Fractions;
using FsCheck;
using FsCheck.Fluent;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>Expectations under fixed observation limits, found by listing every outcome of a small study.</summary>
public class UnbiasednessTheorems
{
    private static readonly int[] Ages = [1, 2, 3, 4];

    [Theorem(40, typeof(Study))]
    public void With_one_supplementary_item_where_needed_the_product_limit_is_unbiased_6b(Study study)
    {
        var completed = study.Outcomes().SelectMany(outcome => Completions(study, outcome.Chance, [.. outcome.Items.Select(item => item.ToObservation())])).ToArray();
        foreach (var age in Ages)
        {
            Assert.Equal(study.Survival(age), completed.Total(outcome => outcome.Chance * outcome.Exact(age)));
            Close.To(study.Survival(age).Nearest(), completed.Sum(outcome => outcome.Chance.Nearest() * outcome.Core.At(age)!.Value));
        }
    }

    [Theorem(40, typeof(Study))]
    public void Dropping_the_tail_to_zero_is_biased_down_and_carrying_it_forward_up(Study study)
    {
        var curves = study.Outcomes().Select(outcome => (outcome.Chance, Curve: Exact.ProductLimit(outcome.Items.Select(item => item.ToObservation())))).ToArray();
        Assert.All(Ages, age => Exactly.InOrder(
            curves.Total(outcome => outcome.Chance * (outcome.Curve.At(age) ?? 0)),
            study.Survival(age),
            curves.Total(outcome => outcome.Chance * outcome.Curve.At(Math.Min(age, outcome.Curve.LastTime))!.Value)));
    }

    [Theorem(40, typeof(Study))]
    public void The_reduced_sample_estimate_is_unbiased_with_the_binomial_variance_3b(Study study)
    {
        foreach (var age in Ages.Where(age => age <= study.Limits.Max()))
        {
            var estimates = study.Outcomes().Select(outcome => (outcome.Chance, Exact.ReducedSample(outcome.Items, age)!.Value)).ToArray();
            var p = study.Survival(age);
            Assert.Equal(p, estimates.Total(outcome => outcome.Chance * outcome.Value));
            Assert.Equal(p * (1 - p) / study.Limits.Count(limit => limit >= age), estimates.Total(outcome => outcome.Chance * (outcome.Value - p) * (outcome.Value - p)));
        }
    }

    // Past a censored last time the curve is its last value times the survival of one further item that was alive then.
    private static IEnumerable<(Fraction Chance, Func<double, Fraction> Exact, SurvivalCurve Core)> Completions(Study study, Fraction chance, Observation[] sample)
    {
        var (exact, core) = (Exact.ProductLimit(sample), KaplanMeier.Fit(sample));
        var last = exact.LastTime;
        return exact.At(last) == 0 ? [(chance, time => exact.At(time)!.Value, core)] : Ages.Where(age => age > last).Select(age => (
            chance * study.Chance(age) / study.Survival(last),
            (Func<double, Fraction>)(time => time < age ? exact.At(Math.Min(time, last))!.Value : 0),
            core.WithSupplement([new(age, true)])));
    }

    /// <summary>One to four items with fixed limits, whose lifetimes are the ages 1 to 4 with the given odds.</summary>
    public sealed record Study(ValueList<int> Limits, ValueList<int> Odds)
    {
        public static Arbitrary<Study> Generator() => Arb.From(
            from size in Gen.Choose(1, 4)
            from limits in Gen.Choose(1, 4).ArrayOf(size)
            from odds in Gen.Choose(1, 9).ArrayOf(Ages.Length)
            select new Study([.. limits], [.. odds]));

        internal Fraction Chance(int age) => new(Odds[age - 1], Odds.Sum());

        internal Fraction Survival(double time) => Ages.Where(age => age > time).Total(Chance);

        internal IEnumerable<(Fraction Chance, LimitedObservation[] Items)> Outcomes() => Limits.Aggregate(
            (IEnumerable<(Fraction Chance, LimitedObservation[] Items)>)[(1, [])],
            (outcomes, limit) =>
                from outcome in outcomes
                from age in Ages
                select (outcome.Chance * Chance(age), (LimitedObservation[])[.. outcome.Items, new(Math.Min(age, limit), age <= limit, limit)]));
    }
}
