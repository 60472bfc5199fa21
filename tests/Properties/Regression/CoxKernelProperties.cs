namespace Survival.Functional.Tests;

/// <summary>The tuned code against the definition, at sizes that reach its tiles, blocks and threads.</summary>
public class CoxKernelProperties
{
    [Theorem(80)]
    public void The_kernel_is_the_naive_sum_at_any_width_and_however_extreme_the_risks(byte seed, byte width, bool isEfron, bool isExtreme, bool hasTies) =>
        Agree(new(seed, rows: 40, terms: 1 + (width % 29), times: hasTies ? 30 : int.MaxValue), isEfron, isExtreme ? 60 : 0.3);

    [Theorem(8)]
    public void The_kernel_is_the_naive_sum_across_blocks(byte seed, bool isExtreme) => Agree(new(seed, rows: 30_000, terms: 3, times: 40, events: 0.002), true, isExtreme ? 60 : 0.3);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_kernel_is_the_naive_sum_across_blocks_without_ties(int seed) => Agree(new(seed, rows: 50_000, terms: 3, times: int.MaxValue, events: 0.002), true, 0.3);

    [Theorem(50)]
    public void The_draws_of_many_tied_events_sum_as_each_of_them_does(ushort size, byte share)
    {
        var (ties, eventShare, sum) = (1 + (size * 41 % 5000), 1 - (share % 2 * share / 300.0), 0.0);
        foreach (var draw in new Draws(ties))
        {
            sum += draw.Portion / Math.Pow(Risks.Left(draw, eventShare), 2);
        }

        Close.To(Enumerable.Range(0, ties).Sum(gone => 1 / Math.Pow(1 - (eventShare * gone / ties), 2)) / ties, sum, 1e-11);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void The_number_of_threads_changes_no_bit(int seed)
    {
        var sample = new Input(seed, rows: 140_000, terms: 2, times: 100_000).Sample;
        var (one, many) = (Cox.Fit(sample, Regressions.Robust, new(1)), Cox.Fit(sample, Regressions.Robust, new(5)));
        Assert.Equal(one, many);
        Assert.Equal(one.Covariance, many.Covariance);
        Assert.Equal(one.LogLikelihood, many.LogLikelihood);
    }

    private static void Agree(Input input, bool isEfron, double size)
    {
        var beta = Vectors.Of(input.X[0].Length, term => size * Math.Cos(term));
        var naive = NaiveCox.At(input.Rows, input.Strata, input.X, beta, isEfron);
        var tuned = NaiveCox.Tuned(input.Sample, isEfron ? TieRule.Efron : TieRule.Breslow, new(3)).At(beta);
        Close.To(naive.Value, tuned.Value, 1e-11);
        Assert.All(naive.Score.Zip(tuned.Score), pair => Close.To(pair.First, pair.Second, 1e-10));
        Assert.All(naive.Information.SelectMany(row => row).Zip(tuned.Information.SelectMany(row => row)), pair => Close.To(pair.First, pair.Second, 1e-10));
    }

    /// <summary>The bits of the seed choose late entry, weights and strata.</summary>
    private sealed class Input
    {
        public Input(int seed, int rows, int terms, int times, double events = 0.7)
        {
            var random = new Random(seed);
            Rows = Vectors.Of(rows, row => random.Next(1, times) is var time
                ? new Observation(time, row == 0 || random.NextDouble() < events, (seed & 1) * random.Next(time), 1 + (seed & 2) * random.Next(2))
                : default);
            Strata = Vectors.Of(rows, _ => random.Next(1 + (seed & 4)));
            X = Vectors.Of(rows, _ => Vectors.Of(terms, _ => 4 * random.NextDouble()));
        }

        public Observation[] Rows { get; }

        public int[] Strata { get; }

        public double[][] X { get; }

        public RegressionSample Sample => Enumerable.Range(0, X[0].Length).Aggregate(
            Regressions.Of(Rows).With("stratum", Strata).WithStrata("stratum"),
            (sample, term) => sample.With(FormattableString.Invariant($"x{term}"), X.Select(row => row[term])));
    }
}
