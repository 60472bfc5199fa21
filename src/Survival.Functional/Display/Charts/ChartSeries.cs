namespace Survival.Functional;

/// <summary>How a series gets from one point to the next.</summary>
internal enum Join
{
    /// <summary>Level to the next point and then straight up or down: a right-continuous step function.</summary>
    Steps,

    Lines,

    /// <summary>Not at all: only the marks are drawn.</summary>
    None,
}

/// <summary>What is drawn at a point.</summary>
internal enum Mark
{
    None,
    Censored,
    Dot,

    /// <summary>A small faint dot, for a cloud of many.</summary>
    Speck,
}

/// <summary>A point of a series. Without a height it starts a gap.</summary>
internal readonly record struct ChartPoint(double X, double? Y, Mark Mark = Mark.None);

/// <summary>The extent of the shading at one place. Without both limits it starts a gap.</summary>
internal readonly record struct ChartSpan(double X, double? Lower, double? Upper)
{
    public static ChartSpan Of(double x, Estimate? estimate) => new(x, estimate?.Lower, estimate?.Upper);
}

/// <summary>A shaded region, with the words that explain it in the caption.</summary>
internal sealed record ChartShading(string Meaning, Join Join, ValueList<ChartSpan> Spans)
{
    /// <summary>Whether it is one of several regions that lie on top of each other, and so the subject of the chart.</summary>
    public bool IsStacked { get; init; }

    /// <summary>The spans that cover any area. The last of a step function only ends the one before.</summary>
    public IEnumerable<ChartSpan> Visible => Spans.SkipLast(Join == Join.Steps ? 1 : 0).Where(span => span.Lower < span.Upper);
}

/// <summary>One curve. Its points are in order of X.</summary>
internal sealed record ChartSeries(Join Join, ValueList<ChartPoint> Points)
{
    public string Name { get; init; } = "";

    public ChartShading? Shading { get; init; }

    /// <summary>Where the curve crosses one half.</summary>
    public double? Median { get; init; }

    /// <summary>Where the data end, if the curve goes on beyond them.</summary>
    public double? ExtrapolatedFrom { get; init; }

    /// <summary>The estimate with each index at the place with that index, shaded between its limits.</summary>
    public static ChartSeries Through(Join join, ValueList<double> places, Func<int, Estimate?> estimateIn, string limits, Mark mark = Mark.None) =>
        new(join, ValueList.Computed(places.Count, index => new ChartPoint(places[index], estimateIn(index)?.Value, mark)))
        {
            Shading = new(limits, join, ValueList.Computed(places.Count, index => ChartSpan.Of(places[index], estimateIn(index)))),
        };
}

/// <summary>The items at risk just before a time, and those that leave at it.</summary>
internal readonly record struct ChartCount(double Time, double AtRisk, double Censored, double Events);

/// <summary>A line of a forest plot: a ratio with its limits, or none.</summary>
internal sealed record ChartRatio(string Label, double? Value, double? Lower, double? Upper)
{
    /// <summary>Whether the others are compared with this line.</summary>
    public bool IsReference { get; init; }

    /// <summary>What stands between the label and the plot, such as the events and subjects.</summary>
    public string Counts { get; init; } = "";
}

/// <summary>What one sample adds to a chart: its curves, and the counts that go under the axis.</summary>
internal sealed record ChartLayer(params ValueList<ChartSeries> Series)
{
    public string Name { get; init; } = "";

    /// <summary>The figures behind the curves, for screen readers.</summary>
    public string Description { get; init; } = "";

    /// <summary>In order of time; <c>null</c> if the result has none.</summary>
    public ValueList<ChartCount>? Counts { get; init; }

    /// <summary>The lines of a forest plot, which has no curves; <c>null</c> in any other chart.</summary>
    public ValueList<ChartRatio>? Ratios { get; init; }

    /// <summary>Estimates to draw side by side under the curves, on an axis of their own.</summary>
    public ValueList<ChartRatio>? Estimates { get; init; }

    public string EstimatesLabel { get; init; } = "";

    public string EventsLabel { get; init; } = "Events";

    /// <summary>Whether the counts are known only at their own times, as in a life table.</summary>
    public bool IsGrouped { get; init; }

    public static string Join(string outer, string inner) => outer.Length > 0 && inner.Length > 0 ? $"{outer}: {inner}" : outer + inner;
}
