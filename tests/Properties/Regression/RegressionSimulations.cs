using MathNet.Numerics.Random;
using Xunit.Abstractions;

namespace Survival.Functional.Tests;

/// <summary>Seeded trials in which 95% limits must hold the truth, and a test at 5% keep a true hypothesis, within 3.5 standard errors of 95%.</summary>
public class RegressionSimulations(ITestOutputHelper output)
{
    private const int Size = 100;
    private const double Effect = 0.7;

    private static int Trials => 300 * int.Parse(Environment.GetEnvironmentVariable("SURVIVAL_LONG_RUN") ?? "1", System.Globalization.CultureInfo.InvariantCulture);

    [Fact]
    public void Cox_limits_cover_and_tests_hold_their_size() => Simulate(random =>
    {
        var fit = Cox.Fit(Drawn(random, x => -Math.Log(random.NextDouble()) / Math.Exp(Effect * x)).With("noise", Vectors.Of(Size, _ => random.NextDouble())));
        var survival = fit.Predict(Subject.Empty.With("x", 0).With("noise", 0.5)).EstimateAt(0.5)!;
        return new()
        {
            ["hazard ratio"] = Covers(fit["x"], Effect),
            ["predicted survival"] = survival.Lower < Math.Exp(-0.5) && Math.Exp(-0.5) < survival.Upper,
            ["likelihood-ratio test"] = fit.TestCovariates()["noise"].PValue > 0.05,
            ["proportionality"] = fit.TestProportionality().Global.PValue > 0.05,
        };
    });

    // Each pair is one item twice, so the model's own variance would be half the truth.
    [Fact]
    public void Limits_cover_with_clusters() => Simulate(random =>
    {
        var once = Drawn(random, x => -Math.Log(random.NextDouble()) / Math.Exp(Effect * x)).With("pair", Enumerable.Range(0, Size)).WithClusters("pair");
        return new() { ["hazard ratio, clusters"] = Covers(Cox.Fit(once.Take([.. Enumerable.Range(0, 2 * Size).Select(row => row / 2)]))["x"], Effect) };
    });

    [Fact]
    public void Weibull_limits_cover() => Simulate(random =>
    {
        var fit = Parametric.Fit(Drawn(random, x => Math.Exp(Effect * x) * Math.Sqrt(-Math.Log(random.NextDouble()))), ParametricFamily.Weibull);
        var (life, truth) = (fit.Baseline().Quantile(0.1)!, Math.Sqrt(-Math.Log(0.9)));
        return new() { ["time ratio"] = Covers(fit["x"], Effect), ["B10 life"] = life.Lower < truth && truth < life.Upper };
    });

    // Fine and Gray's own design: the first cause has the incidence 1 − (1 − (1 − e^−t)/2)^exp(βx).
    [Fact]
    public void Fine_Gray_limits_cover() => Simulate(random =>
    {
        CauseObservation Row(int x)
        {
            var (level, end) = (2 * (1 - Math.Pow(random.NextDouble(), Math.Exp(-Effect * x))), 3 * random.NextDouble());
            var time = level < 1 ? -Math.Log(1 - level) : -Math.Log(random.NextDouble());
            return new(Math.Min(time, end), time > end ? 0 : level < 1 ? 1 : 2);
        }

        var sample = RegressionSample.FromCauses(Enumerable.Range(0, 2 * Size), row => Row(row % 2)).With("x", row => row % 2).WithCause(1);
        return new() { ["subdistribution hazard ratio"] = Covers(FineGray.Fit(sample)["x"], Effect) };
    });

    private static bool Covers(Coefficient coefficient, double truth) => coefficient.Lower < Math.Exp(truth) && Math.Exp(truth) < coefficient.Upper;

    private static RegressionSample<int> Drawn(Random random, Func<int, double> lifetime) => RegressionSample
        .From(Enumerable.Range(0, Size), row => (lifetime(row % 2), 4 * random.NextDouble()) is var (time, end) ? new Observation(Math.Min(time, end), time <= end) : default)
        .With("x", row => row % 2);

    private void Simulate(Func<Random, Dictionary<string, bool>> trial)
    {
        var random = new Xoshiro256StarStar(1972, threadSafe: false);
        foreach (var outcomes in Enumerable.Range(0, Trials).SelectMany(_ => trial(random)).GroupBy(outcome => outcome.Key, outcome => outcome.Value))
        {
            var share = outcomes.Average(held => held ? 1.0 : 0);
            output.WriteLine(FormattableString.Invariant($"{outcomes.Key}: {share:P1} of {Trials}"));

            // A long run sees the bias of a hundred rows, which may be a point.
            Close.To(0.95, share, Math.Max(0.015, 3.5 * Math.Sqrt(0.95 * 0.05 / Trials)), outcomes.Key);
        }
    }
}
