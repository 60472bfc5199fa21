namespace Survival.Functional.Tests;

/// <summary>On seeded tiny samples of extreme values, a regression refuses its input or gives results that can all be shown.</summary>
public class RegressionContractCases
{
    private static readonly double[] Ordinary = [0, 0.5, 1, 1, 2, 3, 5];
    private static readonly double[] Extreme = [.. Ordinary, 1e-30, 1e-9, 1e9, 1e30, 1.0000000000000002];

    private static readonly Dictionary<string, Func<RegressionSample, int, IEnumerable<Func<object?>>>> Models = new()
    {
        ["cox"] = (sample, seed) => Cox.Fit(sample, seed % 5 == 0 ? Regressions.Firth : RegressionOptions.Default.WithTies((TieRule)(seed % 3))) is var fit
            ? [.. Shared(fit, sample), fit.Residuals, fit.TestProportionality, fit.Baseline, () => fit.Adjusted("g")]
            : [],
        ["fine-gray"] = (sample, _) => FineGray.Fit(sample) is var fit ? [.. Shared(fit, sample), fit.Baseline] : [],
        ["parametric"] = (sample, seed) => Parametric.Fit(seed % 3 == 0 ? sample.WithCovariates() : sample, ParametricFamily.All[seed / 3 % 4]) is var fit
            ? [.. Shared(fit, sample), fit.ToSurvivalChart, fit.ToProbabilityChart, () => fit.Baseline().ToSummaryTable([0.1], [2]), () => fit.Baseline(LimitMethod.LikelihoodRatio).Quantile(0.1)]
            : [],
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    private static int Seeds => 60 * int.Parse(Environment.GetEnvironmentVariable("SURVIVAL_LONG_RUN") ?? "1", System.Globalization.CultureInfo.InvariantCulture);

    [Theory]
    [MemberData(nameof(Names))]
    public void Nothing_fails_but_by_a_refusal(string name)
    {
        var (answered, faults) = (0, new List<string>());
        for (var seed = 0; seed < Seeds; seed++)
        {
            var sample = Drawn(seed);
            void Try(Action work)
            {
                if (Record.Exception(work) is { } failure and not InvalidInputException)
                {
                    faults.Add($"Seed {seed}: {sample.ToTable().ToCsv().Replace('\n', ' ')} {failure}");
                }
            }

            Try(() =>
            {
                foreach (var result in Models[name](sample, seed))
                {
                    Try(() => Assert.DoesNotMatch("NaN|Infinity", result() switch { SurvivalResult shown => shown.ToHtml(), Chart chart => chart.ToSvg(), var other => $"{other}" }));
                }

                answered++;
            });
        }

        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n" + string.Join('\n', faults.DistinctBy(fault => fault[^300..]).Take(4)));
        Assert.InRange(answered, Seeds / 5, Seeds);
    }

    private static Func<object?>[] Shared(RegressionModel fit, RegressionSample sample) =>
        [() => fit, fit.ToFitTable, fit.TestCovariates, () => fit.TestCovariates(TestMethod.RobustScore), () => Predictor.FromJson(fit.ToPredictor().ToJson()).Predict(sample.Subjects[0])];

    private static RegressionSample Drawn(int seed)
    {
        var random = new Random(seed);
        bool[] has = [.. Enumerable.Range(0, 6).Select(_ => random.Next(4) == 0)];
        double Value(bool isExtreme) => (isExtreme ? Extreme : Ordinary) is var values ? values[random.Next(values.Length)] : 0;
        var sample = RegressionSample.FromCauses(Enumerable.Range(0, random.Next(1, 12)), row => 0.5 * (row % 2) + Value(has[0]) is var time
            ? new CauseObservation(time, row == 0 ? 1 : random.Next(3), has[1] ? Math.Min(time, Value(has[0])) : 0, has[2] ? Value(has[3]) : 1)
            : default);
        return sample.With("x", _ => Value(has[4])).With("g", _ => random.Next(2) == 0).WithCause(1).WithWeighting(has[5] ? Weighting.Sampling : Weighting.Frequency);
    }
}
