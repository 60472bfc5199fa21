namespace Survival.Functional;

/// <summary>One of several plots that share their axes and their legend.</summary>
internal sealed record ChartPanel(string Title, ValueList<string> Notes, ValueList<ChartLayer> Layers);

public sealed partial record Chart
{
    /// <summary>The plots, if there are several. <see cref="Layers"/> then holds the layers of them all, from which the axes follow.</summary>
    internal ValueList<ChartPanel> Panels { get; private init; } = [];

    /// <summary>Charts side by side under their names, on the same axes and with one legend, in which a curve keeps its colour. The charts must have the same axis labels.</summary>
    public static Chart InPanels(IEnumerable<Group<Chart>> charts)
    {
        ArgumentNullException.ThrowIfNull(charts);
        Group<Chart>[] all = [.. charts];
        var together = Overlay(all.Select(panel => panel.Value));
        if (together.IsForest)
        {
            throw new InvalidInputException("Forest plots cannot stand in panels; overlay them instead.");
        }

        // A panel that lacks a group has an empty layer in its place, since colours go by place.
        var names = all.OrderByDescending(panel => panel.Value.Layers.Count).SelectMany(panel => panel.Value.Layers).Select(layer => layer.Name).Distinct().ToArray();
        ValueList<ChartLayer> Aligned(Chart chart) => [.. names.SelectMany(name => chart.Layers.Where(layer => layer.Name == name).DefaultIfEmpty(new ChartLayer()))];
        return together with
        {
            Title = "",
            Note = "",
            Remark = "",
            Width = all.Length == 1 ? together.Width : all.Length is 2 or 4 ? 960 : 1260,
            PlotHeight = 240,
            Panels = [.. all.Select(panel => new ChartPanel(panel.Name, [panel.Value.Note, panel.Value.Remark], Aligned(panel.Value)))],
        };
    }

    /// <summary>A chart of other layers on these axes, without this one's title and notes.</summary>
    internal Chart Bare(ValueList<ChartLayer> layers) => this with { Title = "", Note = "", Remark = "", Panels = [], Layers = layers };

    /// <summary>One panel as a chart of its own, over the ranges of them all.</summary>
    internal Chart Panel(ChartPanel panel, double width, Bounds across, Bounds up) => Bare(panel.Layers) with
    {
        Note = panel.Notes[0],
        Remark = panel.Notes[1],
        Width = width,
        X = X with { Range = across },
        Y = Y with { Range = up },
        Hidden = Hidden | ChartParts.Legend | ChartParts.Caption,
    };

    /// <summary>The layers' estimates as a chart that goes under the curves; <c>null</c> if there are none.</summary>
    internal Chart? Annex => Layers.Any(layer => layer.Estimates is not null) && Panels.Count == 0
        ? new(Subject, new(Layers.First(layer => layer.Estimates is not null).EstimatesLabel), Y, [.. Layers.Select(layer => new ChartLayer { Name = layer.Name, Ratios = layer.Estimates ?? [] })])
        {
            Width = Width,
            Hidden = ChartParts.Caption,
        }
        : null;
}
