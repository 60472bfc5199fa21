using System.Numerics;
using Fractions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>Kaplan and Meier, section 5: no distribution makes the sample more likely than the product-limit estimate does.</summary>
public class LikelihoodTheorems
{
    private const int Rounds = 4;

    [Theorem]
    public void Every_other_distribution_has_a_lower_likelihood(WeightedSample sample, int seed)
    {
        var best = Distribution.ProductLimit(sample);
        var most = best.Likelihood(sample);
        Assert.All(best.Rivals(new(seed)), rival => Assert.True(rival.Masses == best.Masses || rival.Likelihood(sample) < most, $"The rival is {rival.Masses}."));
    }

    [Theorem]
    public void No_distribution_has_a_higher_likelihood_given_survival_to_entry(LateEntrySample all, int seed)
    {
        // Nothing can be conditioned on survival to a time at which the curve is already 0.
        var curve = Exact.ProductLimit(all);
        var sample = all.Where(item => item.Entry == 0 || curve.At(item.Entry) > 0).ToArray();
        var best = Distribution.ProductLimit(sample);
        var most = best.Likelihood(sample);
        Assert.All(best.Rivals(new(seed)), rival => Exactly.InOrder(rival.Likelihood(sample), most));
    }

    [Theorem]
    public void The_cores_log_likelihood_is_the_logarithm_of_the_exact_one(WeightedSample sample, int seed)
    {
        static double? Log(Fraction value) => value.IsZero ? null : BigInteger.Log(value.Numerator) - BigInteger.Log(value.Denominator);
        var best = Distribution.ProductLimit(sample);
        var rival = best.Rivals(new(seed)).First();
        Close.To(Log(best.Likelihood(sample)), KaplanMeier.Fit(sample).LogLikelihood());
        Close.To(Log(rival.Likelihood(sample)), KaplanMeier.LogLikelihood(EventTable.From(sample), time => rival.Beyond(time).Nearest()), 1e-10);
    }

    /// <summary>Masses at the observed times, between them and past them, which is all that a likelihood can tell apart.</summary>
    private sealed record Distribution(double[] Times, ValueList<Fraction> Masses)
    {
        public static Distribution ProductLimit(IReadOnlyList<Observation> sample)
        {
            var (curve, times) = (Exact.ProductLimit(sample), Exactly.TimesAround(sample));
            return new(times, [.. times[..^1].Select(time => curve.Before(time)!.Value - curve.At(time)!.Value), curve.At(curve.LastTime)!.Value]);
        }

        public Fraction Beyond(double time) => Masses.Where((_, index) => Times[index] > time).Total(mass => mass);

        /// <summary>Equation 5a, taken as 0 if an item entered when nobody could be alive.</summary>
        public Fraction Likelihood(IEnumerable<Observation> sample) => sample.Aggregate(Fraction.One, (product, item) =>
        {
            var chance = item.IsEvent ? Masses[Array.IndexOf(Times, item.Time)] : Beyond(item.Time);
            return chance.IsZero ? 0 : product * Fraction.Pow(item.Entry > 0 ? chance / Beyond(item.Entry) : chance, (int)item.Weight);
        });

        /// <summary>Random distributions, small steps toward them, and small transfers from one time to another.</summary>
        public IEnumerable<Distribution> Rivals(Random random) => Enumerable.Range(0, Rounds).SelectMany(round =>
        {
            var counts = Array.ConvertAll(Times, _ => random.Next(1, 10));
            var stranger = Array.ConvertAll(counts, count => new Fraction(count, counts.Sum()));
            var step = new Fraction(1, round % 2 == 0 ? 100 : 1_000_000_000);
            var givers = Enumerable.Range(0, Times.Length).Where(index => Masses[index].IsPositive).ToArray();
            var (from, to) = (givers[random.Next(givers.Length)], random.Next(Times.Length));
            return new Distribution[]
            {
                new(Times, [.. stranger]),
                new(Times, [.. Masses.Zip(stranger, (own, other) => own + (step * (other - own)))]),
                new(Times, [.. Masses.Select((mass, index) => mass + (step * Masses[from] * ((index == to ? 1 : 0) - (index == from ? 1 : 0))))]),
            };
        });
    }
}
