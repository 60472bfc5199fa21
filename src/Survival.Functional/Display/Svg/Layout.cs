namespace Survival.Functional;

/// <summary>The scales and side margins at which all of a chart's labels fit.</summary>
internal sealed class Layout
{
    public const double TickLength = 4;

    private const double Gap = 10;

    private Layout(Chart chart, Scale horizontal, Scale vertical)
    {
        Counts = new(chart, horizontal.Ticks);
        UprightLabel = Font.Label.Wrap(chart.Y.Label, chart.PlotHeight + (2 * Frame.Padding));
        var widths = horizontal.Labels.Select((label, index) => Math.Max(Font.Small.Width(label), Counts.ColumnWidth(index))).ToArray();
        var (first, last) = widths.Length > 0 ? (widths[0] / 2, widths[^1] / 2) : (0, 0);
        var besideAxis = (UprightLabel.Count * Font.Label.LineHeight) + Font.Small.Widest(vertical.Labels) + Gap + TickLength + Frame.Padding;
        var left = Math.Ceiling(Canvas.Margin + Math.Max(besideAxis, Counts.LabelWidth + Gap + first));
        var right = Math.Floor(chart.Width - Canvas.Margin - Math.Max(Frame.Padding, last));
        Frame = new(left, Math.Max(right, left + 1), 0, chart.PlotHeight, horizontal, vertical);

        var free = double.NegativeInfinity;
        var columns = new List<(int, double)>();
        foreach (var (index, x) in horizontal.Ticks.Select(Frame.X).Index())
        {
            if (x - (widths[index] / 2) >= Math.Max(free, left - first) && x + (widths[index] / 2) <= chart.Width)
            {
                columns.Add((index, x));
                free = x + (widths[index] / 2) + Gap;
            }
        }

        Columns = [.. columns];
    }

    /// <summary>The frame as if it stood at the top of the canvas.</summary>
    public Frame Frame { get; }

    public CountTable Counts { get; }

    public List<string> UprightLabel { get; }

    /// <summary>The horizontal ticks that have room for their label and counts. Only ticks that a user chose can lack it.</summary>
    public (int Index, double X)[] Columns { get; }

    /// <summary>Takes fewer ticks until their labels keep apart.</summary>
    public static Layout Of(Chart chart)
    {
        var vertical = Scale.Of(chart.Y, Scale.RangeOf(chart.Y, Heights(chart)), Math.Clamp((int)(chart.PlotHeight / 45), 3, 9), reach: 0.75);
        var range = Scale.RangeOf(chart.X, chart.Series.SelectMany(series => series.Points.SkipWhile(point => point.Y is null)).Select(point => point.X));
        for (var steps = Math.Min(12, (int)(chart.Width / 75)); ; steps--)
        {
            var layout = new Layout(chart, AtBreaks(chart, Scale.Of(chart.X, range, steps, reach: 0.6), steps), vertical);
            if (steps == 1 || chart.X.Ticks is not null || layout.Columns.Length == layout.Frame.Horizontal.Ticks.Length)
            {
                return layout;
            }
        }
    }

    // Grouped counts are known only at the breaks, so those take the place of round ticks that fall between them.
    private static Scale AtBreaks(Chart chart, Scale scale, int steps)
    {
        var times = chart.Layers.Where(layer => layer.IsGrouped).SelectMany(layer => layer.Counts ?? []).Select(count => count.Time);
        var breaks = times.Where(time => time >= scale.Min && time <= scale.Max).Distinct().Order().ToArray();
        return chart.X.Ticks is not null || breaks.Length < 2 || scale.Ticks.Where(tick => tick >= breaks[0] && tick <= breaks[^1]).All(breaks.Contains)
            ? scale
            : scale with { Ticks = [.. breaks.Chunk((int)Math.Ceiling((breaks.Length - 1.0) / steps)).Select(chunk => chunk[0])] };
    }

    // The heights within the horizontal range. Limits count only up to a few times the curves' extent, which they would otherwise flatten.
    private static IEnumerable<double> Heights(Chart chart)
    {
        var end = chart.X.Range?.Upper ?? double.MaxValue;
        var curves = Scale.RangeOf(chart.Y, chart.Series.SelectMany(series => series.Points).Where(point => point.X <= end).Select(point => point.Y ?? double.NaN));
        var room = 2 * (curves.Upper - curves.Lower);
        var spans = chart.Series.SelectMany(series => series.Shading?.Visible ?? []).Where(span => span.X <= end);
        foreach (var span in chart.Shows(ChartParts.Shading) ? spans : [])
        {
            yield return Math.Max(span.Lower!.Value, curves.Lower - room);
            yield return Math.Min(span.Upper!.Value, curves.Upper + room);
        }

        yield return curves.Lower;
        yield return curves.Upper;
    }
}
