namespace Survival.Functional;

/// <summary>The numbers at risk, censored and with events under each tick, a block per sample, as KMunicate recommends.</summary>
internal sealed class CountTable
{
    private const double LongestSideName = 130;
    private const string AtRisk = "At risk";

    private readonly Chart chart;
    private readonly (int Layer, (string Label, string[] Cells)[] Rows)[] blocks;

    public CountTable(Chart chart, double[] times)
    {
        this.chart = chart;
        blocks = chart.Shows(ChartParts.AtRiskRow) || chart.Shows(ChartParts.CensoredRow) || chart.Shows(ChartParts.EventsRow)
            ? [.. chart.Layers.Index().Where(layer => layer.Item.Counts is not null).Select(layer => (layer.Index, RowsOf(layer.Item, layer.Item.Counts!, times)))]
            : [];
    }

    /// <summary>The room needed to the left of the first column.</summary>
    public double LabelWidth => IsCompact ? Legend.KeyWidth + Font.Small.Widest(Names) : Font.Small.Widest(Rows.Select(row => row.Label));

    public IEnumerable<string> Caption => Rows.Any(row => row.Label != AtRisk) ? ["Censorings and events are cumulative."] : [];

    private IEnumerable<(string Label, string[] Cells)> Rows => blocks.SelectMany(block => block.Rows);

    private IEnumerable<string> Names => blocks.Select(block => chart.Layers[block.Layer].Name);

    // With one row each and short names, the samples are the rows of a single block.
    private bool IsCompact => blocks is [{ Rows.Length: 1 }, _, ..] && Font.Small.Widest(Names) <= Math.Min(LongestSideName, chart.Width / 5);

    public double ColumnWidth(int column) => Font.Small.Widest(Rows.Select(row => row.Cells[column]));

    public void Draw(Canvas canvas, (int Index, double X)[] columns)
    {
        var isCompact = IsCompact;
        var room = canvas.Width - (2 * Canvas.Margin);
        if (isCompact)
        {
            canvas.Paragraph(blocks[0].Rows[0].Label, Canvas.Margin, room, Font.Heading);
        }

        foreach (var (at, rows) in blocks)
        {
            var layer = chart.Layers[at];
            canvas.Bottom += isCompact ? 0 : 5;
            if (layer.Name.Length > 0 || blocks.Length > 1)
            {
                var pen = Pen.Of(chart, at, 0);
                Legend.Key(canvas, layer.Series[0], layer.Series.Count > 1 ? pen with { Dashes = null } : pen, Canvas.Margin, canvas.Bottom + (Font.Small.LineHeight / 2));
                if (!isCompact)
                {
                    var top = canvas.Bottom;
                    canvas.Paragraph(layer.Name, Canvas.Margin + Legend.KeyWidth, room - Legend.KeyWidth, Font.Heading);
                    canvas.Bottom = Math.Max(canvas.Bottom, top + Font.Heading.LineHeight);
                }
            }

            foreach (var (label, cells) in rows)
            {
                var y = canvas.Bottom + (Font.Small.LineHeight / 2);
                canvas.Text(isCompact ? layer.Name : label, Canvas.Margin + (isCompact ? Legend.KeyWidth : 0), y, Font.Small);
                foreach (var (index, x) in columns)
                {
                    canvas.Text(cells[index], x, y, Font.Small, "middle");
                }

                canvas.Bottom += isCompact ? Font.Small.LineHeight : 16;
            }
        }
    }

    // Weighted counts keep a decimal only where they are small.
    private static string Show(double count) => count is > 0 and < 1 or >= 1e15 ? Invariant($"{count:G2}") : count < 100 ? Invariant($"{count:0.#}") : Invariant($"{count:0}");

    // At risk just before each time; censored and events up to and including it, as the curve counts them.
    private (string Label, string[] Cells)[] RowsOf(ChartLayer layer, ValueList<ChartCount> counts, double[] times)
    {
        var (atRisk, censored, events) = (new string[times.Length], new string[times.Length], new string[times.Length]);
        var (row, censoredSoFar, eventsSoFar) = (0, 0.0, 0.0);
        foreach (var (column, time) in times.Index())
        {
            var next = Search.First(counts.Count, index => counts[index].Time >= time);
            for (; row < counts.Count && counts[row] is var count && count.Time <= time; row++)
            {
                (censoredSoFar, eventsSoFar) = (censoredSoFar + count.Censored, eventsSoFar + count.Events);
            }

            var isKnown = !layer.IsGrouped || (next < counts.Count ? counts[next].Time == time : counts[^1].AtRisk == 0);
            (atRisk[column], censored[column], events[column]) = !isKnown ? ("–", "–", "–") : (Show(next < counts.Count ? counts[next].AtRisk : 0), Show(censoredSoFar), Show(eventsSoFar));
        }

        (ChartParts Part, string Label, string[] Cells)[] all =
            [(ChartParts.AtRiskRow, AtRisk, atRisk), (ChartParts.CensoredRow, "Censored", censored), (ChartParts.EventsRow, layer.EventsLabel, events)];
        return [.. all.Where(each => chart.Shows(each.Part)).Select(each => (each.Label, each.Cells))];
    }
}
