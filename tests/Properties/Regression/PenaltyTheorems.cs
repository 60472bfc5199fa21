namespace Survival.Functional.Tests;

/// <summary>Penalised fits meet their optimality conditions, and no penalty or frailty is the plain fit.</summary>
public class PenaltyTheorems
{
    [Theorem(30)]
    public void The_optimality_conditions_hold_at_every_lambda(int seed)
    {
        var random = new Random(seed);
        var sample = Drawn(random, rows: random.Next(30, 60), columns: random.Next(2) == 0 ? 5 : 70, effect: 1, isVaried: true);
        var options = RegressionOptions.Default.WithTies(random.Next(2) == 0 ? TieRule.Efron : TieRule.Breslow);
        var penalty = new ElasticNet(random.Next(3) / 2.0).Sparing(random.Next(2) == 0 ? [] : ["x1"]);
        var coding = Coding.Of(sample);
        var sets = RiskSets.Of(sample.Outcomes, sample.Strata, options.Ties, Workers.All);
        var likelihood = new PartialLikelihood(new(sample, coding.ColumnsOf(sample), sets, Workers.All));
        var weights = Vectors.Of(sample.Count, sample.Outcomes.WeightOf);
        var deviations = coding.Terms.Select(term =>
        {
            var values = sample.Numbers(term.Name).ToArray();
            var mean = weights.Dot(values) / weights.Sum();
            return Math.Sqrt(weights.Zip(values, (weight, value) => weight * (value - mean) * (value - mean)).Sum() / weights.Sum());
        }).ToArray();

        void IsOptimal(double lambda, double[] beta, double tolerance)
        {
            foreach (var (term, score) in likelihood.At(beta).Score.Index())
            {
                var own = penalty.Unpenalised.Contains(coding.Terms[term].Name) ? 0 : lambda;
                var pull = (score / weights.Sum() / deviations[term]) - (own * (1 - penalty.Alpha) * beta[term] * deviations[term]);
                var breach = beta[term] == 0
                    ? Math.Abs(pull) - (own * penalty.Alpha)
                    : Math.Abs(pull - (own * penalty.Alpha * Math.Sign(beta[term])));
                Assert.True(breach <= tolerance, $"Term {term} is off by {breach} at {lambda}.");
            }
        }

        var path = PenalisedCox.Path(sample, penalty, options);
        Assert.Equal(100, path.Steps.Count);
        Assert.All(path.Steps, step => IsOptimal(step.Lambda, [.. step.Coefficients], 3e-4));
        Assert.True(penalty.Alpha == 0 || path.Steps[0].Terms == penalty.Unpenalised.Count);

        var chosen = PenalisedCox.Fit(sample, penalty.WithLambda(path.Steps[40].Lambda), options);
        IsOptimal(chosen.Lambda, [.. chosen.Coefficients.Select(coefficient => coefficient.Estimate)], 1e-9);
    }

    [Theorem(30)]
    public void A_penalty_or_a_frailty_variance_of_0_is_the_plain_fit(int seed)
    {
        var sample = Drawn(new(seed), rows: 60, columns: 3, effect: 0.5, isVaried: true);
        var plain = Cox.Fit(sample);
        var clustered = sample.With("litter", Enumerable.Range(0, 60).Select(row => row % 12));
        var shrunk = PenalisedCox.Fit(sample, ElasticNet.Lasso.WithLambda(0));
        var frail = FrailtyCox.Fit(clustered, "litter", RegressionOptions.Default, 0);
        var nearly = FrailtyCox.Fit(clustered, "litter", RegressionOptions.Default, 1e-4);
        foreach (var (term, expected) in plain.Coefficients.Index())
        {
            Close.To(expected.Estimate, shrunk.Coefficients[term].Estimate, 1e-8);
            frail.Coefficients[term].Is(expected.Estimate, expected.StandardError);
            nearly.Coefficients[term].Is(expected.Estimate, expected.StandardError, 5e-3);
        }

        Close.To(plain.LogLikelihood, nearly.LogLikelihood, 1e-4);
        Assert.All(new IPredictingModel[] { shrunk, frail }, model =>
            Close.To(
                plain.Predict(sample.Subjects[0]).At(3),
                Predictor.FromJson(model.ToPredictor().ToJson()).Predict(sample.Subjects[0]).At(3),
                1e-8));
    }

    [Theorem(15)]
    public void The_frailty_variance_beats_every_other_and_predicts_by_its_formulas(int seed)
    {
        var random = new Random(seed);
        var frailties = Vectors.Of(20, _ => Math.Exp(2 * random.NextDouble()));
        var sample = RegressionSample.From(
            Enumerable.Range(0, 80),
            row => new(random.NextDouble() / frailties[row / 4], random.Next(5) > 0))
            .With("x", _ => random.NextDouble())
            .With("litter", row => row / 4);
        var fit = FrailtyCox.Fit(sample, "litter");
        Assert.All([0, 0.01, 0.1, 0.5, 2], variance =>
            Assert.True(FrailtyCox.Fit(sample, "litter", RegressionOptions.Default, variance).LogLikelihood <= fit.LogLikelihood + 1e-8));
        Close.To(1, fit.Frailties.Average(frailty => frailty.Value), 1e-8);

        var loaded = Predictor.FromJson(fit.ToPredictor().ToJson());
        var hazard = -Math.Log(loaded.WithinClusters().Predict(sample.Subjects[0]).At(0.1)!.Value) / fit.Frailties[0].Value;
        var inPopulation = fit.Variance > 0 ? Math.Pow(1 + (fit.Variance * hazard), -1 / fit.Variance) : Math.Exp(-hazard);
        Close.To(inPopulation, loaded.Predict(sample.Subjects[0]).At(0.1), 1e-9);
    }

    [Fact]
    public void Pure_noise_scores_about_a_half_when_lambda_is_chosen_inside_each_fold()
    {
        var random = new Random(8);
        var penalty = ElasticNet.Lasso.WithCrossValidation(LambdaRule.Minimum, new(3, 1));
        double Score(int trial) =>
            PenalisedCox.Fit(Drawn(random, rows: 80, columns: 12, effect: 0, isVaried: false), penalty)
                .CrossValidate([10], new(5, trial))[10].HarrellC!.Value;
        Close.To(0.5, Enumerable.Range(0, 15).Average(Score), 0.04);
    }

    [Fact]
    public void Among_more_columns_than_rows_the_lasso_finds_the_one_that_matters_and_can_be_stopped()
    {
        var sample = Drawn(new(9), rows: 100, columns: 1500, effect: 4, isVaried: false);
        var penalty = ElasticNet.Lasso.WithCrossValidation(LambdaRule.OneStandardError, new(5, 1));
        var fit = PenalisedCox.Fit(sample, penalty);
        Assert.Equal("x0", fit.Coefficients.MaxBy(coefficient => coefficient.Estimate)!.Term);
        Assert.InRange(fit.ToPredictor().Columns.Count, 1, 20);

        using var stop = new CancellationTokenSource();
        var watched = RegressionOptions.Default.WithCancellation(stop.Token).WithProgress(new Stopper(stop));
        Assert.Throws<OperationCanceledException>(() => PenalisedCox.Fit(sample, penalty, watched));
    }

    private static RegressionSample Drawn(Random random, int rows, int columns, double effect, bool isVaried)
    {
        var x = Vectors.Of(columns, column => Vectors.Of(rows, _ => random.NextDouble() * (1 + (column % 3))));
        var times = Vectors.Of(rows, row => Math.Ceiling(-20 * Math.Log(1 - random.NextDouble()) * Math.Exp(-effect * (x[0][row] - 0.5))));
        bool Has() => isVaried && random.Next(2) == 0;
        var sample = RegressionSample.From(
            times,
            Vectors.Of(rows, _ => random.Next(5) > 0),
            Has() ? Array.ConvertAll(times, time => random.Next(3) == 0 ? time / 2 : 0) : null,
            Has() ? Vectors.Of(rows, _ => 1.0 + random.Next(2)) : null);
        sample = sample.WithColumns(x.Select((column, index) => KeyValuePair.Create($"x{index}", column)));
        return Has() ? sample.With("site", Enumerable.Range(0, rows).Select(row => row % 2)).WithStrata("site") : sample;
    }

    private sealed class Stopper(CancellationTokenSource stop) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => stop.Cancel();
    }
}
