using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Expected values are R's, from survival 3.5-3 at tight convergence, unless a test derives them.</summary>
public class CoxCases
{
    private static readonly double[] SixValues = [1, 1, 0, 1, 0, 0];

    [Fact]
    public void The_leukemia_trial_under_each_rule_for_ties()
    {
        var fit = Cox.Fit(Leukemia);
        fit["arm=placebo"].Is(1.5721251488, 0.41239671771);
        Close.To(-93.184269997, fit.NullLogLikelihood, 1e-10);
        Close.To(-85.008424577, fit.LogLikelihood, 1e-10);
        Close.To(17.246536796, fit.Test(TestMethod.Score).Statistic, 1e-10);
        Close.To(0.022863378053, fit.TestProportionality().Global.Statistic, 1e-9);
        Close.To(0.69004207574, fit.Concordance().Estimate!.Value, 1e-10);
        Close.To(0.041135388948, fit.Concordance().Estimate!.StandardError, 1e-10);
        Assert.Empty(fit.Notices);

        Cox.Fit(Leukemia, Robust).Coefficients[0].Is(1.5721251488, 0.37736559518);
        Cox.Fit(Leukemia, Breslow).Coefficients[0].Is(1.5091914126, 0.40956440637);
        Cox.Fit(Leukemia, Discrete).Coefficients[0].Is(1.6282439517, 0.43313129649);
        Close.To(16.792940989, Cox.Fit(Leukemia, Discrete).Test(TestMethod.Score).Statistic, 1e-10);
    }

    [Theory]
    [InlineData("6-MP", 0.802617988309, 0.070201075518)]
    [InlineData("placebo", 0.346761888570, 0.095740237728)]
    public void A_prediction_allows_for_the_coefficients_and_ends_with_the_data(string arm, double survival, double error)
    {
        var curve = Cox.Fit(Leukemia).Predict(Subject.Empty.With("arm", arm));
        Close.To(survival, curve.At(10), 1e-10);
        Close.To(error, curve.EstimateAt(10)!.StandardError, 1e-9);
        Assert.Equal(new Estimate(1, 0, 1, 1), curve.EstimateAt(0.5));
        Assert.NotNull(curve.At(35));
        Assert.Null(curve.At(35.5));
    }

    [Fact]
    public void Grouped_tables_give_the_fit_of_their_rows_and_keep_their_order()
    {
        Cox.Fit(Samples.Leukemia)["group=placebo"].Is(1.5721251488, 0.41239671771);
        Cox.Fit(Samples.Leukemia.InOrder(["placebo"]))["group=6-MP"].Is(-1.5721251488, 0.41239671771);
        Close.To(0.022863378053, Cox.Fit(Samples.Leukemia).TestProportionality().Global.Statistic, 1e-9);
    }

    [Fact]
    public void Tables_refuse_what_needs_each_items_own_spell()
    {
        var groups = Arms.Of([Samples.Table("(1,3] 2 (2,6] 7+"), Samples.Table("1 (1,4] 5 (3,8]")]);
        Refused.With("event tables do not keep", () => Cox.Fit(groups, Robust));
        Refused.With("event tables do not keep", () => Cox.Fit(groups).Residuals());
        Assert.Null(Cox.Fit(groups).Concordance().Estimate!.StandardError);
    }

    [Fact]
    public void Counts_under_Efrons_rule_are_rows_and_sampling_weights_are_not()
    {
        var sample = Of("1×3 1 2×2 2+ 3×2 4+×4", 1, 0, 1, 1, 0, 0);
        Cox.Fit(sample)["x"].Is(2.1553597264, 1.1040849453);
        Cox.Fit(sample.WithWeighting(Weighting.Sampling))["x"].Is(2.0308486922, 1.2507587023);
        Assert.Equal(["fractional-weights"], Cox.Fit(Of("1×3 1 2×2.5 2+ 3×2 4+×4", 1, 0, 1, 1, 0, 0)).Codes());
    }

    // Efron's sum tends to an integral, whose error is about one over the number of events.
    [Fact]
    public void Billions_of_tied_events_take_no_time()
    {
        var ratio = Cox.Fit(Of("1×5e11 1+×5e11 1×75e10 1+×25e10", 0, 0, 1, 1))["x"].Ratio!.Value;
        var meanFaced = MathNet.Numerics.Integrate.GaussLegendre(gone => ratio * (1 - (0.75 * gone)) / (1 - (0.5 * gone) + (ratio * (1 - (0.75 * gone)))), 0, 1);
        Close.To(0.75 / 1.25, meanFaced, 1e-10);
    }

    [Fact]
    public void No_finite_maximum_gives_no_estimate_but_Firths_method_does()
    {
        var sample = Of("1 2 3 4", 1, 1, 0, 0);
        var fit = Cox.Fit(sample);
        Assert.False(fit["x"].HasEstimate);
        Assert.Null(fit["x"].Ratio);
        Assert.Throws<InvalidOperationException>(() => fit["x"].Estimate);
        Assert.Matches("\"x\".*Firth", Assert.Single(fit.Notices).Message);
        Close.To(2 * Math.Log(6), fit.Test(TestMethod.LikelihoodRatio).Statistic);
        Assert.Null(fit.Test(TestMethod.Wald).Statistic);
        Refused.With("\"x\" has no finite estimate", fit.ToPredictor);

        var penalised = Cox.Fit(sample, Firth)["x"];

        // With r = e^β the information is r/(r + 1)² + 2r/(r + 2)². This is the root of the penalised score, by bisection in fractions.
        Close.To(2.0222510412, penalised.Estimate, 1e-10);
        Close.To(-0.53990915955, Math.Log(penalised.Lower!.Value), 1e-8);
        Close.To(6.9636261385, Math.Log(penalised.Upper!.Value), 1e-8);
    }

    [Fact]
    public void A_level_with_no_events_leaves_the_others_their_estimates()
    {
        var sample = Of("1 2 3 4 5 6+ 2.5+ 7+").With("g", "abababcc");
        var fit = Cox.Fit(sample);
        fit["g=b"].Is(-0.63205169615, 0.92198210413);
        Assert.False(fit["g=c"].HasEstimate);
        Assert.Contains("\"g=c\"", Assert.Single(fit.Notices).Message, StringComparison.Ordinal);
        Assert.All(Cox.Fit(sample.WithReference("g", "c")).Coefficients, coefficient => Assert.False(coefficient.HasEstimate));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(3000)]
    public void A_covariate_that_orders_the_times_has_no_estimate(int size)
    {
        var random = new Random(1);
        var times = Vectors.Of(size, _ => random.NextDouble());
        var fit = Cox.Fit(RegressionSample.From(times, Vectors.Of(size, _ => true)).With("x", times));
        Assert.Equal(["no-finite-maximum"], fit.Codes());
        Close.To(0, fit.LogLikelihood);
    }

    [Fact]
    public void A_small_level_without_events_is_found_in_a_large_sample()
    {
        var (random, size) = (new Random(1), 40_000);
        var sample = RegressionSample.From(Vectors.Of(size, _ => random.NextDouble()), Vectors.Of(size, row => row > 0)).With("x", Vectors.Of(size, _ => random.NextDouble()));
        Assert.Equal([true, false], Cox.Fit(sample.With("rest", Vectors.Of(size, row => row > 0))).Coefficients.Select(coefficient => coefficient.HasEstimate));
    }

    [Theory]
    [InlineData("", new double[0])]
    [InlineData("0.5", new double[] { 2000 })]
    [InlineData("0.5", new double[] { 1e9 })]
    [InlineData("(10,11]", new double[] { 500 })]
    [InlineData("9+", new double[] { -1e7 })]
    [InlineData("0.5 (10,11]", new double[] { 2000, -500 })]
    public void One_extreme_row_overflows_nothing(string further, double[] values)
    {
        var (plain, fit) = (Cox.Fit(Of("1 2 3 4 5 6+", SixValues), Robust), Cox.Fit(Of("1 2 3 4 5 6+ " + further, [.. SixValues, .. values]), Robust));
        Cox.Fit(Of("1 2 3 4 5 6+ " + further, [.. SixValues, .. values]))["x"].Is(1.6878462831, 1.171786484);
        fit["x"].Is(1.6878462831, plain["x"].StandardError, 1e-6);
        Close.To(plain.Predict(Subject.Empty.With("x", 1)).At(3), fit.Predict(Subject.Empty.With("x", 1)).At(3), 1e-9);
        Assert.Empty(fit.Notices);
    }

    [Theory]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e-9)]
    [InlineData(0, 1e40)]
    public void Units_only_rescale_the_fit(double shift, double scale)
    {
        var fit = Cox.Fit(Of("1 2 3 4 5 6+", [.. SixValues.Select(x => (x * scale) + shift)]));
        Close.To(1.6878462831, fit["x"].Estimate * scale, 1e-9);
        Close.To(1.171786484, fit["x"].StandardError * scale, 1e-9);
        var (expected, actual) = (Cox.Fit(Of("1 2 3 4 5 6+", SixValues)).Predict(Subject.Empty.With("x", 1)), fit.Predict(Subject.Empty.With("x", scale + shift)));
        Close.To(expected.EstimateAt(3)!.Lower, actual.EstimateAt(3)!.Lower, 1e-9);
    }

    [Fact]
    public void A_later_term_that_repeats_others_has_no_estimate()
    {
        var fit = Cox.Fit(Of("1 2 3 4 5 6+", SixValues).With("twice", SixValues.Select(x => 2 * x)).With("same", SixValues.Select(_ => 0.1)));
        fit["x"].Is(1.6878462831, 1.171786484);
        Assert.Equal(["collinear", "constant"], fit.Codes());
        Assert.Matches("\"twice\".*combination of \"x\"", fit.Notices[0].Message);
        Assert.Equal(1, fit.Test(TestMethod.Wald).DegreesOfFreedom);
        Assert.Null(fit.Covariance[1][1]);
    }

    [Fact]
    public void A_column_that_is_constant_within_strata_has_no_estimate()
    {
        var sample = Read("veteran").WithCovariates("karno").WithStrata("prior");
        var fit = Cox.Fit(sample.With("site", Rows("veteran").Select(row => 0.3 + (1e9 * Samples.Number(row["prior"])))));
        Assert.Matches("\"site\".*stratum", Assert.Single(fit.Notices).Message);
        fit["karno"].Is(Cox.Fit(sample)["karno"].Estimate, Cox.Fit(sample)["karno"].StandardError);
    }

    [Fact]
    public void Too_little_data_is_refused_by_name()
    {
        Refused.With("no events", () => Cox.Fit(Of("1+ 2+", 0, 1)));
        Refused.With("empty", () => Cox.Fit(Of("")));
        Refused.With("\"patient\" has 42 levels", () => Cox.Fit(Leukemia.With("patient", Enumerable.Range(0, 42)).WithCategory("patient")));
        Refused.With("limit of 500", () => Cox.Fit(Of(Enumerable.Repeat(new Observation(1, true), 5000)).With("zip", Enumerable.Range(0, 5000).Select(row => row % 501)).WithCategory("zip")));
        Refused.With("only one cluster", () => Cox.Fit(Leukemia.With("site", new double[42]).WithClusters("site")));
        Assert.Equal(["few-clusters"], Cox.Fit(Read("veteran").WithClusters("cell")).Codes());
    }

    [Fact]
    public void The_exact_rule_states_its_limit_and_what_it_cannot_do()
    {
        Refused.With("use Efron's rule", () => Cox.Fit(Of("1×1e5 1×2e5 2+×1e6", 0, 1, 0), Discrete));
        Refused.With("exact rule", () => Cox.Fit(Leukemia, Discrete.WithVariance(RegressionVariance.Robust)));
        Refused.With("exact rule", () => Cox.Fit(Leukemia, Discrete).TestProportionality());
        Assert.Null(Cox.Fit(Leukemia, Discrete).Residuals().Rows[0].Score[0]);
        Refused.With("Firth", () => Cox.Fit(Leukemia.WithWeighting(Weighting.Sampling), Firth));
    }

    [Fact]
    public void A_model_without_covariates_is_the_Nelson_Aalen_curve()
    {
        var fit = Cox.Fit(Of("1 2 2+ 3 5+"));
        Assert.Empty(fit.Coefficients);
        Close.To(0.2 + 0.25 + 0.5, fit.Baseline()["all"].Points[^1].CumulativeHazard);
        Assert.Contains("Cox model", fit.ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_fit_shows_progress_and_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        var heard = new List<FitProgress>();
        var watched = Cox.Fit(Leukemia, RegressionOptions.Default.WithProgress(new Listener(heard.Add)).WithCancellation(source.Token));
        Assert.Equal(Enumerable.Range(0, heard.Count), heard.Select(step => step.Iteration));
        Assert.Equal(watched.NullLogLikelihood, heard[0].LogLikelihood);
        Assert.Equal(Cox.Fit(Leukemia), watched);
        Assert.Throws<OperationCanceledException>(() => Cox.Fit(Leukemia, RegressionOptions.Default.WithProgress(new Listener(_ => source.Cancel())).WithCancellation(source.Token)));
    }

    [Fact]
    public void Concordance_takes_anyones_scores()
    {
        // The event at 1 outranks two and ties with one; the two at 2 are no pair, and of them only the first outranks 3+.
        var result = Concordance.Of(Samples.Parse("1 2 2 3+"), [5, 5, 1, 2]);
        Assert.Equal((3, 1, 1), (result.Concordant, result.Discordant, result.Tied));
        Close.To(0.7, result.Estimate!.Value);
        Assert.Null(Concordance.Of(Samples.Parse("1+ 2"), [1, 2]).Estimate);
        Assert.Null(Concordance.Of(Samples.Parse("1+ 2+"), [1, 2]).Estimate);
        Refused.With("Row 2", () => Concordance.Of(Samples.Parse("1 2"), [1, double.NaN]));
    }

    private sealed class Listener(Action<FitProgress> hear) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => hear(value);
    }
}
