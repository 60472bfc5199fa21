namespace Survival.Functional.Tests;

public sealed class ReducedSampleCases
{
    // The curve is 1 before 1, 1/2 at 1 and up to 2, 1/4 at 2 itself, then 1/2 until 3, and 0 from there to 4.
    private static readonly LimitedObservation[] Four = [new(1, true, 2), new(2, true, 2), new(1, true, 4), new(3, true, 4)];

    [Fact]
    public void The_curve_can_rise_and_is_continuous_from_neither_side()
    {
        var curve = ReducedSample.Fit(Four);

        Assert.Equal([1, 0.5, 0.5, 0.25, 0.5, 0, 0, null], new[] { 0, 1, 1.9, 2, 2.1, 3, 4, 4.1 }.Select(curve.At));
        Assert.Equal([(1, 4, 2, 0.5), (2, 4, 1, 0.5), (3, 2, 0, 0), (4, 2, 0, (double?)null)], curve.Steps.Select(step => ((int)step.Time, (int)step.Observable, (int)step.Surviving, step.After)));
    }

    [Fact]
    public void The_variances_are_equations_3b_6l_and_3d()
    {
        var curve = ReducedSample.Fit(Four);

        Close.To(0.25 / 2, curve.EstimateAt(2.5)?.Variance);
        Close.To(0.5 * 0.5 / 4, curve.Covariance(2.5, 1));
        Close.To(2, curve.Mean()?.Value);
        Close.To(2 * ((0.5 / 4 * 0.75) + (0.5 / 2 * 0.25)), curve.Mean()?.Variance);
        Close.To(1.75, curve.RestrictedMean(2.5)?.Mean.Value);
        Assert.Null(curve.RestrictedMean(5));
        Assert.Null(curve.Covariance(1, 5));
        Assert.Null(ReducedSample.Fit([new(1, false, 1)]).Mean());
    }

    [Fact]
    public void Fractional_weights_start_at_exactly_one() => Assert.Equal(
        new Estimate(1, 0, 1, 1), ReducedSample.Fit([new(1, true, 9, 0.1), new(2, true, 9, 0.2), new(3, true, 9, 0.3), new(4, true, 5, 0.7)]).EstimateAt(0.5));

    [Theory]
    [InlineData(3, true, 2, "Row 2: the time 3 is after the limit 2")]
    [InlineData(1, false, 2, "Row 2: the item is censored at 1, before its limit 2")]
    [InlineData(1, true, double.NaN, "Row 2: the limit is NaN")]
    [InlineData(-1, true, 2, "Row 2: the time is -1")]
    public void Impossible_items_are_refused_by_row(double time, bool isEvent, double limit, string message) =>
        Assert.StartsWith(message, Assert.Throws<InvalidInputException>(() => ReducedSample.Fit([Four[0], new(time, isEvent, limit)])).Message);

    [Fact]
    public void Nothing_and_mixed_limits_are_refused() => Assert.All<Func<object>>(
        [
            () => ReducedSample.Fit([]),
            () => ReducedSample.Pool([]),
            () => ReducedSample.Pool([ReducedSample.Fit(Four), ReducedSample.Fit(Four, new(0.9))]),
            () => DependenceCheck.Fit([], Breaks.Every(1)),
            () => DependenceCheck.Fit(Grouped.From<EventTable>([new("late", Samples.Table("(1,2]"))])),
        ],
        action => Assert.Throws<InvalidInputException>(action));

    [Fact]
    public void The_dependence_check_fits_each_group_of_limits_and_allows_early_losses()
    {
        var check = DependenceCheck.Fit([.. Four, new(0.5, false, 12), new(5, false, 12)], Breaks.At([3, 10]));

        Assert.Equal(["[0, 3)", "[3, 10)", "[10, ∞)"], check.Curves.Groups.Select(group => group.Name));
        Close.To(((2 * 0.5) + (2 * 0.5) + (2 * 1)) / 6, check.At(1));
        Close.To(((4 * 0.125) + (4 * 0.125)) / 36, check.EstimateAt(1)?.Variance);
        Close.To(((2 * 0.5) + (2 * 1)) / 4, check.At(2.5));
        Close.To(3.0 / 5, check.Pooled.At(1));
        Assert.Null(check.At(6));
    }

    [Fact]
    public void An_auxiliary_variable_needs_every_curve()
    {
        var check = DependenceCheck.Fit(Grouped.From<EventTable>([new("a", Samples.Table("1 2+")), new("b", Samples.Table("1 3 4 5"))]));

        Close.To(((2 * 0.5) + (4 * 0.75)) / 6, check.At(2));
        Assert.Null(check.At(3));
        Assert.Equal(5, check.ToTable().Rows.Count);
    }
}
