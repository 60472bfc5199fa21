using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

public class SampleCases
{
    private enum Dose
    {
        None,
        Low,
        High,
    }

    [Fact]
    public void Levels_are_ordered_as_groups_are_and_name_the_terms()
    {
        var sample = RegressionSample.From(Enumerable.Range(0, 60), row => new Observation(1 + (row * 7 % 59), true))
            .With("dose", row => (Dose)(2 - (row % 3))).With("site", row => (row % 4) switch { 0 => "10", 1 => "9", 2 => "b", _ => "B" }).With("old", row => row % 5 == 0).With("age", row => (decimal)row);
        Assert.Equal(
            ["dose=Low", "dose=High", "site=10", "site=B", "site=b", "old=true", "age", "age:dose=Low", "age:dose=High", "age:age"],
            Cox.Fit(sample.WithProduct("age", "dose").WithProduct("age", "age")).Coefficients.Select(coefficient => coefficient.Term));
    }

    [Fact]
    public void A_level_whose_rows_have_no_weight_is_no_level() =>
        Assert.Equal("g=c", Assert.Single(Cox.Fit(Of("1×0 2 3 4 5").With("g", "abcbc")).Coefficients).Term);

    [Fact]
    public void A_sample_keeps_no_array_of_the_users_and_is_equal_by_value()
    {
        double[] times = [1, 2, 3, 4], x = [1, 0, 1, 0];
        var sample = RegressionSample.From(times, [true, true, true, false]).With("x", x);
        (times[0], x[0]) = (9, 9);
        Assert.Equal(Of("1 2 3 4+", 1, 0, 1, 0), sample);
        Assert.Equal(Cox.Fit(Of("1 2 3 4+", 1, 0, 1, 0)).GetHashCode(), Cox.Fit(sample).GetHashCode());
        Assert.NotEqual(Of("1 2 3 4+", 1, 0, 1, 1), sample);
        Assert.NotEqual(Cox.Fit(sample, Robust), Cox.Fit(sample));
    }

    [Fact]
    public void Bad_columns_are_refused_by_name_and_row()
    {
        Refused.With("Row 2: \"x\" is missing", () => Of("1 2 3 4 5", 1, double.NaN, 1, 1, 1));
        Refused.With("Row 1: \"x\" is Infinity", () => Of("1 2", double.PositiveInfinity, 1));
        Refused.With("Row 2: \"x\" is missing", () => Of("1 2").With("x", new int?[] { 1, null }));
        Refused.With("Row 1: \"g\" is missing", () => Of("1 2").With("g", [null, "a"]));
        Refused.With("DateTime", () => Of("1").With("day", [DateTime.UnixEpoch]));
        Refused.With("2 rows but 1 values of \"x\"", () => Of("1 2", 1));
        Refused.With("already has", () => Of("1", 1).With("x", [2]));
        Refused.With("no column \"y\"", () => Of("1", 1).WithCovariates("x:y"));
        Refused.With("occurs twice", () => Of("1", 1).WithProduct("x"));
        Refused.With("is a number", () => Of("1", 1).WithReference("x", "1"));
        Refused.With("no level \"sugar\"", () => Leukemia.WithReference("arm", "sugar"));
        Refused.With("offset \"arm\"", () => Leukemia.WithOffset("arm"));
        Refused.With("Row 1: the count is 0.5", () => Of("1", 0.5).WithCounts("x"));
        Refused.With("Row 2: the time is -1", () => RegressionSample.From([1, -1], [true, true]));
        Refused.With("rescale", () => Cox.Fit(Of("1 2", 0, 1e-80)));
    }

    [Fact]
    public void Too_many_terms_are_refused_before_the_fit()
    {
        var sample = RegressionSample.From(Enumerable.Range(0, 200), row => new Observation(row, true)).With("a", row => (row % 40, 0)).With("b", row => (row / 5, 0));
        Refused.With("\"a:b\" the model has 1599 terms, more than the limit of 1000", () => Cox.Fit(sample.WithProduct("a", "b")));
    }

    [Fact]
    public void Splitting_cuts_rows_at_the_times_and_such_effects_do_not_predict()
    {
        var cut = Of("0 2 (2,7]+ 9", 1, 0, 0, 1).SplitAt([5, 2], "period");
        Assert.Equal(
            "time,event,entry,weight,x,period|0,1,0,1,1,\"(0,2]\"|2,1,0,1,0,\"(0,2]\"|5,0,2,1,0,\"(2,5]\"|7,0,5,1,0,\"(5,∞)\"|2,0,0,1,1,\"(0,2]\"|5,0,2,1,1,\"(2,5]\"|9,1,5,1,1,\"(5,∞)\"|",
            cut.ToTable().ToCsv().Replace('\n', '|'));
        Assert.Equal(4, Cox.Fit(cut).Size);
        Refused.With("change with \"period\"", Cox.Fit(Leukemia.SplitAt([8], "period").WithProduct("arm", "period")).ToPredictor);
    }

    [Fact]
    public void A_prediction_needs_each_value_and_a_level_that_was_seen()
    {
        var fit = Cox.Fit(Read("veteran").WithCovariates("karno", "arm").WithStrata("prior"));
        var subject = Subject.Empty.With("karno", 60).With("arm", "test");
        Refused.With("needs a value of \"prior\"", () => fit.Predict(subject));
        Refused.With("\"prior\" has no level \"2\"", () => fit.Predict(subject.With("prior", 2)));
        Refused.With("Row 2: \"arm\" has no level \"new\"", () => fit.ToPredictor().PredictAt([subject.With("prior", 1), subject.With("prior", 1).With("arm", "new")], [30]));
        Refused.With("takes it as a number", () => fit.Predict(subject.With("prior", 1).With("karno", "high")));
        Assert.Equal(fit.Predict(subject.With("prior", 1)), fit.Predict(subject.With("prior", "1.0")));
    }

    [Fact]
    public void An_adjusted_curve_is_the_mean_of_the_rows_curves_with_the_delta_methods_error()
    {
        var sample = Read("veteran").WithCovariates("karno", "arm").WithStrata("prior");
        var (fit, given) = (Cox.Fit(sample), Subject.Empty.With("karno", 60).With("arm", "test"));
        var curves = new[] { 0, 1 }.Select(prior => (Share: sample.Subjects.Count(row => row["prior"].Text == $"{prior}") / 137.0, Curve: fit.Predict(given.With("prior", prior)))).ToArray();
        Close.To(curves.Sum(each => each.Share * each.Curve.At(100)), fit.Adjusted(given).At(100));
        Close.To(curves[1].Curve.EstimateAt(100)!.StandardError, fit.Adjusted(given.With("prior", 1)).EstimateAt(100)!.StandardError);
        Refused.With("does not use \"age\"", () => fit.Adjusted(Subject.Empty.With("age", 1)));
    }

    [Fact]
    public void The_scale_of_sampling_weights_changes_no_limit()
    {
        Estimate? Predicted(double scale) => Cox.Fit(Read("leukemia", row => scale * (1 + (Samples.Number(row["time"]) % 3))).WithWeighting(Weighting.Sampling))
            .Predict(Subject.Empty.With("arm", "placebo")).EstimateAt(10);
        Close.To(Predicted(1)!.Lower, Predicted(1000)!.Lower, 1e-9);
    }

    [Fact]
    public void A_notebook_shows_the_coefficients_the_plot_and_the_notices_with_labels_as_text()
    {
        var html = Cox.Fit(Of("1 2 3 4 5 6+ 2.5+ 7+").With("<g>", "abababcc")).ToHtml();
        Assert.All(["<svg", "<table", "Notice:", "&lt;g&gt;=b", "no estimate"], part => Assert.Contains(part, html, StringComparison.Ordinal));
        Assert.DoesNotContain("<g>", html, StringComparison.Ordinal);
    }
}
