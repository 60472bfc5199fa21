namespace Survival.Functional.Tests;

public sealed class LifeTableCases
{
    private static readonly IntervalCounts[] Gapped = [new(1, 2, 10, 2, 0), new(4, 6, 8, 4, 0), new(6, 7, 4, 1, 0)];

    [Theory]
    [InlineData(IntervalClosure.Left, "6/1/1 4/1/1 2/1/1")]
    [InlineData(IntervalClosure.Right, "6/2/1 3/1/1 1/0/1")]
    public void Closure_moves_the_events_on_a_break_but_not_the_censorings(IntervalClosure closure, string expected) =>
        Assert.Equal(expected, Shape(LifeTable.Fit(Samples.Parse("0 0+ 1 1+ 2 2+"), Breaks.Every(1).WithClosure(closure))));

    [Fact]
    public void A_decimal_width_gives_decimal_breaks() =>
        Assert.Equal([0, 0.1, 0.2, 0.3], LifeTable.Fit(Samples.Parse("0.3"), Breaks.Every(0.1)).Intervals.Select(at => at.Start));

    [Fact]
    public void Whoever_outlives_the_breaks_is_counted_in_an_open_interval()
    {
        var table = LifeTable.Fit(Samples.Table464, Breaks.At([5]));

        Assert.Equal("8/2/2 4/2/2", Shape(table));
        Assert.Equal((null, null, null), (table.Intervals[1].End, table.Rows[1].Survival, table.At(6)));
        Close.To(5.0 / 7, table.At(5));
    }

    [Theory]
    [InlineData("0.5 1.5+", null)]
    [InlineData("0.5 1.5", 0.0)]
    public void Past_the_data_survival_is_undefined_unless_it_is_zero(string sample, double? expected)
    {
        var table = LifeTable.Fit(Samples.Parse(sample), Breaks.At([0, 1, 2, 3]));

        Assert.Equal((expected, expected, null), (table.Rows[2].Survival?.Value, table.At(9), table.Rows[2].Hazard));
    }

    [Fact]
    public void Fractional_weights_end_at_exactly_zero()
    {
        var raw = LifeTable.Fit(Samples.Parse("1×0.1 2×0.2 3×0.3"), Breaks.At([1.5, 4]));
        var published = LifeTable.Fit([new IntervalCounts(0, 1, 0.3, 0.1 + 0.2, 0)]);

        Assert.All([raw, published], table => Assert.Equal((new Estimate(0, 0, null, null), "fractional-weights"), (table.EstimateAt(4), Assert.Single(table.Notices).Code)));
    }

    [Fact]
    public void Late_entry_is_exact_on_a_break_and_by_time_at_risk_inside_an_interval()
    {
        var late = Samples.Table("(2,2.5] (2,3.5] (3,3.6] (3,5]+ (3,5]+");

        Close.To(KaplanMeier.Fit(late).At(4), LifeTable.Fit(late, Breaks.Every(1)).At(4));

        // From 2 to 4 there are three events in 0.5 + 1.5 + 0.6 + 1 + 1 units of time, or 2.3 widths.
        var table = LifeTable.Fit(late, Breaks.Every(2));
        Close.To(Math.Exp(-3 / 2.3), table.At(4));
        Assert.Equal(("entered", 3), (table.ToTable().Columns[^5], table.ToTable().Rows[1][^5].Number));
        Close.To(4.6, table.Rows[1].PersonTime);
        Assert.Equal("from 2 to 4: 2 at risk, 3 events, 0 censored, 3 entered", table.Intervals[1].ToString());
        Close.To(table.At(4), LifeTable.Fit(table.Intervals.Skip(1)).At(4));
        Refused.With("mean age of the entries", () => LifeTable.Fit([table.Intervals[1] with { MeanEntryAge = null }]));
        Refused.With("mean ages of the events", () => LifeTable.Fit([table.Intervals[1] with { MeanEventAge = null }]));
        Refused.With("number entered is -1", () => LifeTable.Fit([table.Intervals[1] with { Entered = -1 }]));
        Refused.With("mean entry age is -1", () => LifeTable.Fit([table.Intervals[1] with { MeanEntryAge = -1 }]));
        Refused.With("mean age 3 is more", () => LifeTable.Fit([table.Intervals[1] with { MeanEntryAge = 3 }]));
    }

    [Fact]
    public void The_curve_is_straight_inside_intervals_and_flat_between_them()
    {
        var table = LifeTable.Fit(Gapped);

        Assert.All(new[] { (0, 1), (1.5, 0.9), (3, 0.8), (5, 0.6), (7, 0.3) }, point => Close.To(point.Item2, table.At(point.Item1)));
        Close.To(1 + 0.9 + 1.6 + 0.7, table.RestrictedMean(5)?.Mean.Value);
        Assert.Null(table.RestrictedMean(7.5));
    }

    [Fact]
    public void Without_losses_the_covariances_are_multinomial()
    {
        var table = LifeTable.Fit(Gapped);

        // Each item adds to the estimate what it is expected to, given only its interval.
        static double Spread(params double[] scores) => (scores.Zip([0.2, 0.4, 0.1, 0.3], (x, p) => p * x * x).Sum() - Math.Pow(scores.Zip([0.2, 0.4, 0.1, 0.3], (x, p) => p * x).Sum(), 2)) / 10;
        Close.To(0.3 * 0.2 / 10, table.Covariance(7, 2));
        Close.To(Spread(0, 0.5, 1, 1), table.EstimateAt(5)?.Variance);
        Close.To(Spread(1.5, 5, 6.5, 7), table.RestrictedMean(7)?.Mean.Variance);
        Close.To(Spread(1.5, 4.75, 5, 5), table.RestrictedMean(5)?.Mean.Variance);
    }

    [Fact]
    public void The_median_residual_life_is_interpolated()
    {
        var rows = LifeTable.Fit(Gapped).Rows;

        // From 1, the curve reaches 1/2 at 5.5, where the density is 0.2.
        Close.To(4.5, rows[0].MedianResidualLife?.Value);
        Close.To(1 / (2 * 0.2 * Math.Sqrt(10)), rows[0].MedianResidualLife?.StandardError);
        Close.To(2, rows[1].MedianResidualLife?.Value);
        Assert.Null(rows[2].MedianResidualLife);
        Close.To(2, LifeTable.Fit([new IntervalCounts(0, 2, 4, 2, 0)]).Rows[0].MedianResidualLife?.Value);
    }

    [Fact]
    public void A_fall_in_the_number_at_risk_is_allowed_with_a_notice() =>
        Assert.Equal("unlisted-exits", Assert.Single(LifeTable.Fit([new(0, 1, 10, 1, 1), new IntervalCounts(3, 4, 5, 1, 0)]).Notices).Code);

    [Theory]
    [InlineData(1, 2, 8, 5, 4, "5 events and 4 censored are more than the 8 at risk")]
    [InlineData(1, 2, 9, 1, 0, "9 are at risk, but the row before leaves only 8")]
    [InlineData(0.5, 2, 8, 1, 0, "the start 0.5 is before the end 1")]
    [InlineData(1, 1, 8, 1, 0, "the end 1 is not after the start 1")]
    [InlineData(1, 2, 8, -1, 0, "the number of events is -1")]
    [InlineData(1, 2, double.NaN, 1, 0, "the number at risk is NaN")]
    public void Impossible_counts_are_refused_by_row(double start, double end, double atRisk, double events, double censored, string reason) => Assert.StartsWith(
        "Row 2: " + reason,
        Assert.Throws<InvalidInputException>(() => LifeTable.Fit([new(0, 1, 10, 1, 1), new IntervalCounts(start, end, atRisk, events, censored)])).Message);

    [Fact]
    public void Other_impossible_input_is_refused() => Assert.All<(string Reason, Func<object> Action)>(
        [
            ("empty", () => LifeTable.Fit([])),
            ("only the last row", () => LifeTable.Fit([new(0, null, 5, 1, 0), new(1, 2, 4, 1, 0)])),
            ("more than the width", () => LifeTable.Fit([Gapped[0] with { MeanEventAge = 1.5 }])),
            ("events due", () => LifeTable.Fit([Gapped[0] with { EventsDue = 3 }])),
            ("must increase", () => Breaks.At([1, 1])),
            ("above 0", () => Breaks.At([0])),
            ("another width", () => LifeTable.Fit(Samples.Table464, Breaks.Every(1e-9))),
        ],
        refused => Assert.Contains(refused.Reason, Assert.Throws<InvalidInputException>(refused.Action).Message));

    [Fact]
    public void Tables_are_equal_by_value_and_keep_no_reference_to_their_input()
    {
        var rows = Gapped.ToArray();
        var table = LifeTable.Fit(rows, IntervalRule.Littell(0.3));
        rows[0] = rows[0] with { Events = 1 };

        Assert.Equal(LifeTable.Fit(Gapped, IntervalRule.Littell(0.3)), table);
        Assert.Equal(LifeTable.Fit(Gapped, IntervalRule.Littell(0.3)).GetHashCode(), table.GetHashCode());
        Assert.NotEqual(LifeTable.Fit(Gapped, IntervalRule.Littell(0.4)), table);
    }

    private static string Shape(LifeTable table) => string.Join(' ', table.Intervals.Select(at => FormattableString.Invariant($"{at.AtRisk}/{at.Events}/{at.Censored}")));
}
