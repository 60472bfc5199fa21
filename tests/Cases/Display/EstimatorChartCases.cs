namespace Survival.Functional.Tests;

public class EstimatorChartCases
{
    [Fact]
    public void A_life_table_is_straight_between_its_breaks_and_counts_only_at_them()
    {
        // Ten items go missing in the interval that the table skips. The factors are 80/100 and 30/60.
        var table = LifeTable.Fit([new(0, 3, 100, 20, 10), new IntervalCounts(6, 9, 60, 30, 0)], IntervalRule.DeathsFirst);
        var drawing = new Drawing(table.ToChart());
        drawing.Passes("0,1 3,0.8 6,0.8 9,0.4", drawing.Paths("curve")[0]);
        Assert.Equal(["0", "3", "6", "9"], drawing.XLabels.Select(label => label.Text));
        Assert.Equal(["100 70 60 30", "0 10 20 20", "0 20 20 50"], [.. drawing.Rows("At risk"), .. drawing.Rows("Censored"), .. drawing.Rows("Events")]);
        Assert.Equal(["100 – 60"], new Drawing(table.ToChart().WithXTicks([0, 1, 6])).Rows("At risk"));
    }

    [Fact]
    public void Each_cause_has_its_incidence()
    {
        var drawing = new Drawing(AalenJohansen.Fit(CauseTable.From([1, 1, 2, 3], [1, 2, 1, 0])).ToChart());
        drawing.Passes("0,0 1,0 1,0.25 2,0.25 2,0.5 3,0.5", drawing.Paths("curve")[0]);
        drawing.Passes("0,0 1,0 1,0.25 3,0.25", drawing.Paths("curve")[1]);
        Assert.Equal(["cause 1", "cause 2"], drawing.Texts[..2]);
    }

    [Fact]
    public void An_interval_with_mass_is_a_box()
    {
        var drawing = new Drawing(Turnbull.Fit([0, 0, 1, 2], [1, 2, 3, 3]).ToChart());
        drawing.Passes("0,1 1,0.5 2,0.5 3,0", drawing.Paths("curve")[0]);
        drawing.Passes("0,1 1,1 1,0.5 0,0.5 2,0.5 3,0.5 3,0 2,0", drawing.Paths("shading")[0]);
    }

    [Fact]
    public void A_band_covers_its_range_and_no_more()
    {
        var band = KaplanMeier.Fit(Samples.Table464).Band(BandMethod.EqualPrecision, 4, 5);
        var (drawing, limits) = (new Drawing(band.ToChart()), band.EstimateAt(4.5)!);
        drawing.Passes(FormattableString.Invariant($"4,{limits.Upper} 5,{limits.Upper} 5,{limits.Lower} 4,{limits.Lower}"), drawing.Paths("shading")[0]);
    }

    [Fact]
    public void A_reduced_sample_curve_can_rise()
    {
        var drawing = new Drawing(ReducedSample.Fit([new(1, true, 2), new(3, true, 4), new(4, false, 4), new(4, false, 4)]).ToChart());
        drawing.Passes("0,1 1,1 1,0.75 2,0.75 2,1 3,1 3,0.6667 4,0.6667", drawing.Paths("curve")[0]);
    }

    [Fact]
    public void A_milestone_chart_shows_the_share_that_has_reached_it()
    {
        var survey = StatusQuoSurvey.From([new AgeGroup(10, 20, 18), new(11, 20, 10), new(12, 20, 2)]);
        var drawing = new Drawing(Milestone.Fit(survey, MilestoneMethod.Probit).ToChart());
        drawing.Passes("10,0.1 11,0.5 12,0.9", [.. drawing.Paths("dots")[0].Distinct()]);
        drawing.Passes("10,0.1 12,0.9", [drawing.Paths("curve")[0][0], drawing.Paths("curve")[0][^1]]);
    }

    [Theory]
    [InlineData("1 2 3", "1 2 3", "p > 0.99 (log-rank)")]
    [InlineData("1+", "2+", "p undefined (log-rank)")]
    [InlineData("1", "2", "p = 0.32 (log-rank)")]
    [InlineData("1×2", "2×2", "p = 0.083 (log-rank)")]
    public void A_p_value_is_written_as_journals_write_it(string first, string second, string note)
    {
        // The last two have χ² = 1 and χ² = 3.
        var groups = Grouped.From<EventTable>([new("a", Samples.Table(first)), new("b", Samples.Table(second))]);
        Assert.Contains(note, new Drawing(KaplanMeier.Fit(groups).ToChart().WithPValue(LogRank.Test(groups))).Texts);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1+ 2+")]
    [InlineData("1 1 1")]
    [InlineData("0+ 5")]
    public void Degenerate_results_still_show_themselves(string sample)
    {
        var (items, curve) = (Samples.Parse(sample), Samples.Curve(sample));
        SurvivalResult[] results =
        [
            curve.Band(BandMethod.HallWellner),
            KaplanMeier.FitCensoring(curve.EventTable),
            LifeTable.Fit(items, Breaks.Every(2)),
            LifeTable.Fit([new IntervalCounts(0, null, 3, 3, 0)]),
            ReducedSample.Fit(items.Select(item => new LimitedObservation(item.Time, item.IsEvent, item.Time))),
            AalenJohansen.Fit(items.Select(item => new CauseObservation(item.Time, item.IsEvent ? 1 : 0))),
            Turnbull.Fit(items.Select(item => new IntervalObservation(item.Time, item.IsEvent ? item.Time : null))),
            StatusQuoSurvey.From(items.Select(item => new StatusAnswer(item.Time, item.IsEvent))),
        ];
        Assert.All(results, result =>
        {
            Assert.Contains("<svg", result.ToHtml(), StringComparison.Ordinal);
            Assert.DoesNotMatch("NaN|Infinity", result.ToHtml());
        });
    }
}
