namespace Survival.Functional;

/// <summary>Curves on a pair of axes: the neutral form in which every result is drawn. Immutable and equal by value.</summary>
/// <remarks>Get one from a result's <c>ToChart()</c> and adjust it with the <c>With…</c> methods.</remarks>
[TypeFormatterSource(typeof(NotebookFormatters))]
public sealed partial record Chart
{
    internal Chart(string subject, ChartAxis x, ChartAxis y, params ValueList<ChartLayer> layers)
    {
        Subject = subject;
        X = x;
        Y = y;
        Layers = layers;
    }

    /// <summary>What kind of chart this is, for screen readers when there is no title.</summary>
    internal string Subject { get; }

    internal ChartAxis X { get; private init; }

    internal ChartAxis Y { get; private init; }

    internal ValueList<ChartLayer> Layers { get; private init; }

    internal string Title { get; private init; } = "";

    internal string Note { get; private init; } = "";

    /// <summary>A second line above the plot, for an estimate beside the note's test.</summary>
    internal string Remark { get; private init; } = "";

    internal ChartParts Hidden { get; private init; }

    internal double Width { get; private init; } = 720;

    internal double PlotHeight { get; private init; } = 320;

    internal IEnumerable<ChartSeries> Series => Layers.SelectMany(layer => layer.Series);

    internal bool IsForest => Layers.Any(layer => layer.Ratios is not null);

    internal bool IsStacked => Series.Any(series => series.Shading?.IsStacked == true);

    private string Contents => IsForest ? Rounded.Count(Layers.Sum(layer => layer.Ratios!.Count), "term") : Invariant($"{Series.Count()} series of {Axes}");

    private string Axes => $"\"{Y.Label}\" against \"{X.Label}\"";

    /// <summary>The curves of several charts on the axes of the first. The charts must have the same axis labels.</summary>
    public static Chart Overlay(IEnumerable<Chart> charts)
    {
        ArgumentNullException.ThrowIfNull(charts);
        var all = charts.Select(chart => chart ?? throw new InvalidInputException("A chart to overlay is null.")).ToArray();
        var first = all.FirstOrDefault() ?? throw new InvalidInputException("There are no charts to overlay.");
        WorkLimits.Check(all.Sum(chart => (long)chart.Series.Count()), WorkLimits.ChartSeries, "series in a chart");
        return Array.Exists(all, chart => chart.Panels.Count > 0) ? throw new InvalidInputException("A chart with panels cannot be laid over another, or stand in a panel.")
            : all.FirstOrDefault(chart => !chart.CanLieOver(first)) is { } other
            ? throw Require.Refusal($"A chart of {other.Axes} cannot be laid over one of {first.Axes}.")
            : first with { Layers = [.. all.SelectMany(chart => chart.Layers)] };
    }

    /// <summary>An SVG document with a white background of its own, so that it is readable wherever it is placed.</summary>
    public string ToSvg() => ToSvg(ChartTheme.Light);

    /// <summary>An SVG document in the given colours. It has no ids, scripts or links, so any number can share a page.</summary>
    public string ToSvg(ChartTheme theme) => Markup.Text(SvgRenderer.Draw(this, Require.Defined(theme))) + "\n";

    /// <summary>An HTML fragment with the chart in the colours of the page around it. This is what a notebook shows.</summary>
    public string ToHtml() => HtmlRenderer.Fragment(HtmlRenderer.Of(this));

    /// <summary>One line that says what the chart shows.</summary>
    public override string ToString() =>
        TextRenderer.Printable(Invariant($"Chart: {(Title.Length > 0 ? Title : Subject)}; {Contents}"));

    internal bool Shows(ChartParts part) => (Hidden & part) == 0;

    internal bool CanLieOver(Chart other) => (X.Label, Y.Label, X.IsLog, IsForest) == (other.X.Label, other.Y.Label, other.X.IsLog, other.IsForest);
}
