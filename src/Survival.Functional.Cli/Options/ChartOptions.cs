using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The options that adjust a chart.</summary>
internal sealed class ChartOptions
{
    private const string PartNames = "shading, marks, median, at-risk, censored, events, counts, legend, caption";

    private readonly Option<string?> title = Options.Text("--title", "TEXT", "The title.");
    private readonly Option<string?> xLabel = Options.Text("--x-label", "TEXT", "The label of the chart's horizontal axis, such as the unit of time.");
    private readonly Option<string?> yLabel = Options.Text("--y-label", "TEXT", "The label of the chart's vertical axis.");
    private readonly Option<ValueList<double>?> xRange = Options.Numbers("--x-range", "FROM,TO", "The range of the horizontal axis.");
    private readonly Option<ValueList<double>?> yRange = Options.Numbers("--y-range", "FROM,TO", "The range of the vertical axis.");
    private readonly Option<ValueList<double>?> ticks = Options.Numbers("--x-ticks", "T,…", "The ticks of the horizontal axis, and so the times of the counts.");
    private readonly Option<ValueList<double>?> size = Options.Numbers("--size", "WIDTH,HEIGHT", "The chart's width and its plot's height in pixels. Default: 720,320.");
    private readonly Option<string?> without = Options.Text("--without", "PART,…", $"Leave out of the chart any of: {PartNames}.");

    public ChartOptions(Command command) => command.AddUnder(Heading.Chart, All);

    public Option[] All => [title, xLabel, yLabel, xRange, yRange, ticks, size, without];

    public Chart Apply(ParseResult parsed, Chart chart)
    {
        Chart WithPair(Option<ValueList<double>?> option, Func<double, double, Chart> with) => parsed.GetValue(option) switch
        {
            null => chart,
            [var first, var second] => with(first, second),
            _ => throw Refusal.Of($"{option.Name} takes two numbers, {option.HelpName}."),
        };

        chart = parsed.GetValue(title) is { } heading ? chart.WithTitle(heading) : chart;
        chart = parsed.GetValue(xLabel) is { } across ? chart.WithXLabel(across) : chart;
        chart = parsed.GetValue(yLabel) is { } upward ? chart.WithYLabel(upward) : chart;
        chart = WithPair(xRange, chart.WithXRange);
        chart = WithPair(yRange, chart.WithYRange);
        chart = WithPair(size, chart.WithSize);
        chart = parsed.GetValue(ticks) is { } times ? chart.WithXTicks(times) : chart;
        return (parsed.GetValue(without)?.Split(',', StringSplitOptions.TrimEntries) ?? []).Aggregate(chart, (sofar, name) => sofar.Without(Part(name)));
    }

    private static ChartParts Part(string name) => name.ToLowerInvariant() switch
    {
        "shading" => ChartParts.Shading,
        "marks" => ChartParts.CensorMarks,
        "median" => ChartParts.MedianGuides,
        "at-risk" => ChartParts.AtRiskRow,
        "censored" => ChartParts.CensoredRow,
        "events" => ChartParts.EventsRow,
        "counts" => ChartParts.Counts,
        "legend" => ChartParts.Legend,
        "caption" => ChartParts.Caption,
        _ => throw Refusal.Of($"--without has \"{name}\"; use {PartNames}."),
    };
}
