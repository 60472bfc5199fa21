using System.Text;

namespace Survival.Functional;

/// <summary>Draws what lies inside the frame: shading at the back, then guides, curves and marks.</summary>
internal static class CurvePainter
{
    private const double TickLength = 9;

    // More ticks than this on one curve merge into a bar that hides it.
    private const int MostTicks = 1000;

    public static void Draw(Canvas canvas, Chart chart, Frame frame)
    {
        var curves = chart.Layers.SelectMany((layer, at) => layer.Series.Select((series, index) => (Series: series, Pen: Pen.Of(chart, at, index)))).ToArray();
        var shaded = curves.Where(curve => curve.Series.Shading is not null && chart.Shows(ChartParts.Shading)).ToArray();
        foreach (var (series, pen) in shaded)
        {
            // Fainter when there are many, or their overlap would hide the curves.
            canvas.Fill(
                "shading", Area(series.Shading!, frame), pen.Colour, series.Shading!.IsStacked ? 0.55 : Math.Min(0.2, 0.5 / shaded.Length));
        }

        canvas.Stroke("guide", Guides(chart, frame), Pen.Guide);
        canvas.Stroke("data-end", DataEnds(chart, frame), Pen.Boundary);
        var hasTicks = TickCount(chart, frame) <= MostTicks && chart.Shows(ChartParts.CensorMarks);
        foreach (var (series, pen) in curves)
        {
            canvas.Stroke("curve", series.Join == Join.None ? "" : Line(series, frame), pen);
            canvas.Stroke("censored", hasTicks ? Marks(series, Mark.Censored, frame, TickLength) : "", pen.ForTicks);
            canvas.Stroke("dots", Marks(series, Mark.Dot, frame, 0), pen.ForDots);
            canvas.Stroke("dots", Marks(series, Mark.Speck, frame, 0), pen.ForSpecks);
        }
    }

    /// <summary>The sentences that explain what <see cref="Draw"/> drew.</summary>
    public static IEnumerable<string> Caption(Chart chart, Frame frame)
    {
        var meanings = chart.Series.Select(series => series.Shading).Where(shading => shading?.Visible.Any() == true).Select(shading => shading!.Meaning).Distinct().ToArray();
        if (chart.Shows(ChartParts.Shading) && meanings.Length > 0)
        {
            yield return $"Shading: {string.Join("; ", meanings)}.";
        }

        if (chart.Shows(ChartParts.CensorMarks) && TickCount(chart, frame) is > 0 and var ticks)
        {
            yield return ticks <= MostTicks ? "Ticks: censored." : "Censored times are too many to mark.";
        }

        if (Guides(chart, frame).Length > 0)
        {
            yield return "Dotted guides: median.";
        }

        if (DataEnds(chart, frame).Length > 0)
        {
            yield return "Upright dashes: the data end, and the fit beyond is extrapolated.";
        }
    }

    private static int TickCount(Chart chart, Frame frame) => chart.Series.Max(series => Places(series, Mark.Censored, frame).Take(MostTicks + 1).Count());

    private static string Line(ChartSeries series, Frame frame)
    {
        var trace = new Trace(frame, series.Join, isEdgeOfArea: false);
        foreach (var point in series.Points)
        {
            trace.Add(point.X, point.Y);
        }

        return trace.Line();
    }

    private static string Area(ChartShading shading, Frame frame)
    {
        var (upper, lower) = (new Trace(frame, shading.Join, isEdgeOfArea: true), new Trace(frame, shading.Join, isEdgeOfArea: true));
        foreach (var span in shading.Spans)
        {
            var isDefined = Limits.Finite(span.Upper - span.Lower) is not null;
            upper.Add(span.X, isDefined ? span.Upper : null);
            lower.Add(span.X, isDefined ? span.Lower : null);
        }

        return upper.AreaTo(lower);
    }

    private static string DataEnds(Chart chart, Frame frame) => string.Concat(chart.Series
        .Select(series => series.ExtrapolatedFrom).OfType<double>().Distinct().Select(frame.X).Where(x => frame.Contains(x, frame.Top))
        .Select(x => $"M{Canvas.Number(x)} {Canvas.Number(frame.Top - Frame.Padding)}V{Canvas.Number(frame.Bottom + Frame.Padding)}"));

    private static string Guides(Chart chart, Frame frame)
    {
        var level = frame.Y(0.5);
        var medians = chart.Series.Select(series => series.Median).OfType<double>().Select(frame.X).Where(x => frame.Contains(x, level)).Distinct().ToArray();
        return medians.Length == 0 || !chart.Shows(ChartParts.MedianGuides) ? "" :
            $"M{Canvas.Number(frame.Left - Frame.Padding)} {Canvas.Number(level)}H{Canvas.Number(medians.Max())}"
            + string.Concat(medians.Select(x => $"M{Canvas.Number(x)} {Canvas.Number(level)}V{Canvas.Number(frame.Bottom + Frame.Padding)}"));
    }

    // One mark per pixel, since a second would be hidden by the first.
    private static string Marks(ChartSeries series, Mark mark, Frame frame, double length)
    {
        var (path, pixels) = (new StringBuilder(), mark == Mark.Speck ? 3 : 1);
        foreach (var (x, y) in Places(series, mark, frame).DistinctBy(place => ((int)place.X / pixels, (int)place.Y / pixels)))
        {
            path.Append(Invariant($"M{x:0.#} {y - (length / 2):0.#}v{length}"));
        }

        return path.ToString();
    }

    private static IEnumerable<(double X, double Y)> Places(ChartSeries series, Mark mark, Frame frame) => series.Points
        .Where(point => point.Mark == mark && point.Y is not null)
        .Select(point => (X: frame.X(point.X), Y: frame.Y(point.Y!.Value)))
        .Where(place => frame.Contains(place.X, place.Y));
}
