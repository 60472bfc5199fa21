using Fractions;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>An enclosure holds the exact value, and is narrow.</summary>
public class EnclosureTheorems
{
    [Theorem(300)]
    public void A_chain_of_operations_holds_its_fraction(int seed)
    {
        var random = new Random(seed);
        List<(Enclosure Ball, Fraction Exact)> values = [.. Enumerable.Range(0, 4)
            .Select(_ => random.Next(3) == 0 ? random.Next(-3, 4) : (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-1, 2) * random.Next(150)))
            .Select(number => ((Enclosure)number, Rational.AsStored(number)))];
        for (var step = 0; step < 8; step++)
        {
            var (a, b) = (values[random.Next(values.Count)], values[random.Next(values.Count)]);
            values.Add(random.Next(b.Exact.IsZero ? 3 : 4) switch
            {
                0 => (a.Ball + b.Ball, a.Exact + b.Exact),
                1 => (a.Ball - b.Ball, a.Exact - b.Exact),
                2 => (a.Ball * b.Ball, a.Exact * b.Exact),
                _ => (a.Ball / b.Ball, a.Exact / b.Exact),
            });
        }

        Assert.All(values, value => Assert.True(value.Ball.Sign is null || value.Ball.Sign == value.Exact.Numerator.Sign));
        Assert.All(values.Where(value => double.IsFinite(value.Ball.Magnitude + value.Ball.Low)), value => Holds(value.Exact, value.Ball, double.PositiveInfinity));
    }

    [Theorem(100)]
    public void A_large_samples_arithmetic_holds_the_exact_curve(HardSample sample)
    {
        var exact = new ExactEstimates(new ExactSample(sample, Rational.AsStored));
        var curve = new ProvedCurve(new([.. sample.Where(ExactSample.IsEverAtRisk).Select(item => new SampleRow(item))], isSmall: false), ProvedCurve.Usual);
        foreach (var at in exact.Rows)
        {
            var row = curve.Table.RowUpTo(at.Time);
            Holds(at.AtRisk, curve.Table.AtRisk(row));
            Holds(at.Survival, curve.Survival(row));
            Holds(at.SurvivalVariance, curve.Variance(row));
            Holds(at.Hazard, curve.Hazard(row));
            Holds(at.HazardVariance, curve.HazardVariance(row));
        }
    }

    [Theorem(100)]
    public void And_the_exact_mean_median_incidence_and_log_rank_test(WeightedSample sample, bool isSmall)
    {
        var rows = sample.Select((item, index) => new SampleRow(item with { Time = Math.Round(item.Time * 4) / 4 }) { Cause = item.IsEvent ? $"{1 + (index % 2)}" : null }).ToArray();
        var (items, curve) = (rows.Select(row => row.Observation).ToArray(), new ProvedCurve(new(rows, isSmall), ProvedCurve.Usual));
        var last = curve.Table.Times[^1];
        Holds(Exact.Estimates(items).RestrictedMean(last)!, curve.RestrictedMean(last));
        Assert.Equal(
            Exact.ProductLimit(items).Quantile(new(1, 2)) is { } median ? (median.Start, median.Start != median.End) : default((double, bool)?),
            curve.MedianRow() is var (found, isFlat) ? (curve.Table.Times[found], isFlat) : null);

        var (incidence, causes) = (new ProvedIncidence(curve, "1"), rows.Select(row => new CauseObservation(row.Observation.Time, row.Cause, 0, row.Observation.Weight)).ToArray());
        Assert.All(curve.Table.Times.TakeLast(3), time => Holds(Exact.Incidence(causes, "1", time)!, incidence.After(curve.Table.RowUpTo(time))));

        RiskTable?[] groups = [.. rows.Index().GroupBy(row => row.Index % 3, row => row.Item).Select(group => new RiskTable([.. group], isSmall))];
        var (sums, test) = (RankScores.Of([groups], groups.Length, "log-rank", ""), Exact.LogRank(items.Select((item, index) => new GroupedObservation($"{index % 3}", item))));
        var (value, rank) = Matrices.QuadraticForm(sums.Scores, sums.Covariance)!.Value;
        Assert.Equal(test.DegreesOfFreedom, rank);
        Holds(test.Statistic ?? 0, value);
    }

    [Theorem(40)]
    public void The_enclosed_partial_likelihood_holds_the_exact_one(LateEntrySample sample, byte choice)
    {
        var rows = sample.Take(7).Select((item, index) => new SampleRow(item with { Weight = 1 + (index % 2) }) { Covariates = [index % 2, (index + choice) % 3] }).ToArray();
        var ties = Enum.GetValues<TieRule>()[choice % 3];
        var exact = Exact.PartialLikelihood(rows.Select(row => row.Observation), [.. Enumerable.Range(0, 2).Select(term => rows.Select(row => (int)row.Covariates![term]))], [2, new(1, 3)], ties);
        var point = new CoxLikelihood([rows], [0, 1], ties, repeatsRows: true).At([((Real)2).Log(), -((Real)3).Log()]);

        Holds(exact.Likelihood, point.Log.Exp());
        Assert.All(point.Score, (slope, term) => Holds(exact.Score[term], slope));
        Assert.All(point.Information, (row, term) => Assert.All(row, (entry, other) => Holds(exact.Information[term][other], entry)));
    }

    [Theorem(100)]
    public void Functions_undo_each_other(int seed)
    {
        var x = Math.Round(new Random(seed).NextDouble() * Math.Pow(10, seed % 3), 6) + 1e-3;
        var (sine, cosine) = ((Enclosure)(x % 2)).SineAndCosine();

        Holds(Rational.AsStored(x), ((Enclosure)x).Exp().Log());
        Holds(Rational.AsStored(x), ((Real)(Enclosure)x).Sqrt().Squared());
        Holds(1, ((Enclosure)x).Exp() * ((Enclosure)(-x)).Exp());
        Holds(1, (sine * sine) + (cosine * cosine));
        Close.To(Math.Sin(x % 2), sine.High, 1e-15);
    }

    [Fact]
    public void Constants_and_distributions_have_their_known_values()
    {
        Holds(Enumerable.Range(0, 40).Total(n => Enumerable.Range(1, n).Aggregate(Fraction.One, (term, k) => term / k)), ((Enclosure)1).Exp(), 1e-26);
        Holds(1, (Enclosure.Pi / 2).SineAndCosine().Sine);

        // On two degrees of freedom the tail is e^(−x/2).
        Holds(0, Distributions.ChiSquareTail(7, 2) - ((Real)(-7) / 2).Exp());
        Close.To(SpecialFunctions.GammaUpperRegularized(999.5, 1100), Distributions.ChiSquareTail(2200, 1999).Nearest, 1e-11);
        Holds(0, Distributions.ChiSquareTail(100_000, 3));
        Close.To(Normal.InvCDF(0, 1, 0.975), Distributions.NormalDeviate(0.95).Nearest, 2e-15);
    }

    private static void Holds(ExactEstimate exact, (Real Value, Real Variance) found)
    {
        Holds(exact.Value, found.Value);
        Holds(exact.Variance, found.Variance);
    }

    private static void Holds(Fraction exact, Real found, double width = 1e-17)
    {
        var ball = found.Enclosure;
        Assert.True((exact - Rational.AsStored(ball.High) - Rational.AsStored(ball.Low)).Abs() <= Rational.AsStored(ball.Radius), $"{ball.High} ± {ball.Radius} misses {exact.Nearest()}.");
        Assert.InRange(ball.Radius, 0, width * Math.Max(1, Math.Abs(ball.High)));
    }
}
