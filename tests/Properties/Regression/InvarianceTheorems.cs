namespace Survival.Functional.Tests;

/// <summary>What must change no result: the scale of sampling weights, the origin of a number, and who else is asking.</summary>
public class InvarianceTheorems
{
    [Theorem(40)]
    public void The_scale_of_sampling_weights_changes_no_output(int seed)
    {
        Table[] Outputs(double scale)
        {
            var sample = Drawn(seed, scale).WithWeighting(Weighting.Sampling).WithCovariates("spline(year,3)", "arm");
            var cox = Cox.Fit(sample);
            var weibull = Parametric.Fit(sample, ParametricFamily.Weibull);
            return
            [
                .. new RegressionModel[] { cox, weibull, FineGray.Fit(sample) }.SelectMany(model => Common(model, sample)),
                cox.TestProportionality().ToTable(),
                cox.Residuals().ToTable(),
                cox.Concordance().ToTable(),
                cox.Baseline().ToTable(),
                cox.Adjusted("arm").ToTable(),
                weibull.HazardRatios().ToTable(),
                Parametric.Compare(sample).ToTable(),
            ];
        }

        // These columns say what the weights add up to.
        Assert.All(Outputs(1).Zip(Outputs(1000)), pair => Same(pair.First, pair.Second, 1e-7, "n", "events", "weight"));
    }

    [Theorem(30)]
    public void The_powers_of_a_year_fit_as_those_of_the_centred_year(int seed)
    {
        var raw = Drawn(seed, 1).WithCovariates("year,year^2,year^3,arm");
        var centred = Drawn(seed, 1).WithCovariates("year-2005,(year-2005)^2,(year-2005)^3,arm");
        Func<RegressionSample, RegressionModel>[] fits =
        [
            Cox.Fit,
            FineGray.Fit,
            sample => Parametric.Fit(sample, ParametricFamily.Weibull),
        ];
        foreach (var (expected, actual) in fits.Select(fit => (fit(centred), fit(raw))))
        {
            Same(expected.ToFitTable(), actual.ToFitTable(), 1e-6);
            Same(expected.Effect("year").ToTable(), actual.Effect("year").ToTable(), 1e-6);
            Same(expected.ToPredictor().PredictAt(raw.Subjects, [1]), actual.ToPredictor().PredictAt(raw.Subjects, [1]), 1e-6);

            // (y − c)³ = y³ − 3c y² + 3c² y − c³, so the square's coefficient is a contrast of the centred ones.
            var square = expected.Contrast([new("(year-2005)^2", 1), new("(year-2005)^3", -3 * 2005)]);
            Close.To(1, actual["year^2"].Estimate / square.Estimate, 1e-5);
            Close.To(square.Z, actual["year^2"].Z, 1e-6);
            foreach (var method in Enum.GetValues<TestMethod>())
            {
                Close.To(
                    expected.TestCovariates(method)["(year-2005)^3"].Statistic,
                    actual.TestCovariates(method)["year^3"].Statistic,
                    1e-6);
            }
        }

        var cox = Cox.Fit(raw);
        var without = Cox.Fit(raw.WithCovariates("year^2,year^3,arm"));
        Close.To(2 * (cox.LogLikelihood - without.LogLikelihood), cox.TestCovariates()["year"].Statistic, 1e-5);
        Close.To(Cox.Fit(centred).TestProportionality().Global.Statistic, cox.TestProportionality().Global.Statistic, 1e-6);
        Close.To(Cox.Fit(centred).TestProportionality().Tests[0].Statistic, cox.TestProportionality()["year"].Statistic, 1e-6);
        Close.To(Cox.Fit(centred).Residuals().Rows[0].Score[0], cox.Residuals().Rows[0].Score[0], 1e-6);
        Close.To(Cox.Fit(centred).Residuals().Rows[0].Dfbeta[2], cox.Residuals().Rows[0].Dfbeta[2], 1e-8);
        Close.To(Cox.Fit(centred, Regressions.Firth).Coefficients[2].Upper, Cox.Fit(raw, Regressions.Firth)["year^3"].Upper, 1e-7);
    }

    [Theorem(20)]
    public void The_variance_of_the_score_is_the_same_however_often_and_from_wherever_it_is_asked(int seed)
    {
        var sample = Drawn(seed, 1);
        foreach (var model in new RegressionModel[]
        {
            Cox.Fit(sample),
            FineGray.Fit(sample),
            Parametric.Fit(sample, ParametricFamily.Weibull),
        })
        {
            var likelihood = model.Fitted.Likelihood.Anew();
            var point = model.Fitted.Maximum.Point;
            var before = likelihood.At(point).Value;
            var first = likelihood.ScoreVariance(point);
            Parallel.For(0, 8, _ => Assert.Equal(first, likelihood.ScoreVariance(point)));
            Assert.Equal(before, likelihood.At(point).Value);
        }
    }

    private static IEnumerable<Table> Common(RegressionModel model, RegressionSample sample) =>
    [
        model.ToTable(),
        model.ToFitTable(),
        model.ToCovarianceTable(),
        model.Effect("year").ToTable(),
        model.ToPredictor().PredictAt(sample.Subjects.Take(3), [0.5, 2]),
        .. Enum.GetValues<TestMethod>().Select(method => model.TestCovariates(method).ToTable()),
    ];

    private static void Same(Table expected, Table actual, double tolerance, params string[] ignored)
    {
        Assert.Equal(expected.Rows.Count, actual.Rows.Count);
        foreach (var (column, name) in expected.Columns.Index().Where(column => !ignored.Contains(column.Item)))
        {
            Assert.All(
                expected.Rows.Zip(actual.Rows),
                pair => Close.To(pair.First[column].Number, pair.Second[column].Number, tolerance, name));
        }
    }

    private static RegressionSample Drawn(int seed, double scale)
    {
        var random = new Random(seed);
        Observation Row(int row) => new(random.Next(1, 60) / 10.0, random.Next(4) > 0, weight: scale * random.Next(1, 5));
        return Regressions.Of(Vectors.Of(80, Row))
            .With("year", Vectors.Of(80, _ => random.Next(2000, 2011)))
            .With("arm", Vectors.Of(80, row => row % 2 == 0));
    }
}
