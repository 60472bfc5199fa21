using System.Xml.Linq;

namespace Survival.Functional;

/// <summary>Draws ratios or other estimates one under another: a label, the limits, and the figures.</summary>
internal static class ForestRenderer
{
    private const double Gap = 16;
    private const double ArrowLength = 6;

    // Limits this many times beyond the ratios end in an arrow, or they would squeeze the others.
    private const double WidestReach = 100;

    public static XElement Draw(Chart chart, ChartTheme theme)
    {
        var (canvas, font, room) = (new Canvas(chart.Width), Font.Small, chart.Width - (2 * Canvas.Margin));
        ChartRatio[] lines = [.. chart.Layers.SelectMany(layer => layer.Ratios!.Select(line => line with { Label = ChartLayer.Join(layer.Name, line.Label) }))];
        var digits = chart.X.IsLog ? Published.Ratio : Published.For(lines.Select(line => line.Value / 10));
        var figures = Array.ConvertAll(lines, line => line switch
        {
            { IsReference: true } => "reference",
            { Value: null } => "no estimate",
            _ => digits.WithLimits(line.Value, line.Lower, line.Upper),
        });
        var labelRoom = Math.Min(font.Widest(lines.Select(line => Markup.Legal(line.Label))) + 1, 0.3 * room);
        var countRoom = lines.Any(line => line.Counts.Length > 0) ? font.Widest(lines.Select(line => line.Counts)) + Gap : 0;
        var figureRoom = Math.Min(font.Widest(figures) + 1, 0.3 * room);
        SvgRenderer.DrawHeading(canvas, chart, Canvas.Margin, room);

        var texts = lines.Zip(figures, (line, figure) => (Label: font.Wrap(line.Label, labelRoom), Figure: font.Wrap(figure, figureRoom))).ToArray();
        var heights = Array.ConvertAll(texts, text => (Math.Max(text.Label.Count, text.Figure.Count) * font.LineHeight) + 6);
        var left = Canvas.Margin + labelRoom + countRoom + Gap;
        var right = chart.Width - Canvas.Margin - figureRoom - Gap;
        var top = Math.Floor(canvas.Bottom + 4) + 0.5;
        var scale = Scale.Of(chart.X, RangeOf(chart.X, lines), Math.Max(1, (int)((right - left) / 60)), reach: 0.6);
        var frame = new Frame(left, right, top, top + Math.Max(font.LineHeight, heights.Sum()), scale, scale);
        DrawAxis(canvas, frame, marksOne: chart.X.IsLog);

        foreach (var (index, line) in lines.Index())
        {
            var middle = top + (heights[index] / 2);
            Lines(canvas, texts[index].Label, Canvas.Margin, middle, null);
            Lines(canvas, line.Counts.Length > 0 ? [line.Counts] : [], left - Gap, middle, "end");
            Lines(canvas, texts[index].Figure, chart.Width - Canvas.Margin, middle, "end");
            DrawRatio(canvas, frame, line, middle, chart.Shows(ChartParts.Shading));
            top += heights[index];
        }

        canvas.Paragraph(chart.X.Label, (left + right) / 2, right - left, Font.Label, "middle");
        if (chart.Shows(ChartParts.Caption))
        {
            canvas.Bottom += 8;
            canvas.Paragraph(string.Join(' ', chart.Layers.Select(layer => layer.Description).Distinct()), Canvas.Margin, room, Font.Caption);
        }

        var description = string.Join("; ", lines.Zip(figures, (line, figure) => $"{line.Label} {figure}"));
        return canvas.Finish(chart.Title.Length > 0 ? chart.Title : chart.Subject, $"{chart.X.Label}: {description}.", theme);
    }

    private static Bounds RangeOf(ChartAxis axis, ChartRatio[] lines)
    {
        if (!axis.IsLog)
        {
            return Scale.RangeOf(axis, lines.SelectMany(line => new[] { line.Value, line.Lower, line.Upper }).OfType<double>());
        }

        double[] values = [1, .. lines.Select(line => line.Value).OfType<double>().Where(axis.CanPlace)];
        var (least, most) = (values.Min() / WidestReach, values.Max() * WidestReach);
        var limits = lines.SelectMany(line => new[] { line.Lower, line.Upper }).OfType<double>();
        return Scale.RangeOf(axis, values.Concat(limits.Select(limit => Math.Clamp(limit, least, most))));
    }

    private static void DrawAxis(Canvas canvas, Frame frame, bool marksOne)
    {
        string Down(double value, double from, double to) => $"M{Canvas.Number(frame.X(value))} {Canvas.Number(from)}V{Canvas.Number(to)}";
        var ticks = frame.Horizontal.Ticks;
        canvas.Stroke("grid", string.Concat(ticks.Select(tick => Down(tick, frame.Top, frame.Bottom))), Pen.Grid);
        canvas.Stroke("guide", marksOne && frame.Contains(frame.X(1), frame.Top) ? Down(1, frame.Top, frame.Bottom) : "", Pen.Guide);
        var line = $"M{Canvas.Number(frame.Left)} {Canvas.Number(frame.Bottom)}H{Canvas.Number(frame.Right)}";
        canvas.Stroke("axis", line + string.Concat(ticks.Select(tick => Down(tick, frame.Bottom, frame.Bottom + Layout.TickLength))), Pen.Axis);

        canvas.Bottom = frame.Bottom + Layout.TickLength + Font.Small.LineHeight + 2;
        var free = 0.0;
        foreach (var (x, label) in ticks.Select(frame.X).Zip(frame.Horizontal.Labels))
        {
            var half = Font.Small.Width(label) / 2;
            if (x - half >= free && x + half <= canvas.Width)
            {
                canvas.Text(label, x, canvas.Bottom - (Font.Small.LineHeight / 2), Font.Small, "middle");
                free = x + half + 6;
            }
        }
    }

    private static void DrawRatio(Canvas canvas, Frame frame, ChartRatio line, double y, bool withLimits)
    {
        string MoveTo(double x) => $"M{Canvas.Number(Math.Clamp(x, frame.Left, frame.Right))} {Canvas.Number(y)}";
        string Arrow(double x)
        {
            if (frame.Contains(x, y))
            {
                return "";
            }

            var back = Math.Sign(frame.Left - x) * ArrowLength;
            return Invariant($"{MoveTo(x)}m{back} -4l{-back} 4l{back} 4");
        }

        if (withLimits && line is { Lower: { } lower, Upper: { } upper })
        {
            var (from, to) = (frame.X(lower), frame.X(upper));
            canvas.Stroke("limits", $"{MoveTo(from)}H{Canvas.Number(Math.Clamp(to, frame.Left, frame.Right))}{Arrow(from)}{Arrow(to)}", Pen.First);
        }

        var dot = line.Value is { } value && frame.Contains(frame.X(value), y) ? MoveTo(frame.X(value)) + "v0" : "";
        canvas.Stroke("dots", dot, Pen.First.ForDots with { Width = 8 });
    }

    private static void Lines(Canvas canvas, List<string> lines, double x, double middle, string? anchor)
    {
        foreach (var (index, line) in lines.Index())
        {
            canvas.Text(line, x, middle + ((index - ((lines.Count - 1) / 2.0)) * Font.Small.LineHeight), Font.Small, anchor);
        }
    }
}
