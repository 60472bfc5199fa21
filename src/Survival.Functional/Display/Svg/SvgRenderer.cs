using System.Xml.Linq;

namespace Survival.Functional;

/// <summary>Draws a chart from the top down. Each part has a strip to itself, so no text can cover another or a curve.</summary>
internal static class SvgRenderer
{
    public static XElement Draw(Chart chart, ChartTheme theme)
    {
        WorkLimits.Check(chart.Series.Count(), WorkLimits.ChartSeries, "series in a chart");
        return chart.IsForest ? ForestRenderer.Draw(chart, theme) : chart.Panels.Count > 0 ? PanelRenderer.Draw(chart, theme) : DrawCurves(chart, theme);
    }

    public static void DrawHeading(Canvas canvas, Chart chart, double left, double room)
    {
        canvas.Paragraph(chart.Title, left, room, Font.Title);
        canvas.Paragraph(chart.Note, left, room, Font.Label);
        canvas.Paragraph(chart.Remark, left, room, Font.Label);
    }

    public static IEnumerable<string> Caption(Chart chart, Layout layout, Frame frame) => CurvePainter.Caption(chart, frame).Concat(layout.Counts.Caption);

    private static XElement DrawCurves(Chart chart, ChartTheme theme)
    {
        var (canvas, layout) = (new Canvas(chart.Width), Layout.Of(chart));
        var left = layout.Frame.Left - Frame.Padding;
        var room = chart.Width - Canvas.Margin - left;

        DrawHeading(canvas, chart, left, room);
        if (chart.Shows(ChartParts.Legend))
        {
            canvas.Bottom += canvas.Bottom > Canvas.Margin ? 4 : 0;
            Legend.Draw(canvas, chart, left);
        }

        // The half pixel puts thin lines on whole pixels of the screen.
        var top = Math.Floor(canvas.Bottom + Frame.Padding + 4) + 0.5;
        var frame = layout.Frame with { Top = top, Bottom = top + chart.PlotHeight };
        DrawAxes(canvas, layout, frame);
        CurvePainter.Draw(canvas, chart, frame);
        canvas.Paragraph(chart.X.Label, (frame.Left + frame.Right) / 2, frame.Right - frame.Left, Font.Label, "middle");
        layout.Counts.Draw(canvas, layout.Columns);
        if (chart.Shows(ChartParts.Caption) && string.Join(' ', Caption(chart, layout, frame)) is { Length: > 0 } caption)
        {
            canvas.Bottom += 8;
            canvas.Paragraph(caption, Canvas.Margin, chart.Width - (2 * Canvas.Margin), Font.Caption);
        }

        if (chart.Annex is { } annex)
        {
            canvas.Bottom = canvas.Place(Draw(annex, theme), 0, canvas.Bottom);
        }

        return canvas.Finish(chart.Title.Length > 0 ? chart.Title : chart.Subject, Description(chart), theme);
    }

    public static string Description(Chart chart) => string.Join(". ", chart.Layers
        .Select(layer => ChartLayer.Join(layer.Name, layer.Description))
        .Prepend($"{chart.Y.Label} against {chart.X.Label}")
        .Append(chart.Note)
        .Append(chart.Remark)
        .Where(sentence => sentence.Length > 0)) + ".";

    private static void DrawAxes(Canvas canvas, Layout layout, Frame frame)
    {
        var (left, right, top, bottom) = (frame.Left - Frame.Padding, frame.Right + Frame.Padding, frame.Top - Frame.Padding, frame.Bottom + Frame.Padding);
        string Across(double from, double to) =>
            string.Concat(frame.Vertical.Ticks.Select(tick => $"M{Canvas.Number(from)} {Canvas.Number(frame.Y(tick))}H{Canvas.Number(to)}"));
        string Down(double from, double to) =>
            string.Concat(frame.Horizontal.Ticks.Select(tick => $"M{Canvas.Number(frame.X(tick))} {Canvas.Number(from)}V{Canvas.Number(to)}"));

        canvas.Stroke("grid", Across(left, right) + Down(top, bottom), Pen.Grid);
        var corner = $"M{Canvas.Number(left)} {Canvas.Number(top)}V{Canvas.Number(bottom)}H{Canvas.Number(right)}";
        canvas.Stroke("axis", corner + Across(left - Layout.TickLength, left) + Down(bottom, bottom + Layout.TickLength), Pen.Axis);

        foreach (var (index, line) in layout.UprightLabel.Index())
        {
            var besideTicks = left - Layout.TickLength - 10 - Font.Small.Widest(frame.Vertical.Labels);
            canvas.UprightText(line, besideTicks - ((layout.UprightLabel.Count - index - 0.5) * Font.Label.LineHeight), (top + bottom) / 2, Font.Label);
        }

        foreach (var (tick, label) in frame.Vertical.Ticks.Zip(frame.Vertical.Labels))
        {
            canvas.Text(label, left - Layout.TickLength - 4, frame.Y(tick), Font.Small, "end");
        }

        canvas.Bottom = bottom + Layout.TickLength + Font.Small.LineHeight + 2;
        var labels = frame.Horizontal.Labels;
        foreach (var (index, x) in layout.Columns)
        {
            canvas.Text(labels[index], x, canvas.Bottom - (Font.Small.LineHeight / 2), Font.Small, "middle");
        }
    }
}
