using Fractions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>The measures of predictions, against their definitions over all pairs and against numerical derivatives.</summary>
public class ValidationTheorems
{
    [Theorem(200)]
    public void Each_measure_equals_its_definition_in_fractions(int seed)
    {
        var drawn = new Jackknifed(seed, 12 + (Math.Abs(seed) % 15), causes: 1 + (Math.Abs(seed) % 3));
        var rows = Array.ConvertAll(
            drawn.Rows,
            row => Jackknifed.Weighted(row, row.Time > 12 || row.Time == 2 ? 1 : Math.Round(4 * (row.Weight - 0.5)) / 2));
        var horizon = 2 + (Math.Abs(seed / 3) % 11);
        var exact = Exact.Validation(rows, "1", drawn.X, horizon)!;
        var sample = RegressionSample.FromCauses(rows, row => row).WithCause(1);
        var judged = Validate.Risks(sample, drawn.X, horizon);
        Fraction?[] expected = [exact.HarrellC, exact.UnoC, exact.Auc, exact.Brier, exact.ScaledBrier, exact.ObservedOverExpected];
        Assert.All(expected.Zip(Figures(judged)), pair => Close.To(pair.First?.ToDouble(), pair.Second?.Value, 1e-11));

        // A score is free of its origin and its unit.
        var ranked = Validate.Scores(sample, drawn.X.Select(risk => (10 * risk) - 4), horizon);
        Assert.Equal(Figures(judged)[..3], Figures(ranked)[..3]);
    }

    [Theorem(40)]
    public void Each_error_is_that_of_the_numerical_derivatives(int seed)
    {
        var drawn = new Jackknifed(seed, 30, causes: 1 + (Math.Abs(seed) % 2));
        Estimate?[] Of(RegressionSample sample)
        {
            var judged = Validate.RisksAt(sample, time => drawn.X.Select(risk => risk * time / 10), [3, 5, 8]);
            return [.. Figures(judged[8]), judged.IntegratedBrier];
        }

        var usual = Math.Sqrt(drawn.Clusters / (drawn.Clusters - 1.0));
        double[] factors = [1, 1, usual, usual, usual, 1, usual];
        var errors = drawn.Errors(sample => [.. Of(sample).Select(figure => figure!.Value)]);
        Assert.All(Of(drawn.Sample).Index(), each => Close.To(factors[each.Index] * errors[each.Index], each.Item!.StandardError, 1e-6));
    }

    [Theorem(50)]
    public void Frequency_weights_are_repeated_rows_and_spells_are_one_subject(int seed)
    {
        var drawn = new Jackknifed(seed, 25, causes: 2);
        var rows = drawn.Rows.Zip(drawn.X, (row, x) => (Outcome: Jackknifed.Weighted(row, Math.Ceiling(2 * row.Weight)), Risk: 0.05 + x))
            .ToArray();
        var repeated = rows.SelectMany(row =>
            Enumerable.Repeat(row with { Outcome = Jackknifed.Weighted(row.Outcome, 1) }, (int)row.Outcome.Weight));
        Cell[] Table(IEnumerable<(CauseObservation Outcome, double Risk)> some, bool isSplit)
        {
            var sample = RegressionSample.FromCauses(some, row => row.Outcome).With("risk", row => row.Risk).WithCause(1);
            sample = isSplit ? sample.SplitAt([2.5, 6], "period") : sample;
            var judged = Validate.Risks(sample, sample.Numbers("risk"), 8);
            return [.. judged.ToTable().Rows.Concat(judged.Calibration(3).ToTable().Rows).SelectMany(row => row)];
        }

        Assert.All(Table(repeated, false).Zip(Table(rows, false)), pair => Close.To(pair.First.Number, pair.Second.Number, 1e-7));
        Assert.All(Table(rows, false).Zip(Table(rows, true)), pair => Close.To(pair.First.Number, pair.Second.Number, 1e-9));
    }

    [Theorem(20)]
    public void Cross_validation_fits_without_each_fold_and_keeps_clusters_whole(int seed)
    {
        var drawn = new Jackknifed(seed, 90, causes: 1);
        var sample = drawn.Sample.WithCovariates("spline(x,3)");
        var folds = new Folds(3, seed);
        var foldOf = folds.Of(sample);
        Assert.All(
            sample.Numbers("cluster").Zip(foldOf).GroupBy(row => row.First, row => row.Second),
            own => Assert.Single(own.Distinct()));
        Assert.True(foldOf.CountBy(fold => fold).Max(fold => fold.Value) <= 33);

        var fits = Vectors.Of(3, fold => Cox.Fit(sample.Take([.. Enumerable.Range(0, 90).Where(row => foldOf[row] != fold)])));
        var expected = Validate.Risks(
            sample,
            sample.Subjects.Select((subject, row) => 1 - fits[foldOf[row]].Predict(subject).At(6)!.Value),
            6);
        var crossed = Cox.Fit(sample).CrossValidate([6], folds)[6];
        Close.To(expected.Brier!.Value, crossed.Brier!.Value, 1e-9);
        Assert.Equal(crossed, Cox.Fit(sample).CrossValidate([6], folds)[6]);
    }

    [Fact]
    public void Noise_looks_good_on_its_own_rows_and_not_across_folds()
    {
        var random = new Random(3);
        var own = new List<double>();
        var crossed = new List<double>();
        for (var trial = 0; trial < 40; trial++)
        {
            var sample = RegressionSample.From(Vectors.Of(100, _ => random.NextDouble()), Vectors.Of(100, _ => random.Next(5) > 0));
            var fit = Cox.Fit(Enumerable.Range(0, 15)
                .Aggregate(sample, (sofar, column) => sofar.With($"x{column}", Vectors.Of(100, _ => random.NextDouble()))));
            own.Add(fit.Concordance().Estimate!.Value);
            crossed.Add(fit.CrossValidate([0.7])[0.7].HarrellC!.Value);
        }

        Assert.True(own.Average() > 0.6);
        Close.To(0.5, crossed.Average(), 0.03);
    }

    [Fact]
    public void True_probabilities_are_calibrated_under_censoring()
    {
        var random = new Random(4);
        var rates = Vectors.Of(20_000, _ => Math.Exp((3 * random.NextDouble()) - 2));
        Observation Drawn(double rate)
        {
            var time = -Math.Log(1 - random.NextDouble()) / rate;
            var limit = 2 * random.NextDouble();
            return new(Math.Min(time, limit), time < limit);
        }

        var judged = Validate.Risks(Array.ConvertAll(rates, Drawn), rates.Select(rate => 1 - Math.Exp(-rate)), 1);
        var calibration = judged.Calibration();
        (double Truth, Estimate? Figure)[] figures =
        [
            (1, judged.ObservedOverExpected),
            (1, judged.CalibrationSlope),
            .. calibration.Groups.Concat(calibration.Smooth).Select(point => (point.Predicted, point.Observed)),
        ];
        Assert.All(
            figures,
            each => Assert.True(Math.Abs(each.Figure!.Value - each.Truth) < Math.Min(0.05, 3.5 * each.Figure.StandardError!.Value)));
    }

    private static Estimate?[] Figures(Validation judged) =>
        [judged.HarrellC, judged.UnoC, judged.Auc, judged.Brier, judged.ScaledBrier, judged.ObservedOverExpected];
}
