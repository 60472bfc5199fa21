namespace Survival.Functional;

/// <summary>The names of the curves, side by side in as many rows as they need.</summary>
internal static class Legend
{
    /// <summary>The width of a sample of a line and the space after it.</summary>
    public const double KeyWidth = 34;

    private const double Gap = 14;

    public static void Draw(Canvas canvas, Chart chart, double left)
    {
        var font = Font.Small;
        var room = canvas.Width - Canvas.Margin - left;
        var (x, top) = (0.0, canvas.Bottom);
        foreach (var (at, layer) in chart.Layers.Index())
        {
            foreach (var (index, series) in layer.Series.Index())
            {
                var lines = font.Wrap(ChartLayer.Join(layer.Name, series.Name), room - KeyWidth);
                if (lines.Count == 0)
                {
                    continue;
                }

                var width = KeyWidth + font.Widest(lines);
                (x, top) = x + width > room || lines.Count > 1 ? (0, canvas.Bottom) : (x, top);
                Key(canvas, series, Pen.Of(chart, at, index), left + x, top + (font.LineHeight / 2));
                foreach (var (row, line) in lines.Index())
                {
                    canvas.Text(line, left + x + KeyWidth, top + ((row + 0.5) * font.LineHeight), font);
                }

                canvas.Bottom = Math.Max(canvas.Bottom, top + (lines.Count * font.LineHeight));
                x += lines.Count > 1 ? room : width + Gap;
            }
        }
    }

    public static void Key(Canvas canvas, ChartSeries series, Pen pen, double x, double y)
    {
        const double Length = KeyWidth - 6;
        var (start, size, keyPen) = series.Join == Join.None ? (x + (Length / 2), 0, pen.ForDots) : (x, Length, pen);
        canvas.Stroke("key", $"M{Canvas.Number(start)} {Canvas.Number(y)}h{Canvas.Number(size)}", keyPen);
    }
}
