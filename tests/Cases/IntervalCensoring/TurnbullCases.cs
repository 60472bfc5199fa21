namespace Survival.Functional.Tests;

public class TurnbullCases
{
    private static IntervalCurve Overlapping => Turnbull.Fit([0, 0, 1, 2], [1, 2, 3, 3]);

    [Fact]
    public void The_iteration_does_not_stop_early()
    {
        var curve = Overlapping;
        Assert.True(curve.Converged);
        Assert.Equal([(0, 1), (1, 2), (2, 3)], curve.Steps.Select(step => (step.Left, step.Right)));
        Close.To(0.5, curve.Steps[0].Mass);
        Assert.Equal(0, curve.Steps[1].Mass);
        Close.To(4 * Math.Log(0.5), curve.LogLikelihood);
        Assert.Equal(curve, Overlapping);
    }

    [Fact]
    public void Inside_an_interval_with_mass_there_are_only_bounds()
    {
        var curve = Overlapping;
        Assert.Equal((1, null, null, 0, 0), (curve.At(0), curve.At(0.5), curve.At(2.5), curve.At(3), curve.At(9)));
        Assert.All([1, 1.5, 2], time => Close.To(0.5, curve.At(time)));
        Assert.Equal(new Bounds(curve.Steps[0].Survival, 1), curve.BoundsAt(0.5));
        Assert.Equal((curve.Steps[0], curve.Steps[2]), (curve.Median(), curve.Quantile(0.6)));
    }

    [Fact]
    public void A_right_end_is_inside_and_a_left_end_is_not()
    {
        Assert.Equal([new IntervalStep(2, 2, 1, 0)], Turnbull.Fit([1, 2], [2, 2]).Steps);
        Assert.Equal([new IntervalStep(2, 2, 0.5, 0.5), new(2, 3, 0.5, 0)], Turnbull.Fit([2, 2], [2, 3]).Steps);
    }

    [Fact]
    public void Only_a_left_censored_row_allows_time_zero()
    {
        Assert.Equal(0, Turnbull.Fit([new(null, 5), new(0, 0)]).At(0));
        Assert.Equal(0.5, Turnbull.Fit([new(0, 5), new(-0.0, 0)]).At(0));
        Assert.Equal(0, Turnbull.Fit([new(null, 0)]).At(0));
        Assert.Null(Turnbull.Fit([new(null, 5)]).At(0));
    }

    [Fact]
    public void With_no_events_all_mass_is_past_the_last_visit()
    {
        var curve = Turnbull.Fit([new(1, null), new(4, double.PositiveInfinity), default]);
        Assert.Equal([new IntervalStep(4, null, 1, 0)], curve.Steps);
        Assert.Equal((3, 1, null, 0), (curve.Size, curve.At(4), curve.At(5), curve.LogLikelihood));
    }

    [Fact]
    public void Stopping_short_is_reported_with_a_true_bound()
    {
        var random = new Random(1976);
        var rows = Enumerable.Range(0, 300).Select(_ => random.NextDouble()).Select(left => new IntervalObservation(left, left + (random.NextDouble() / 3))).ToArray();
        var (cut, whole) = (Turnbull.Fit(rows, 1), Turnbull.Fit(rows));
        Assert.Equal((false, 1, "not-converged"), (cut.Converged, cut.Iterations, Assert.Single(cut.Notices).Code));
        Assert.InRange(whole.LogLikelihood - cut.LogLikelihood, 1e-6, cut.Size * cut.OptimalityGap);
    }

    [Fact]
    public void Ends_split_by_rounding_get_a_notice() => Assert.Equal("near-ties", Assert.Single(Turnbull.Fit([0, 0.3], [0.1 + 0.2, 1]).Notices).Code);

    [Fact]
    public void Rows_print_in_the_usual_notation() =>
        Assert.Equal("5 (2,5] (2,∞)×3 [0,5]", string.Join(' ', new IntervalObservation[] { new(5, 5), new(2, 5), new(2, null, 3), new(null, 5) }));

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Refused.With("Row 2: the left end 3 is after the right end 2", () => Turnbull.Fit([0, 3], [1, 2]));
        Refused.With("Row 1: the left end is -1", () => Turnbull.Fit([-1], [1]));
        Refused.With("Row 1: the left end is Infinity", () => Turnbull.Fit([double.PositiveInfinity], [double.PositiveInfinity]));
        Refused.With("Row 1: the right end is NaN", () => Turnbull.Fit([0], [double.NaN]));
        Refused.With("less than 1e-20 of the total", () => Turnbull.Fit([new(0, 1, 1e50), new(2, null)]));
        Refused.With("Row 1: the weight is -1", () => Turnbull.Fit([new(0, 1, -1)]));
        Refused.With("too little", () => Turnbull.Fit([new(0, 1, 1e-200), new(1, 2)]));
        Refused.With("scale them down", () => Turnbull.Fit([new(0, 1, 1e308), new(1, 2, 1e308)]));
        Refused.With("empty", () => Turnbull.Fit([new(0, 1, 0)]));
        Refused.With("Group b is empty", () => Turnbull.FitByGroup([new("a", new(0, 1)), new("b", new(0, 1, 0))]));
        Refused.With("iteration limit is 0", () => Turnbull.Fit([new(0, 1)], 0));
    }
}
