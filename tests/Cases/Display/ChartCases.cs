using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Survival.Functional.Tests;

public class ChartCases
{
    private static Chart Leukemia => KaplanMeier.Fit(Samples.Leukemia).ToChart();

    [Fact]
    public void The_curve_runs_level_and_then_drops_and_stops_with_the_data()
    {
        var drawing = new Drawing(KaplanMeier.Fit(Samples.Table464).ToChart());
        drawing.Passes("0,1 0.8,1 0.8,0.875 3.1,0.875 3.1,0.7 5.4,0.7 5.4,0.525 9.2,0.525 9.2,0.2625 12.1,0.2625", Assert.Single(drawing.Paths("curve")));
        var middles = Assert.Single(drawing.Paths("censored")).Chunk(2).Select(ends => (ends[0].X, (ends[0].Y + ends[1].Y) / 2));
        drawing.Passes("1,0.875 2.7,0.875 7,0.525 12.1,0.2625", [.. middles]);
        drawing.Passes("9.2,0.5 9.2,0.5", Assert.Single(drawing.Paths("guide"))[1..3]);
    }

    [Fact]
    public void Shading_follows_the_limits_and_ends_where_they_are_undefined()
    {
        // S = 1/2 with a standard error of 1/4, so plain 95% limits are 0.5 ± 0.49.
        var drawing = new Drawing(KaplanMeier.Fit(Samples.Table("1×2 3×2"), new(0.95, LimitScale.Plain)).ToChart());
        drawing.Passes("0,1 1,1 1,0.99 3,0.99 3,0.01 1,0.01 1,1 0,1", Assert.Single(drawing.Paths("shading")));
    }

    [Fact]
    public void The_other_charts_transform_the_same_steps()
    {
        var failure = new Drawing(Samples.Curve("1 2 3+ 4+").ToFailureChart());
        failure.Passes("0,0 1,0 1,0.25 2,0.25 2,0.5 4,0.5", failure.Paths("curve")[0]);
        var hazard = new Drawing(NelsonAalen.Fit(Samples.Table("1 2 3+ 4+")).ToChart());
        hazard.Passes("0,0 1,0 1,0.25 2,0.25 2,0.58333 4,0.58333", hazard.Paths("curve")[0]);

        // Read between the labels 1 and 100 as if the axis were linear, time 10 is half way.
        var logLog = new Drawing(Samples.Curve("1 10 100×2").ToLogLogChart());
        logLog.Passes("1,-1.2459 50.5,-1.2459 50.5,-0.36651 100,-0.36651", logLog.Paths("curve")[0]);
    }

    [Fact]
    public void The_counts_are_those_of_the_trial()
    {
        var drawing = new Drawing(Leukemia.WithXTicks([0, 10, 20, 30]));
        Assert.Equal(["21 15 8 4", "21 8 2 0"], drawing.Rows("At risk"));
        Assert.Equal(["0 5 7 9", "0 13 19 21"], drawing.Rows("Events"));
        Assert.Equal(["0 3 7 8", "0 0 0 0"], drawing.Rows("Censored"));
    }

    [Fact]
    public void Late_entrants_count_only_after_they_enter() =>
        Assert.Equal(["2 2 4 2"], new Drawing(Samples.Curve("5+ 5+ (2,6]+ (2,6]+").ToChart().WithXTicks([1, 2, 3, 5.5])).Rows("At risk"));

    [Fact]
    public void A_tick_at_a_decimal_time_counts_the_items_at_that_time() =>
        Assert.Equal(["3 3 3 3 2 2 2 1"], new Drawing(Samples.Curve("0.3 0.6 0.7").ToChart()).Rows("At risk"));

    [Fact]
    public void A_narrow_range_cuts_the_curve_instead_of_flattening_it()
    {
        var drawing = new Drawing(Samples.Curve("1 2 3 4 5").ToChart().WithXRange(1.5, 4.5).WithYRange(0.5, 1));
        drawing.Passes("1.5,0.8 2,0.8 2,0.6 3,0.6 3,0.5", drawing.Paths("curve")[0]);
    }

    [Fact]
    public void A_million_steps_take_under_200_KB_and_stay_within_a_third_of_a_pixel()
    {
        var random = new Random(8);
        var times = Enumerable.Range(0, 1_000_000).Select(_ => random.NextDouble() * 100).ToArray();
        var curve = KaplanMeier.Fit(EventTable.From(times, Array.ConvertAll(times, _ => random.Next(3) > 0)));
        var drawing = new Drawing(curve.ToChart());
        Assert.InRange(Encoding.UTF8.GetByteCount(drawing.Root.ToString()), 0, 200_000);

        // The axes are about 600 and 320 pixels long. Consecutive corners on the curve leave a monotone curve no room to stray.
        var (across, down) = (100.0 / 600 / 3, 1.0 / 320 / 3);
        var corners = drawing.Paths("curve")[0];
        Assert.Equal((0, 100), (Math.Round(corners[0].X, 1), Math.Round(corners[^1].X, 1)));
        Assert.All(corners, corner => Assert.InRange(corner.Y, (curve.At(corner.X + across) ?? 0) - down, curve.At(Math.Max(0, corner.X - across))!.Value + down));
        Assert.All(corners.Zip(corners[1..]), pair => Assert.True(pair.Second.X - pair.First.X < across || pair.First.Y - pair.Second.Y < down));
    }

    [Theory]
    [InlineData(1000, 1, "Ticks: censored.")]
    [InlineData(1001, 0, "too many to mark")]
    public void Marks_that_would_hide_the_curve_are_left_out_and_the_caption_says_so(int censored, int paths, string caption)
    {
        var drawing = new Drawing(KaplanMeier.Fit(Enumerable.Range(1, censored).Select(time => new Observation(time, false))).ToChart());
        Assert.Equal(paths, drawing.Paths("censored").Length);
        Assert.Contains(caption, drawing.Texts[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void Thinning_keeps_a_spike()
    {
        var points = ValueList.Computed(100_001, index => new ChartPoint(index, index == 50_020 ? 9 : 1));
        var drawing = new Drawing(new("", ChartAxis.Time, ChartAxis.FromZero(""), new ChartLayer(new ChartSeries(Join.Lines, points))));
        Assert.Equal(9, drawing.Paths("curve")[0].Max(corner => corner.Y), 0.01);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("0+")]
    [InlineData("5e-324 1e-323+")]
    [InlineData("1e-300 1e300")]
    [InlineData("1.7976931348623157e308 1+")]
    [InlineData("1.7976931348623157e308 1.7976931348623157e308+")]
    [InlineData("(1,1.0000000000000002] (1,1.0000000000000004]+")]
    [InlineData("(0,1] (2,3] (2,4]+")]
    [InlineData("1×1e-300 2×1e300 3+×0.5")]
    public void Extreme_samples_give_finite_numbers_and_distinct_ticks(string sample)
    {
        var curve = Samples.Curve(sample);
        Assert.All([curve.ToChart(), curve.ToFailureChart(), curve.ToLogLogChart(), NelsonAalen.Fit(curve.EventTable).ToChart()], chart =>
        {
            var drawing = new Drawing(chart);
            Assert.DoesNotMatch("NaN|Infinity|∞", string.Concat(drawing.Root.Elements().Skip(2)));
            Assert.Distinct(drawing.XLabels.Select(label => label.Text));
        });
    }

    [Theory]
    [InlineData("35", "0 5 10 15 20 25 30 35")]
    [InlineData("1022", "0 200 400 600 800 1000")]
    [InlineData("0.29", "0.00 0.05 0.10 0.15 0.20 0.25 0.30")]
    [InlineData("3e12", "0 5×10¹¹ 1×10¹² 1.5×10¹² 2×10¹² 2.5×10¹² 3×10¹²")]
    [InlineData("(61,93]", "60 65 70 75 80 85 90 95")]
    public void Ticks_are_round(string sample, string ticks) =>
        Assert.Equal(ticks, string.Join(' ', new Drawing(Samples.Curve(sample).ToChart()).XLabels.Select(label => label.Text)));

    [Fact]
    public void Text_stays_text()
    {
        const string Label = "</text><script>alert('&')</script>";
        var drawing = new Drawing(Leukemia.WithName(Label).WithTitle(Label).WithNote(Label).WithXLabel(Label).WithYLabel("a\0b\uD800\uFFFF\n"));
        Assert.Equal(["desc", "path", "rect", "text", "title"], drawing.Root.Descendants().Select(element => element.Name.LocalName).Distinct().Order());
        Assert.Equal(3, drawing.Texts.Count(text => text == Label));
        Assert.Contains("a b\uFFFD\uFFFD", drawing.Texts);
    }

    [Fact]
    public void A_chart_scales_has_a_title_and_has_no_ids()
    {
        var root = new Drawing(Leukemia).Root;
        Assert.StartsWith("0 0 720 ", (string?)root.Attribute("viewBox"), StringComparison.Ordinal);
        Assert.Equal(("img", "title", "Kaplan–Meier curve"), ((string?)root.Attribute("role"), root.Elements().First().Name.LocalName, root.Elements().First().Value));
        Assert.Empty(root.DescendantsAndSelf().Attributes("id"));
    }

    [Fact]
    public void Every_group_has_its_own_colour_and_dashes()
    {
        var chart = Chart.Overlay(Enumerable.Range(1, 42).Select(time => KaplanMeier.Fit([new(time, true)]).ToChart()));
        var pens = new Drawing(chart).Root.Elements().Where(path => (string?)path.Attribute("class") == "survival-curve")
            .Select(path => (Colour: (string?)path.Attribute("stroke"), Dashes: (string?)path.Attribute("stroke-dasharray"))).ToArray();
        Assert.Equal((42, 6, 6), (pens.Distinct().Count(), pens[..6].DistinctBy(pen => pen.Colour).Count(), pens[..6].DistinctBy(pen => pen.Dashes).Count()));
    }

    [Fact]
    public void Parts_can_be_left_out()
    {
        var bare = new Drawing(Leukemia.Without(ChartParts.All));
        Assert.Equal(["survival-axis", "survival-curve", "survival-grid"], bare.Root.Elements().Attributes("class").Select(role => role.Value).Distinct().Order());
        Assert.Equal(["Survival probability", "Time"], bare.Texts.Where(text => char.IsLetter(text[^1])));
    }

    [Fact]
    public void Charts_are_equal_by_value()
    {
        Assert.Equal(Leukemia.WithTitle("a"), Leukemia.WithTitle("a"));
        Assert.Equal(Leukemia.GetHashCode(), Leukemia.GetHashCode());
        Assert.NotEqual(Leukemia, Leukemia.WithXTicks([1]));
        Assert.NotEqual(Samples.Curve("1 2").ToChart(), Samples.Curve("1 3").ToChart());
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void The_culture_changes_nothing(string name)
    {
        static string Drawn() => KaplanMeier.Fit(Samples.Table464).ToLogLogChart().ToSvg() + Samples.Curve("1e-9×0.5 2e-9+").ToHtml();
        var (expected, before) = (Drawn(), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new(name);
        try
        {
            Assert.Equal(expected, Drawn());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Impossible_settings_are_refused()
    {
        static void Refused(string cause, Func<object> make) => Assert.Contains(cause, Assert.Throws<InvalidInputException>(make).Message, StringComparison.Ordinal);
        Refused("5 to 5", () => Leukemia.WithXRange(5, 5));
        Refused("NaN", () => Leukemia.WithYRange(0, double.NaN));
        Refused("above 0", () => Samples.Curve("1 2").ToLogLogChart().WithXTicks([0]));
        Refused("width is 10", () => Leukemia.WithSize(10, 300));
        Refused("ChartTheme", () => Leukemia.ToSvg((ChartTheme)9));
        Refused("no charts", () => Chart.Overlay([]));
        Refused("Cumulative hazard", () => Chart.Overlay([Leukemia, NelsonAalen.Fit(Samples.Table464).ToChart()]));
    }
}
