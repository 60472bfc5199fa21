namespace Survival.Functional.Tests;

/// <summary>A regression's tables, headlines and notices say what its members hold, under the right names.</summary>
public class RegressionReportTheorems
{
    [Theorem(25, typeof(Study))]
    public void A_models_tables_hold_its_members(Study study, bool isRobust)
    {
        var model = Cox.Fit(study.Sample, isRobust ? Regressions.Robust : RegressionOptions.Default);
        var (ratio, wald, score, robust) = (model.Test(TestMethod.LikelihoodRatio), model.Test(TestMethod.Wald), model.Test(TestMethod.Score), isRobust ? model.Test(TestMethod.RobustScore) : null);
        var (pairs, first) = (model.Concordance(), model.Coefficients[0]);

        Holds(
            model.ToFitTable(), 0, ("n", model.Size), ("events", model.Events), ("log_likelihood", model.LogLikelihood), ("null_log_likelihood", model.NullLogLikelihood), ("aic", model.Aic),
            ("likelihood_ratio", ratio.Statistic), ("wald", wald.Statistic), ("score", score.Statistic), ("df", ratio.DegreesOfFreedom), ("concordance", pairs.Estimate?.Value),
            ("concordance_std_err", pairs.Estimate?.StandardError), ("likelihood_ratio_p_value", ratio.PValue), ("wald_p_value", wald.PValue), ("score_p_value", score.PValue),
            ("robust_score", robust?.Statistic), ("robust_score_p_value", robust?.PValue), ("bic", model.Bic));
        Holds(
            model.ToTable(), 0, ("term", "x"), ("estimate", Cell.Or(first.Value, "no estimate")), ("std_err", first.StandardError), ("ratio", first.Ratio), ("lower", first.Lower), ("upper", first.Upper),
            ("z", first.Z), ("p_value", first.PValue));
        Holds(
            pairs.ToTable(), 0, ("concordance", pairs.Estimate?.Value), ("std_err", pairs.Estimate?.StandardError), ("lower", pairs.Estimate?.Lower), ("upper", pairs.Estimate?.Upper),
            ("concordant", pairs.Concordant), ("discordant", pairs.Discordant), ("tied", pairs.Tied));
        Assert.Equal(first.HasEstimate ? $"x: ratio {Rounded.Text(first.Ratio)} ({Rounded.Text(first.Lower)} to {Rounded.Text(first.Upper)}), {Rounded.PValue(first.PValue)}" : "x: no estimate", first.ToString());
        Assert.Equal($"Concordance: {pairs.Estimate?.ToString() ?? "undefined"}", pairs.ToHeadline());
        Assert.Equal(pairs.Estimate is null ? ["no-pairs"] : [], pairs.Codes());
        if (pairs.Estimate is { StandardError: > 0 and var error } known)
        {
            Close.To(Math.Max(0, known.Value - (Confidence.Default.Z * error)), known.Lower);
            Close.To(Math.Min(1, known.Value + (Confidence.Default.Z * error)), known.Upper);
        }

        Assert.All(model.Coefficients, (term, index) => Assert.All(model.Coefficients, (other, column) => Assert.Equal(term.HasEstimate && other.HasEstimate, model.Covariance[index][column] is not null)));
    }

    [Theorem(25, typeof(Study))]
    public void A_residuals_row_is_its_items(Study study)
    {
        var model = Cox.Fit(Regressions.Of(study.Rows.Select(row => row.Outcome).Append(new(1, true, weight: 0))).With("x", study.Rows.Select(row => row.X).Append(0)));
        var (residuals, hasEstimate) = (model.Residuals(), model.Coefficients[0].HasEstimate);

        Assert.Equal($"Residuals of a Cox model: {study.Rows.Length + 1} rows", residuals.ToHeadline());
        Assert.Equal(new CoxResidual(0, 0, [hasEstimate ? 0 : null], [null], [hasEstimate ? 0 : null]), residuals.Rows[^1]);
        Assert.Equal(model.Notices, residuals.Notices);
        Assert.All(study.Rows, (row, index) =>
        {
            var own = residuals.Rows[index];
            Assert.Equal(row.Outcome.IsEvent && hasEstimate, own.Schoenfeld[0] is not null);
            Holds(
                residuals.ToTable(), index, ("row", index + 1), ("time", row.Outcome.Time), ("event", row.Outcome.IsEvent ? 1 : 0), ("martingale", own.Martingale), ("deviance", own.Deviance),
                ("score:x", own.Score[0]), ("schoenfeld:x", own.Schoenfeld[0]), ("dfbeta:x", own.Dfbeta[0]), ("weight", row.Outcome.Weight), ("line", default));
        });
    }

    [Theorem(20, typeof(Study))]
    public void A_samples_table_is_its_rows(Study study)
    {
        var (row, rows) = (study.Rows[0], study.Rows.Sum(each => each.Outcome.Weight));
        var intervals = RegressionSample.FromIntervals(study.Rows, each => new(each.Outcome.Time, each.Outcome.Time + 1, each.Outcome.Weight));

        Holds(
            study.Sample.ToTable(), 0, ("time", row.Outcome.Time), ("event", row.Outcome.IsEvent ? 1 : 0), ("entry", row.Outcome.Entry), ("weight", row.Outcome.Weight),
            ("x", row.X), ("z", row.Z), ("stratum", $"{row.Stratum}"), ("cluster", row.Cluster));
        Holds(intervals.ToTable(), 0, ("left", row.Outcome.Time), ("right", row.Outcome.Time + 1), ("entry", 0), ("weight", row.Outcome.Weight));
        Assert.Equal(
            $"Regression sample: {Rounded.Count(rows, "row")}, {Rounded.Count(study.Rows.Where(each => each.Outcome.IsEvent).Sum(each => each.Outcome.Weight), "event")}, covariates [x, z]", study.Sample.ToHeadline());
        Assert.Equal(FormattableString.Invariant($"cluster={row.Cluster}, stratum={row.Stratum}, x={row.X}, z={row.Z}"), study.Sample.Subjects[0].ToString());
        Assert.All(study.Columns.ByGroup("z").Groups, group =>
        {
            Assert.Equal(study.Rows.Where(each => $"{each.Z}" == group.Name).Select(each => (double?)each.X), group.Value.Subjects.Select(subject => subject["x"].Number));
            Assert.DoesNotContain("z", group.Value.Covariates);
        });
    }

    [Theory]
    [InlineData(TestMethod.LikelihoodRatio, "Likelihood-ratio", true)]
    [InlineData(TestMethod.Wald, "Wald", false)]
    [InlineData(TestMethod.Score, "Score", true)]
    [InlineData(TestMethod.RobustScore, "Robust score", false)]
    public void A_test_of_the_only_covariate_is_the_global_one_and_says_if_it_is_not_robust(TestMethod method, string name, bool assumesIndependence) => Assert.All([false, true], isRobust =>
    {
        var options = isRobust ? Regressions.Robust : RegressionOptions.Default;
        Assert.All(new RegressionModel[] { Cox.Fit(Regressions.Leukemia, options), Parametric.Fit(Regressions.Leukemia, ParametricFamily.Weibull, options) }, model =>
        {
            var (tests, global) = (model.TestCovariates(method), model.Test(method));
            Close.To(global.Statistic, tests["arm"].Statistic, 1e-8);
            Holds(tests.ToTable(), 0, ("term", "arm"), ("statistic", tests["arm"].Statistic), ("df", 1), ("p_value", tests["arm"].PValue));
            Assert.Equal(("(global)", $"{name} test of each covariate, given the others"), (global.Term, tests.ToHeadline()));
            Assert.Equal(isRobust && assumesIndependence ? ["not-robust"] : [], tests.Codes());
            Assert.Equal(isRobust ? TestMethod.Wald : TestMethod.LikelihoodRatio, model.TestCovariates().Method);
            Refused.With("There is no covariate \"age\"; the covariates are [arm].", () => tests["age"]);
        });
    });

    [Fact]
    public void Each_model_names_itself_its_test_and_its_ratios()
    {
        var (trial, causes) = (Regressions.Leukemia, Regressions.Read("melanoma", most: 80).WithCovariates("sex").WithCause("melanoma"));
        (RegressionModel Model, string Title, string Ratio, string Ending)[] all =
        [
            (Cox.Fit(trial), "Cox model (Efron's ties)", "Hazard ratio", ""),
            (Cox.Fit(trial, Regressions.Discrete), "Cox model (exact ties)", "Odds ratio", ""),
            (Cox.Fit(Regressions.Of("1 2 3 4+", 1, 0, 1, 0), Regressions.Discrete), "Cox model (exact ties)", "Hazard ratio", ""),
            (Cox.Fit(trial, Regressions.Firth.WithTies(TieRule.Breslow)), "Cox model (Breslow's ties, Firth's penalty)", "Hazard ratio", ""),
            (Cox.Fit(causes, Regressions.Robust), "Cox model of cause melanoma (Efron's ties, robust variance)", "Hazard ratio", ""),
            (FineGray.Fit(causes), "Fine–Gray model of cause melanoma", "Subdistribution hazard ratio", ""),
            (FineGray.Fit(trial), "Fine–Gray model", "Subdistribution hazard ratio", ""),
            (Parametric.Fit(trial, ParametricFamily.LogNormal), "Log-normal model", "Time ratio", "; ratios multiply time"),
            (Parametric.Fit(trial, ParametricFamily.Weibull, Regressions.Robust), "Weibull model (robust variance)", "Time ratio", "; ratios multiply time"),
        ];

        Assert.All(all, each =>
        {
            var (model, chart) = (each.Model, each.Model.ToForestChart());
            var test = model.IsRobust ? $"Wald {model.Test(TestMethod.Wald)}" : $"likelihood ratio {model.Test(TestMethod.LikelihoodRatio)}";
            Assert.Equal($"{each.Title}: {model.Size} rows, {model.Events} events; {test}{each.Ending}", model.ToHeadline());
            Assert.All([each.Ratio, "Forest plot", "Lines: 95% confidence limits."], text => Assert.Contains(text, chart.ToSvg(), StringComparison.Ordinal));
            Assert.All(all, other => Assert.Equal(ReferenceEquals(model, other.Model), model.Equals(other.Model)));
        });
        Assert.Equal("Cox model (Efron's ties): 42 rows, 30 events", Cox.Fit(trial.WithCovariates()).ToHeadline());
    }

    [Fact]
    public void What_comes_from_a_model_is_equal_just_when_the_model_and_the_question_are()
    {
        var (placebo, treated) = (Subject.Empty.With("arm", "placebo"), Subject.Empty.With("arm", "6-MP"));
        static ParametricModel Weibull(bool isPlain = false) => Parametric.Fit(isPlain ? Regressions.Leukemia.WithCovariates() : Regressions.Leukemia, ParametricFamily.Weibull);
        object[] Results() =>
        [
            .. new[] { RegressionOptions.Default, Regressions.Breslow, Regressions.Robust }.Select(options => Cox.Fit(Regressions.Leukemia, options)).SelectMany(model => new object[]
            {
                model, model.Residuals(), model.TestProportionality(), model.TestProportionality(TimeScale.Rank), model.ToPredictor(), model.ToPredictor().WithConfidence(new(0.9)),
                model.Predict(placebo), model.Predict(treated), model.Adjusted(placebo),
            }),
            Weibull(), Weibull().Predict(placebo), Weibull().Predict(treated), Weibull(isPlain: true).Baseline(), Weibull(isPlain: true).Baseline(LimitMethod.LikelihoodRatio),
            Regressions.Leukemia, Regressions.Leukemia.WithWeighting(Weighting.Sampling), Regressions.Leukemia.WithStrata("arm"), Regressions.Leukemia.WithReference("arm", "placebo"),
            Regressions.Of("1 2"), Regressions.Of("1 3"), Regressions.Of("1 2+"), Regressions.Of("1 (1,2]"), Regressions.Of("1 2×2"), Regressions.Of("1 2", 1, 2), Regressions.Of("1 2", 1, 3),
            Regressions.Of("1 2", 1, 2).WithCounts("x"), Regressions.Of("1 2", 1, 2).WithCovariates(), Regressions.Of("1 2").SplitAt([5], "p"),
            .. new[] { ("a", "a"), ("a", "b") }.Select(causes => RegressionSample.FromCauses([causes.Item1, causes.Item2], cause => new(1, cause))),
            .. new[] { 2.0, 3 }.Select(right => RegressionSample.FromIntervals([right], end => new(1, end))),
        ];
        var (first, second) = (Results(), Results());

        Assert.All(first, (one, row) => Assert.All(second, (other, column) => Assert.True(one.Equals(other) == (row == column), $"{row} and {column}")));
        Assert.Equal(first.Select(result => result.GetHashCode()), second.Select(result => result.GetHashCode()));
    }

    [Fact]
    public void A_predictors_tables_are_its_curves()
    {
        var sample = Regressions.Leukemia.With("time", Enumerable.Range(0, 42).Select(row => row % 3 / 10.0)).WithOffset("time");
        Assert.All(
            new (RegressionModel Model, string Kind, string Quantity)[] { (Cox.Fit(sample), "cox", "survival"), (FineGray.Fit(sample), "fine-gray", "incidence") },
            each =>
            {
                var (predictor, subject) = (each.Model.ToPredictor(), sample.Subjects[40]);
                var (curve, table) = (predictor.Predict(subject), predictor.PredictAt([sample.Subjects[0], subject], [3, 8], ["arm", "time"]));
                var (at, point) = (curve.EstimateAt(8)!, curve.Points[2]);

                Assert.Equal(($"Predictor of {each.Quantity} ({each.Kind}) from arm, time", $"Predicted {each.Quantity}", 4), (predictor.ToHeadline(), curve.ToHeadline(), table.Rows.Count));
                Holds(table, 3, ("row", 2), ("time", 8), (each.Quantity, at.Value), ("std_err", at.StandardError), ("lower", at.Lower), ("upper", at.Upper), ("arm", "placebo"), ("time_value", 0.1));
                Holds(
                    curve.ToTable(), 2, ("time", 3), (each.Quantity, point.Estimate.Value), ("std_err", point.Estimate.StandardError), ("lower", point.Estimate.Lower), ("upper", point.Estimate.Upper),
                    ("cum_hazard", point.CumulativeHazard));
                Close.To(Math.Exp(-point.CumulativeHazard!.Value), each.Kind == "cox" ? point.Estimate.Value : 1 - point.Estimate.Value);
                Assert.Contains(each.Kind == "cox" ? "Survival" : "Cumulative incidence", curve.ToChart().ToSvg(), StringComparison.Ordinal);
                Assert.Contains($">Predicted {each.Quantity}</title>", curve.ToChart().ToSvg(), StringComparison.Ordinal);
                Refused.With("Row 2: The model needs a value of \"arm\".", () => predictor.PredictAt([subject, Subject.Empty], [1]));
                Refused.With("The time is -1", () => predictor.PredictAt([subject], [-1]));
                Refused.With("The time is -1", () => curve.At(-1));
            });
        Assert.Equal("Predictor of survival (cox)", Cox.Fit(Regressions.Of("1 2")).ToPredictor().ToHeadline());
    }

    [Fact]
    public void Doubts_pass_on_to_the_diagnostics()
    {
        var (plain, robust) = (Cox.Fit(Regressions.Leukemia).TestProportionality(), Cox.Fit(Regressions.Leukemia, Regressions.Robust).TestProportionality());
        var exact = Cox.Fit(Regressions.Leukemia, Regressions.Discrete);
        var products = Cox.Fit(Regressions.Read("veteran").WithCovariates("arm", "karno", "age", "arm:karno", "age:age")).TestCovariates();

        Assert.Empty(plain.Codes());
        Assert.Equal(["not-robust"], robust.Codes());
        Assert.Equal($"Test of proportional hazards: {plain.Global}", plain.ToHeadline());
        Assert.Equal(["arm", "(global)"], plain.ToTable().Rows.Select(row => row[0].Text));
        Assert.Equal(["exact-ties"], exact.Residuals().Codes());
        Assert.All(exact.Residuals().Rows, row => Assert.Null(row.Score[0] ?? row.Schoenfeld[0] ?? row.Dfbeta[0]));
        Assert.Null(exact.Test(TestMethod.RobustScore).Statistic ?? Cox.Fit(Regressions.Leukemia, Regressions.Firth).Test(TestMethod.RobustScore).Statistic);
        Assert.Equal([("in-product", "\"arm\""), ("in-product", "\"karno\"")], products.Notices.Select(notice => (notice.Code, notice.Message.Split(' ')[0])));
    }

    /// <summary>Asserts a whole row, with the names of its columns in order.</summary>
    internal static void Holds(Table table, int row, params (string Column, Cell Value)[] cells) => Assert.Equal(cells, table.Columns.Zip(table.Rows[row]));
}
