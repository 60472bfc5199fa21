namespace Survival.Functional;

// Methods rather than init properties, because F# cannot use `with` on a C# record.
public sealed partial record Chart
{
    private const double LargestSize = 10_000;

    /// <summary>The same chart under a title.</summary>
    public Chart WithTitle(string title) => this with { Title = NotNull(title) };

    /// <summary>The same chart with a line of text above the plot, such as a p-value.</summary>
    public Chart WithNote(string note) => this with { Note = NotNull(note) };

    /// <summary>The same chart with its curves named in the legend, ready for <see cref="Overlay"/>.</summary>
    public Chart WithName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return this with { Layers = [.. Layers.Select(layer => layer with { Name = ChartLayer.Join(name, layer.Name) })] };
    }

    /// <summary>The same chart with another label on the horizontal axis, such as the unit of time.</summary>
    public Chart WithXLabel(string label) => this with { X = X with { Label = NotNull(label) } };

    /// <summary>The same chart with another label on the vertical axis.</summary>
    public Chart WithYLabel(string label) => this with { Y = Y with { Label = NotNull(label) } };

    /// <summary>The same chart cut or extended to a horizontal range. The estimates do not change.</summary>
    public Chart WithXRange(double lower, double upper) => this with { X = X.Between(lower, upper) };

    /// <summary>The same chart cut or extended to a vertical range. The estimates do not change.</summary>
    public Chart WithYRange(double lower, double upper) => this with { Y = Y.Between(lower, upper) };

    /// <summary>The same chart with its horizontal ticks, and so the columns of its counts, at these values.</summary>
    public Chart WithXTicks(IEnumerable<double> ticks)
    {
        ArgumentNullException.ThrowIfNull(ticks);
        return this with { X = X with { Ticks = [.. ticks.Select(X.Placeable).Distinct().Order()] } };
    }

    /// <summary>The same chart at another size in pixels. The legend and the counts add to the height of the plot.</summary>
    public Chart WithSize(double width, double plotHeight) =>
        this with { Width = Size(width, "width", 320), PlotHeight = Size(plotHeight, "plot height", 120) };

    /// <summary>The same chart without some of its parts.</summary>
    public Chart Without(ChartParts parts) => (parts & ~ChartParts.All) == 0
        ? this with { Hidden = Hidden | parts }
        : throw Require.Refusal($"{parts} is not a combination of ChartParts.");

    internal Chart WithRemark(string remark) => this with { Remark = remark };

    internal Chart WithEstimates(string label, ValueList<ChartRatio> estimates) =>
        this with { Layers = [.. Layers.Select(layer => layer with { Estimates = estimates, EstimatesLabel = label })] };

    private static string NotNull(string text) => text ?? throw new ArgumentNullException(nameof(text));

    private static double Size(double pixels, string name, double least) => pixels >= least && pixels <= LargestSize
        ? pixels
        : throw Require.Refusal($"The chart's {name} is {pixels}; it must be from {least} to {LargestSize} pixels.");
}
