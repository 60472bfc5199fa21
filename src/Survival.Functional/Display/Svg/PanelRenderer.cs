using System.Xml.Linq;

namespace Survival.Functional;

/// <summary>Draws a chart's panels in rows, under one title and legend and above one caption.</summary>
internal static class PanelRenderer
{
    private const double Narrowest = 400;

    public static XElement Draw(Chart chart, ChartTheme theme)
    {
        var (canvas, room) = (new Canvas(chart.Width), chart.Width - (2 * Canvas.Margin));
        SvgRenderer.DrawHeading(canvas, chart, Canvas.Margin, room);
        if (chart.Shows(ChartParts.Legend))
        {
            var layers = chart.Panels[0].Layers.Select((_, place) => chart.Panels.Select(panel => panel.Layers.ElementAtOrDefault(place) ?? new()).MaxBy(layer => layer.Series.Count)!);
            Legend.Draw(canvas, chart.Bare([.. layers]), Canvas.Margin);
        }

        var whole = Layout.Of(chart).Frame;
        var columns = Math.Clamp((int)(chart.Width / Narrowest), 1, chart.Panels.Count);
        var width = Math.Floor(chart.Width / columns);
        Chart Drawn(ChartPanel panel) => chart.Panel(panel, width, new(whole.Horizontal.Min, whole.Horizontal.Max), new(whole.Vertical.Min, whole.Vertical.Max));
        foreach (var row in chart.Panels.Chunk(columns))
        {
            var top = canvas.Bottom + 8;
            var headingsEnd = row.Select((panel, column) =>
            {
                canvas.Bottom = top;
                canvas.Paragraph(panel.Title, (column + 0.5) * width, width - (2 * Canvas.Margin), Font.Label with { IsBold = true }, "middle");
                return canvas.Bottom;
            }).Max();
            canvas.Bottom = row.Select((panel, column) => canvas.Place(SvgRenderer.Draw(Drawn(panel), theme), column * width, headingsEnd - Canvas.Margin)).Max();
        }

        if (chart.Shows(ChartParts.Caption))
        {
            canvas.Bottom += 8;
            var sentences = chart.Panels.Select(Drawn).SelectMany(panel => SvgRenderer.Caption(panel, Layout.Of(panel), Layout.Of(panel).Frame));
            canvas.Paragraph(string.Join(' ', sentences.Distinct()), Canvas.Margin, room, Font.Caption);
        }

        var description = string.Join(' ', chart.Panels.Select(panel => $"{panel.Title}: {SvgRenderer.Description(Drawn(panel))}"));
        return canvas.Finish(chart.Title.Length > 0 ? chart.Title : chart.Subject, description, theme);
    }
}
