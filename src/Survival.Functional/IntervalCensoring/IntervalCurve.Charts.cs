namespace Survival.Functional;

public sealed partial record IntervalCurve : IChartable
{
    /// <summary>The curve where it is defined, and a shaded box with a diagonal where the data leave its course open.</summary>
    public Chart ToChart() => ToChart(null, Headline);

    /// <summary>The same with another shading in place of the boxes.</summary>
    internal Chart ToChart(ChartShading? shading, string description)
    {
        var (points, spans, level) = (new List<ChartPoint> { new(0, 1) }, new List<ChartSpan>(), 1.0);
        foreach (var step in Steps)
        {
            points.Add(new(step.Left, level));
            if (step.Right is { } right)
            {
                points.Add(new(right, step.Survival));
                spans.AddRange(step.Mass > 0 && right > step.Left ? [new(step.Left, step.Survival, level), new(right, null, null)] : []);
            }

            level = step.Survival;
        }

        var series = new ChartSeries(Join.Lines, [.. points]) { Shading = shading ?? new("the curve may take any falling course through a box", Join.Steps, [.. spans]) };
        return new("Peto–Turnbull curve", ChartAxis.Time, ChartAxis.Survival, new ChartLayer(series) { Description = description });
    }
}
