using static Survival.Functional.Tests.Samples;

namespace Survival.Functional.Tests;

public class SurvivalCurveCases
{
    [Theory]
    [InlineData("0 0+ 1 2+", 0, 0.75)]
    [InlineData("0 0+ 1 2+", 1, 0.375)]
    [InlineData("2 3+ (2,4]+", 2, 0.5)]
    [InlineData("1 2+", 0.5, 1.0)]
    [InlineData("1 2+", 2, 0.5)]
    [InlineData("1 2+", 3, null)]
    [InlineData("1 2", 3, 0.0)]
    [InlineData("1+ 2+", 2, 1.0)]
    [InlineData("1 (2,3] (2,4]+", 1, 0.0)]
    [InlineData("1 (2,3] (2,4]+", 9, 0.0)]
    [InlineData("1×0.1 2×0.2 3×0.3", 3, 0.0)]
    [InlineData("(1,2]×0.1 (1,3]×0.2 (3,4]×0.3 (3,5]+×0.6", 3, 0.0)]
    [InlineData("1e-300 1e300+", 1, 0.5)]
    public void The_curve_follows_the_conventions(string sample, double time, double? survival) => Assert.Equal(survival, Curve(sample).At(time));

    [Fact]
    public void Many_fractional_entrants_leave_an_exactly_empty_risk_set()
    {
        var early = Enumerable.Range(1, 3000).Select(row => new Observation(1 + (row % 7), true, 0.5, 0.1));
        var late = Enumerable.Range(1, 3000).Select(row => new Observation(20 + (row % 13), false, 10 + (row % 3), 0.1 * row));
        Assert.Equal(0, KaplanMeier.Fit(early.Concat(late)).At(7));
    }

    [Fact]
    public void The_left_limit_leaves_out_events_at_the_time() =>
        Assert.Equal([1, 0.75, 0.75, 0.5, 0.5, null], new[] { 0, 0.5, 1, 1.5, 2, 2.5 }.Select(Curve("0 1 2 2+").Before));

    [Theory]
    [InlineData(Tail.Undefined, null, 0, 0.5)]
    [InlineData(Tail.DropToZero, 0.0, 0, 0)]
    [InlineData(Tail.CarryForward, 0.5, 0.5, 0.5)]
    public void Past_a_censored_last_time_the_tail_decides(Tail tail, double? survival, double least, double most)
    {
        var curve = Curve("1 2+").WithTail(tail);
        Assert.Equal((0.5, survival, survival), (curve.At(2), curve.At(3), curve.EstimateAt(3)?.Value));
        Assert.Equal(new Bounds(least, most), curve.BoundsAt(3));
        Close.To(survival / 4, curve.Covariance(1, 3));
    }

    [Fact]
    public void A_supplement_scales_its_own_curve_by_the_last_value()
    {
        var curve = Curve("1 2+").WithSupplement(Parse("3 4 5 6"));
        Assert.Equal([0.5, 0.5, 0.375, 0], new[] { 2, 2.5, 3, 6 }.Select(curve.At));
        Close.To(0.375 * 0.375 * ((1.0 / 2) + (1.0 / 12)), curve.EstimateAt(3)?.Variance);
        Refused.With("Row 2: a supplementary item must outlive the last time, 2, but its time is 2", () => Curve("1 2+").WithSupplement(Parse("3 2")));
        Refused.With("only time is 0", () => Curve("0+").WithSupplement(Parse("3")));
    }

    [Fact]
    public void A_conditional_curve_starts_again_after_a_gap()
    {
        var curve = KaplanMeier.Fit(Table("1 (2,3] (2,4]+"), new(0.9)).WithTail(Tail.CarryForward).GivenSurvivalTo(2);
        Assert.Equal((1, 0.5, 0.5, 0.9), (curve.At(2), curve.At(3), curve.At(9), curve.Confidence.Level));
        Assert.Empty(curve.Notices);
        Assert.Equal(0.5, Curve("0 1 2").GivenSurvivalTo(0).At(1));
        Refused.With("Nobody is observed after 4", () => curve.GivenSurvivalTo(4));
    }

    [Fact]
    public void Limits_stay_inside_the_unit_interval_and_have_fixed_values_at_its_ends() => Assert.All(Enum.GetValues<LimitScale>(), scale =>
    {
        var curve = KaplanMeier.Fit(Table("1+ 2 3 4"), new(0.999999, scale));
        Assert.Equal(new Estimate(1, 0, 1, 1), curve.EstimateAt(1));
        Assert.Equal(new Estimate(0, 0, null, null), curve.EstimateAt(4));
        Assert.All(new[] { 2.0, 3 }.Select(curve.EstimateAt), at => Assert.True(at!.Lower >= 0 && at.Lower < at.Value && at.Value < at.Upper && at.Upper <= 1));
    });

    [Fact]
    public void The_covariance_of_an_uncensored_curve_is_multinomial()
    {
        var curve = Curve("1 2 3 4");
        Close.To(0.25 * 0.25 / 4, curve.Covariance(3, 1));
        Close.To(0.25 * 0.25 / 4, curve.Covariance(1, 3));
        Assert.Equal((0, 0), (curve.Covariance(0.5, 2), curve.Covariance(4, 4)));
    }

    [Fact]
    public void Sampling_weights_get_the_robust_standard_error()
    {
        var sample = Parse("1×0.5 2×1.5 3+×2");
        Close.To(0.3186887196, KaplanMeier.Fit(EventTable.From(sample, Weighting.Sampling)).EstimateAt(2)?.StandardError, 1e-10);
        Close.To(0.25, KaplanMeier.Fit(sample).EstimateAt(2)?.StandardError);
    }

    [Fact]
    public void The_effective_size_is_undefined_without_variance_and_unbounded_with_late_entry()
    {
        Assert.All(new[] { 0.5, 4, 9 }, time => Assert.Null(Curve("1 2 3 4").EffectiveSampleSizeAt(time)));
        Assert.All(new[] { 1, 2, 2.5 }, time => Assert.Equal("4 within [4, 4]", Curve("1 2 3 4").EffectiveSampleSizeAt(time)?.ToString()));
        Assert.Equal("2", Curve("2 (1,3]").EffectiveSampleSizeAt(2)?.ToString());
        Assert.Null(KaplanMeier.Fit(EventTable.From(Parse("1 2"), Weighting.Sampling)).EffectiveSampleSizeAt(1)!.Bounds);
    }

    [Fact]
    public void The_censoring_curve_puts_tied_events_first()
    {
        var curve = KaplanMeier.FitCensoring(Table("1 1+ 2+ 3 4+"));
        Assert.Equal([0.75, 0.5, 0.5, 0], curve.Steps.Select(step => step.Estimate.Value));
        Assert.Equal((4, 1, 1), (curve.Steps[0].AtRisk, curve.Steps[0].Events, curve.Steps[0].Censored));
        Assert.Equal(3, curve.Median().Value);
        Assert.Equal(0, KaplanMeier.FitCensoring(Table("1×0.1 1+×0.2")).At(1));
        Assert.StartsWith("Censoring curve: 5 items, 3 censorings, median 3 (1 to not reached), 95% log-log limits\n", curve.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_likelihood_scores_any_step_function()
    {
        static double Halving(double time) => Math.Pow(0.5, Math.Floor(time) + 1);

        var table = Table("0 1 1.5+ (1,3]");
        Close.To(Math.Log(0.5 * 0.25 * 0.25 * (0.0625 / 0.25)), KaplanMeier.LogLikelihood(table, Halving));
        Close.To(Math.Log(1.0 / 3 * (2.0 / 3) * (2.0 / 3) * 0.5 * 0.5), KaplanMeier.Fit(table).LogLikelihood());
        Assert.Equal(0, KaplanMeier.LogLikelihood(Table("0"), _ => 0));
        Assert.Null(KaplanMeier.LogLikelihood(Table("0.5"), Halving));
        Refused.With("never rises, but this one goes 1, 0.5, 0.6 on the way to time 1", () => KaplanMeier.LogLikelihood(Table("1"), time => time < 1 ? 0.5 : 0.6));
        Refused.With("never rises", () => KaplanMeier.LogLikelihood(Table("1"), _ => 1.5));
        Refused.With("never rises", () => KaplanMeier.LogLikelihood(Table("1"), _ => -0.5));
    }

    [Fact]
    public void A_table_at_chosen_times_counts_what_happened_since_the_row_before()
    {
        var rows = Curve("1 2 2+ 4 5+").ToTable([9, 2, 0.5, 4.5, 2]).Rows;
        Assert.Equal(["0.5 5 0 0", "2 4 2 1", "4.5 1 1 0", "9 0 0 1"], rows.Select(row => string.Join(' ', row.Take(4))));
        Close.To(0.6, rows[1][4].Number);
        Close.To(0.45, rows[1][8].Number);
        Assert.All(rows[3].Skip(4), cell => Assert.Null(cell.Number));
    }

    [Fact]
    public void The_table_and_headline_name_what_they_hold()
    {
        Assert.Equal(["time", "at_risk", "events", "censored", "survival", "std_err", "lower", "upper", "cum_hazard", "cum_hazard_std_err"], Curve("1").ToTable().Columns);
        Assert.StartsWith("Kaplan–Meier curve: 3 items, 1 event, median not reached", Curve("1 2+ 3+").ToString(), StringComparison.Ordinal);
        Assert.Equal(2, KaplanMeier.FitCensoring(Table("1 1+ 2")).ToTable([1]).Rows[0][1].Number);
    }

    [Fact]
    public void Steps_skip_times_with_only_entries() =>
        Assert.Equal(["2: 0.5 (SE 0.3536; 0.005983 to 0.9104)", "3: 0.5 (SE 0.3536; 0.005983 to 0.9104)"], Curve("2 (1,3]+").Steps.Select(step => step.ToString()));

    [Fact]
    public void Curves_are_equal_by_value()
    {
        var curve = Curve("1 2+");
        Assert.Equal((curve, curve.GetHashCode(), curve.Steps), (Curve("2+ 1"), Curve("2+ 1").GetHashCode(), Curve("2+ 1").Steps));
        Assert.All(
            [Curve("1 2"), curve.WithTail(Tail.DropToZero), KaplanMeier.Fit(curve.EventTable, new(0.9)), KaplanMeier.FitCensoring(curve.EventTable), null],
            other => Assert.False(curve.Equals(other)));
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.All(new[] { 0, 1, 95, double.NaN }, level => Refused.With("confidence level", () => new Confidence(level)));
        Refused.With("9 is not a LimitScale", () => new Confidence(0.9, (LimitScale)9));
        Refused.With("9 is not a Tail", () => Curve("1").WithTail((Tail)9));
        Refused.With("The time is -1", () => Curve("1").At(-1));
        Refused.With("The time is NaN", () => Curve("1").Before(double.NaN));
        Refused.With("The time is NaN", () => Curve("1").GivenSurvivalTo(double.NaN));
        Refused.With("The time is -1", () => Curve("1").ToTable([-1]));
    }
}
