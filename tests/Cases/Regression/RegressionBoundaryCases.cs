using static System.FormattableString;

namespace Survival.Functional.Tests;

/// <summary>What lies just inside a limit or a rule is taken, and what lies just outside is not.</summary>
public class RegressionBoundaryCases
{
    [Fact]
    public void A_size_at_its_limit_is_taken_and_the_next_refused()
    {
        RegressionLimits.CheckTerms(RegressionLimits.Terms, "x");
        RegressionLimits.CheckCells(RegressionLimits.Cells / 4, 4);
        Assert.Throws<InvalidInputException>(() => RegressionLimits.CheckTerms(RegressionLimits.Terms + 1, "x"));
        Assert.Throws<InvalidInputException>(() => RegressionLimits.CheckCells((RegressionLimits.Cells / 4) + 1, 4));
        Assert.Throws<InvalidInputException>(() => RegressionLimits.CheckCells(RegressionLimits.Cells + 1, 0));
    }

    [Theory]
    [InlineData(500, 1000, null)]
    [InlineData(501, 1002, "501 levels in 1002 rows, more than the limit of 500, so")]
    [InlineData(500, 999, "500 levels in 999 rows, so")]
    [InlineData(10, 20, null)]
    [InlineData(10, 19, "10 levels in 19 rows, so")]
    [InlineData(9, 10, null)]
    [InlineData(3, 3, "3 levels in 3 rows, so")]
    [InlineData(2, 2, null)]
    public void A_category_is_an_identifier_when_its_levels_have_too_few_rows(int levels, int rows, string? refusal)
    {
        var sample = Rows(rows).With("c", Enumerable.Range(0, rows).Select(row => Invariant($"k{row % levels}")));
        if (refusal is null)
        {
            Assert.Equal(levels - 1, Coding.Of(sample).Terms.Count);
        }
        else
        {
            Refused.With(refusal, () => Coding.Of(sample));
        }
    }

    [Fact]
    public void Two_terms_may_not_share_a_name() => Refused.With("named \"c=b\"", () => Cox.Fit(Rows(4).With("c", ["a", "b", "a", "b"]).With("c=b", [1.0, 3, 2, 0])));

    [Theory]
    [InlineData(0, 1e60)]
    [InlineData(19_999, 1e60)]
    [InlineData(0, -1e60)]
    [InlineData(19_999, -1e60)]
    public void A_huge_value_is_found_anywhere_in_a_long_column(int row, double value) =>
        Refused.With("\"x\"", () => Rows(20_000).With("x", Enumerable.Range(0, 20_000).Select(other => other == row ? value : other % 3).ToArray()));

    [Theory]
    [InlineData(1e30)]
    [InlineData(-1e30)]
    [InlineData(1e-30)]
    public void A_product_may_be_out_of_range_where_its_columns_are_not(double unit) =>
        Refused.With("a:b", () => Cox.Fit(Rows(4).With("a", [unit, 0, unit, 0]).With("b", [unit, unit, 0, 0]).WithCovariates("a:b")));

    [Fact]
    public void Only_a_covariate_within_a_product_is_doubted_and_doubts_keep_their_order()
    {
        var model = Cox.Fit(Regressions.Read("veteran").WithCovariates("arm:karno", "arm:age:prior", "age"), Regressions.Robust);
        var doubts = model.TestCovariates(TestMethod.Score).Notices.Skip(model.Notices.Count).ToArray();
        Assert.Equal(["in-product", "not-robust"], doubts.Select(doubt => doubt.Code));
        Assert.StartsWith("\"age\"", doubts[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_limits_of_concordance_stay_between_0_and_1()
    {
        Assert.Equal(0, Concordance.Of(Samples.Parse("1 2 3 4"), [1, 2, 4, 3]).Estimate!.Lower);
        Assert.Equal(1, Concordance.Of(Samples.Parse("1 2 3 4"), [4, 3, 1, 2]).Estimate!.Upper);
    }

    [Fact]
    public void No_family_fits_a_sample_without_events() => Refused.With("events", () => Parametric.Compare(Regressions.Of("1+ 2+ 3+")));

    [Theory]
    [InlineData(500)]
    [InlineData(501)]
    [InlineData(1000)]
    public void An_adjusted_curve_lists_at_most_500_times_and_ends_at_the_last(int rows)
    {
        var model = Cox.Fit(Rows(rows).With("x", Enumerable.Range(0, rows).Select(row => row % 2)));
        var times = model.Adjusted(Subject.Empty.With("x", 1)).Points.Select(point => point.Time).ToArray();
        Assert.Equal(Enumerable.Range(1, 500).Select(point => (double)(point * rows / 500)), times);
    }

    [Fact]
    public void One_subjects_hazard_is_known_where_its_survival_underflows()
    {
        var model = Cox.Fit(Regressions.Read("veteran").WithCovariates("karno"));
        var (usual, extreme) = (model.Predict(Subject.Empty.With("karno", 0)).Points[^1], model.Predict(Subject.Empty.With("karno", -400)).Points[^1]);
        Assert.Equal(0, extreme.Estimate.Value);
        Close.To(usual.CumulativeHazard * Math.Exp(-400 * model["karno"].Estimate), extreme.CumulativeHazard, 1e-10);
    }

    [Fact]
    public void An_interval_that_starts_at_its_entry_is_at_risk_and_has_no_Turnbull_curve()
    {
        var sample = RegressionSample.FromIntervals([(0.0, 3.0), (2, 5), (4, 9), (1, 2)], ends => new(ends.Item1, ends.Item2));
        var (early, late) = (Parametric.Fit(sample, ParametricFamily.Exponential), Parametric.Fit(sample.With("entry", [1.0, 0, 0, 0]).WithEntry("entry"), ParametricFamily.Exponential));
        Assert.DoesNotContain("never-at-risk", late.Codes());
        Assert.Contains("Turnbull", early.ToSurvivalChart().ToSvg(), StringComparison.Ordinal);
        Assert.DoesNotContain("Turnbull", late.ToSurvivalChart().ToSvg(), StringComparison.Ordinal);
        Refused.With("entry", () => sample.With("entry", [3.0, 0, 0, 0]).WithEntry("entry"));
    }

    [Fact]
    public void An_empty_table_has_no_say_in_the_weighting()
    {
        var sampled = EventTable.From(Samples.Parse("1 2 3+"), Weighting.Sampling);
        Assert.Equal(Weighting.Sampling, TalliedRows.Of([sampled, EventTable.Empty]).Outcomes.Weighting);
    }

    [Fact]
    public void The_log_logistic_has_no_mean_from_a_scale_of_1() => Assert.True(double.IsNaN(new LogLogisticFamily().LogMean(1).Value));

    [Fact]
    public void Options_and_names_that_cannot_be_used_are_refused()
    {
        var sample = Rows(4).With("a", [1.0, 3, 2, 0]).With("b", [0.0, 1, 1, 0]);
        Refused.With("takes no exact rule for ties", () => FineGray.Fit(sample, Regressions.Discrete));
        Refused.With("\"b:a\" occurs twice", () => sample.WithCovariates("a:b", "b:a"));
        Refused.With("\"b:b:a\" occurs twice", () => sample.WithCovariates("a:b:b", "b:b:a"));
        Refused.With("is not a TestMethod", () => Cox.Fit(sample).TestCovariates((TestMethod)9));
        Refused.With("Row 2", () => RegressionSample.From([1.0, 2], [true, true], null, [1, -1]));
        Assert.Throws<ArgumentException>(() => sample.SplitAt([2], ""));
        Assert.Throws<ArgumentException>(() => Subject.Empty.With("", 1));
    }

    [Fact]
    public void Ties_past_the_limits_of_their_rules_are_refused_with_their_number()
    {
        RegressionSample Tied(double weight) => Regressions.Of([new(1, true), new(2, true, weight: weight), new(2, true), new(3, true, weight: weight)]).With("x", [0.0, 1, 0, 0]);
        Refused.With("limit of 1e15 for Efron's rule", () => Cox.Fit(Tied(2e15)));
        Refused.With("up to 10001 events at one time", () => Cox.Fit(Tied(10_000), Regressions.Discrete));
    }

    [Fact]
    public void An_entry_at_0_is_not_late() => Assert.True(
        FineGray.Fit(RegressionSample.From([1.0, 2, 3, 4], [true, true, true, false], [0, 0, 0, 0], null).With("x", [1.0, 0, 1, 0])).Coefficients[0].HasEstimate);

    [Fact]
    public void The_last_reference_leads_and_earlier_ones_follow()
    {
        var sample = Regressions.Read("veteran").WithCovariates("cell").WithReference("cell", "squamous").WithReference("cell", "large");
        Assert.Equal(["cell=squamous", "cell=adeno", "cell=smallcell"], Cox.Fit(sample).Coefficients.Select(term => term.Term));
    }

    [Fact]
    public void Factors_are_equal_by_name_and_levels()
    {
        var factor = new Factor("c", ["a", "b"]);
        Assert.Equal([true, false, false, false], new Factor?[] { new("c", ["a", "b"]), new("d", ["a", "b"]), new("c", ["b", "a"]), null }.Select(factor.Equals));
    }

    [Fact]
    public void A_value_at_the_limit_is_taken() => Assert.Equal(RegressionLimits.LargestValue, Subject.Empty.With("x", RegressionLimits.LargestValue)["x"].Number);

    [Fact]
    public void What_cannot_be_computed_is_undefined_and_says_why()
    {
        Assert.Null(Coefficient.Wald("x", 1, 0, Confidence.Default).StandardError);
        Assert.Equal(["no-pairs"], Concordance.Of(Samples.Parse("1+ 2"), [1, 2]).Codes());
        Assert.Contains("as independent", Cox.Fit(Regressions.Leukemia, Regressions.Robust).TestProportionality().Notices[^1].Message, StringComparison.Ordinal);
        Assert.Contains(Parametric.Compare(Regressions.Of("5 5 5")).Notices, notice => notice.Message.StartsWith("No weibull model: ", StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void A_test_has_the_p_value_of_its_statistic() => Close.To(Math.Exp(-3), new ModelTest("x", 6, 2).PValue);

    [Fact]
    public void A_fitted_distribution_has_the_curves_survival_and_likelihood_limits_lead_back_to_the_quantiles()
    {
        var model = Parametric.Fit(Regressions.Of("3 5 6+ 8 12 13+ 20"), ParametricFamily.Weibull);
        var (curve, distribution) = (model.Baseline(LimitMethod.LikelihoodRatio), model.Baseline().ToDistribution());
        Close.To(curve.At(7), distribution.At(7));
        Assert.StartsWith("Fitted ", distribution.ToString(), StringComparison.Ordinal);
        Close.To(0.5, curve.EstimateAt(curve.Quantile(0.5)!.Lower!.Value)!.Lower, 1e-6);
    }

    [Fact]
    public void Weights_ranges_and_ties_at_their_limits_are_taken()
    {
        const double Largest = RegressionLimits.LargestValue;
        double RangeOf(params double[] x) => Rows(2).With("x", x) is var sample ? Coding.Of(sample).ColumnsOf(sample)[0].Range : default;
        Assert.Equal([2 * Largest, 1 / Largest, 0], [RangeOf(-Largest, Largest), RangeOf(0, 1 / Largest), RangeOf(1e-60, 1e-60)]);
        Assert.Equal(2, RegressionSample.From([1.0, 2], [true, true], null, [Largest, 1 / Largest]).Count);
        Assert.Equal(1e15 + 1, Cox.Fit(Regressions.Of([new(1, true, weight: 1e15), new(2, true)])).Events);
    }

    [Fact]
    public void A_category_with_a_level_that_has_no_estimate_has_no_Wald_test()
    {
        var model = Cox.Fit(Regressions.Of("1 2 3 4 5 6 7+ 8+").With("c", ["a", "b", "b", "a", "a", "b", "c", "c"]).With("same", Enumerable.Repeat(1.0, 8)));
        Assert.Equal([true, false, false], model.Coefficients.Select(term => term.HasEstimate));
        Assert.Equal([new("c", null, 2), new ModelTest("same", null, 0)], model.TestCovariates(TestMethod.Wald).Tests);
        Assert.Null(Coefficient.Wald("x", null, 1, Confidence.Default).StandardError);
    }

    [Fact]
    public void Schwarzs_criterion_counts_the_events_of_a_partial_likelihood()
    {
        var model = Cox.Fit(Regressions.Leukemia);
        Close.To(Math.Log(30) - (2 * model.LogLikelihood), model.Bic);
    }

    [Fact]
    public void A_row_of_no_weight_changes_no_notice_and_no_test_of_proportionality()
    {
        var (rows, x) = (Samples.Parse("1 2 3 4+ 5 6 7 9"), new[] { 1.0, 0, 1, 1, 0, 0, 1, 0 });
        var plain = Cox.Fit(Regressions.Of(rows).With("x", x));
        var padded = Cox.Fit(Regressions.Of([.. rows, new(2.5, true, weight: 0), new(3, true, entry: 3, weight: 0)]).With("x", [.. x, 1, 1]));
        Assert.Equal(plain.Codes(), padded.Codes());
        Assert.All(Enum.GetValues<TimeScale>(), scale => Close.To(plain.TestProportionality(scale).Global.Statistic, padded.TestProportionality(scale).Global.Statistic, 1e-9));
    }

    [Fact]
    public void A_model_with_an_event_at_time_0_is_saved_and_another_format_is_refused()
    {
        var predictor = Cox.Fit(Regressions.Of("0 2 3 4", 1, 0, 1, 0)).ToPredictor();
        Assert.Equal(predictor, Predictor.FromJson(predictor.ToJson()));
        Assert.Throws<InvalidInputException>(() => Predictor.FromJson(predictor.ToJson().Replace(ModelWriter.Format, "other", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_fitted_distribution_inverts_its_survival_and_charts_describe_their_curves()
    {
        var curve = Parametric.Fit(Regressions.Of("3 5 6+ 8 12 13+ 20"), ParametricFamily.Weibull).Baseline();
        Assert.All([0.1, 0.9], level => Close.To(level, curve.At(curve.ToDistribution().Inverse(level))));
        Assert.All<PredictedCurve>(
            [curve, Cox.Fit(Regressions.Leukemia).Baseline().Groups[0].Value],
            each => Assert.Contains(each.ToHeadline()[..15], each.ToChart().ToSvg(), StringComparison.Ordinal));
    }

    private static RegressionSample Rows(int count) => Regressions.Of(Enumerable.Range(1, count).Select(time => new Observation(time, true)));
}
