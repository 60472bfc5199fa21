using MathNet.Numerics.Distributions;

namespace Survival.Functional.Tests;

/// <summary>The limits of predictions, against numerical derivatives and in simulations.</summary>
public class PredictionTheorems
{
    private static readonly Subject First = Subject.Empty.With("x", 0.2).With("flag", true);
    private static readonly Subject Second = Subject.Empty.With("x", 0.9).With("flag", false);

    [Theorem(40)]
    public void A_robust_Cox_prediction_has_the_error_of_its_numerical_derivatives(int seed)
    {
        var options = RegressionOptions.Default.WithTies(seed % 2 == 0 ? TieRule.Efron : TieRule.Breslow);
        HasItsDerivatives(
            new(seed, 36, causes: 1, mayEnterLate: true),
            sample => Cox.Fit(seed % 3 == 0 ? sample.WithStrata("flag") : seed % 3 == 1 ? sample.WithOffset("x") : sample, options));
    }

    [Theorem(30)]
    public void So_has_a_predicted_incidence(int seed) => HasItsDerivatives(new(seed, 36, causes: 2), FineGray.Fit);

    [Theorem(10)]
    public void So_has_a_parametric_prediction(int seed) => HasItsDerivatives(
        new(seed, 36, causes: 1, mayEnterLate: true),
        sample => Parametric.Fit(sample, ParametricFamily.All[Math.Abs(seed) % 4]));

    [Theorem(10)]
    public void So_has_an_adjusted_curve_over_strata_that_share_clusters(int seed)
    {
        var drawn = new Jackknifed(seed, 36, causes: 1);
        var subjects = drawn.Sample.Subjects;
        CoxModel Fit(RegressionSample sample) => Cox.Fit(sample.WithStrata("flag"));
        double Mean(CoxModel fit) =>
            subjects.Zip(drawn.Rows, (subject, row) => row.Weight * fit.Predict(subject.With("x", 0.5)).At(6)!.Value)
                .Sum() / drawn.Rows.Sum(row => row.Weight);
        var adjusted = Fit(drawn.Sample).Adjusted(Subject.Empty.With("x", 0.5)).EstimateAt(6)!;
        Close.To(drawn.Errors(sample => [Mean(Fit(sample))])[0], adjusted.StandardError, 1e-6);
    }

    [Fact]
    public void Between_anchors_the_error_is_within_a_hundredth_of_the_exact_one()
    {
        var drawn = new Jackknifed(7, 800, causes: 1, times: 100_000);
        Estimate[] Figures(RegressionSample sample)
        {
            var curve = Cox.Fit(sample).Predict(First);
            return
            [
                curve.EstimateAt(50_000)!,
                curve.Given(30_000).EstimateAt(40_000)!,
                curve.Given(60_000).EstimateAt(95_000)!,
                curve.RestrictedMean(80_000)!,
            ];
        }

        var baseline = (StepBaseline)Cox.Fit(drawn.Sample).ToPredictor().Baseline;
        Assert.True(baseline.All[0].Times.Length > 2 * baseline.All[0].Anchors!.Length);
        var exact = drawn.Errors(sample => [.. Figures(sample).Select(figure => figure.Value)]);
        var ratios = Figures(drawn.Sample).Zip(exact, (figure, error) => figure.StandardError / error).ToArray();
        Close.To(1, ratios[0], 1e-6);
        Assert.All(ratios, ratio => Close.To(1, ratio, 0.01));
    }

    [Theorem(30)]
    public void A_record_a_subject_a_saved_model_and_one_kept_for_the_time_predict_alike(int seed)
    {
        var sample = new Jackknifed(seed, 36, causes: 2).Sample;
        RegressionModel[] models =
        [
            Cox.Fit(sample.WithCovariates("log(x+1)").WithStrata("flag")),
            FineGray.Fit(sample.WithCovariates("spline(x,3),flag")),
            Parametric.Fit(sample.WithCovariates("cut(x,0.45),flag"), ParametricFamily.Weibull),
        ];
        foreach (var model in models)
        {
            var predictor = model.ToPredictor();
            var expected = predictor.Predict(First).Given(2).EstimateAt(7)!;
            var loaded = Predictor.FromJson(predictor.ToJson());
            Assert.Equal(expected, loaded.Predict(First).Given(2).EstimateAt(7));
            Close.To(predictor.Predict(First).At(7), loaded.Bind<Member>().At(new(0.2, true), 7));

            var kept = Predictor.FromJson(predictor.KeepingTimes([2, 7]).ToJson()).Predict(First).Given(2).EstimateAt(7)!;
            Close.To(expected.Value, kept.Value);
            Close.To(expected.StandardError, kept.StandardError, 1e-9);
        }
    }

    [Theorem(200)]
    public void The_limits_of_a_count_are_its_quantiles(int seed)
    {
        var random = new Random(seed);
        var trials = (int)Math.Pow(10, 1 + (5 * random.NextDouble()));
        var chance = random.NextDouble();
        var mean = trials * chance;
        void AreQuantiles(Bounds limits, Func<double, double> upTo)
        {
            Assert.True(upTo(limits.Lower - 1) <= 0.025 + 1e-4 && upTo(limits.Lower) >= 0.025 - 1e-4, $"{limits} for {trials} × {chance}");
            Assert.True(upTo(limits.Upper - 1) <= 0.975 + 1e-4 && upTo(limits.Upper) >= 0.975 - 1e-4, $"{limits} for {trials} × {chance}");
        }

        double Summed(double count, Func<int, double> logChance) =>
            Enumerable.Range(0, (int)count + 1)
                .Skip((int)Math.Max(0, mean - 50 - (20 * Math.Sqrt(mean))))
                .Sum(each => Math.Exp(logChance(each)));
        AreQuantiles(
            CountLimits.Of(mean, mean * (1 - chance), trials, Confidence.Default),
            count => Summed(count, each => Binomial.PMFLn(chance, trials, each)));
        AreQuantiles(
            CountLimits.Of(mean, 2 * mean, 1e12, Confidence.Default),
            count => Summed(count, each => NegativeBinomial.PMFLn(mean, 0.5, each)));
    }

    [Fact]
    public void Limits_cover_under_clusters_and_for_an_incidence()
    {
        // Each cluster's four rows share one time, and the two causes have the incidences of Fine and Gray's own example.
        var random = new Random(25);
        var covered = new double[3];
        const int Trials = 400;
        for (var trial = 0; trial < Trials; trial++)
        {
            var x = Vectors.Of(120, _ => random.NextDouble());
            var times = Array.ConvertAll(x, value => Exponential.Sample(random, Math.Exp(value)));
            var limits = Array.ConvertAll(x, _ => 2 * random.NextDouble());
            var clustered = RegressionSample.From(
                Enumerable.Range(0, 480),
                row => new(Math.Min(times[row / 4], limits[row / 4]), times[row / 4] < limits[row / 4]))
                .With("x", row => x[row / 4]).With("id", row => row / 4).WithClusters("id");
            var curve = Cox.Fit(clustered).Predict(Subject.Empty.With("x", 0.5));
            covered[0] += Covers(curve.EstimateAt(0.4), Math.Exp(-0.4 * Math.Exp(0.5)));
            covered[1] += Covers(curve.Given(0.2).EstimateAt(0.6), Math.Exp(-0.4 * Math.Exp(0.5)));

            static double Incidence(double value, double time) => 1 - Math.Pow(1 - (0.5 * (1 - Math.Exp(-time))), Math.Exp(value));
            CauseObservation Competing(int row)
            {
                var share = random.NextDouble();
                var isFirst = share < Incidence(x[row], double.PositiveInfinity);
                var time = isFirst ? -Math.Log(1 - (2 * (1 - Math.Pow(1 - share, Math.Exp(-x[row]))))) : times[row];
                return new(Math.Min(time, limits[row]), time > limits[row] ? 0 : isFirst ? 1 : 2);
            }

            var causes = RegressionSample.FromCauses(Enumerable.Range(0, 120), Competing).With("x", x).WithCause(1);
            covered[2] += Covers(FineGray.Fit(causes).Predict(Subject.Empty.With("x", 0.5)).EstimateAt(0.8), Incidence(0.5, 0.8));
        }

        // Three standard errors of a share of 0.95 in 400 trials.
        Assert.All(covered, count => Close.To(0.95, count / Trials, 0.033));
    }

    [Fact]
    public void Prediction_limits_cover_the_events_to_come()
    {
        var random = new Random(26);
        var covered = new double[2];
        const int Trials = 400;
        for (var trial = 0; trial < Trials; trial++)
        {
            Item Drawn(double x, double oldest) => new(x, Weibull.Sample(random, 1.5, Math.Exp(-x)), oldest * random.NextDouble());
            var items = Vectors.Of(150, _ => Drawn(random.NextDouble(), 2));
            var sample = RegressionSample.From(items, item => new(Math.Min(item.Life, item.Age), item.Life < item.Age))
                .With("x", item => item.X);
            var fleet = Vectors.Of(600, _ => Drawn(random.NextDouble(), 0.4)).Where(item => item.Life > item.Age).ToArray();
            var failures = fleet.Count(item => item.Life <= item.Age + 0.3);
            foreach (var (index, model) in new RegressionModel[]
            {
                Cox.Fit(sample),
                Parametric.Fit(sample, ParametricFamily.Weibull),
            }.Index())
            {
                var total = model.Bind<Item>().ExpectedEvents(fleet, item => item.Age, [0.3]).Totals[0];
                covered[index] += total.Lower <= failures && failures <= total.Upper ? 1 : 0;
            }
        }

        Assert.All(covered, count => Close.To(0.95, count / Trials, 0.033));
    }

    private static int Covers(Estimate? estimate, double truth) => estimate?.Lower <= truth && truth <= estimate.Upper ? 1 : 0;

    private static void HasItsDerivatives(Jackknifed drawn, Func<RegressionSample, RegressionModel> fit)
    {
        Estimate[] Figures(RegressionSample sample)
        {
            var predictor = fit(sample).ToPredictor();
            var curve = predictor.Predict(First);
            var total = predictor.ExpectedEvents([new(First) { Given = 2, Count = 3 }, new(Second) { Given = 5 }], [4]).Totals[0];
            return
            [
                curve.EstimateAt(3)!,
                predictor.Predict(Second).EstimateAt(12)!,
                curve.Given(4).EstimateAt(9)!,
                curve.RestrictedMean(10.5)!,
                curve.Given(3).RestrictedMean(8)!,
                new(total.Expected, total.StandardError, null, null),
            ];
        }

        var errors = drawn.Errors(sample => [.. Figures(sample).Select(figure => figure.Value)]);
        Assert.All(errors.Zip(Figures(drawn.Sample)), pair => Close.To(pair.First, pair.Second.StandardError, 1e-6));
    }

    private sealed record Member(double X, bool Flag);

    private sealed record Item(double X, double Life, double Age);
}
