namespace Survival.Functional;

/// <summary>How a line is drawn.</summary>
internal sealed record Pen(string Colour, double Width, string? Dashes = null, double Opacity = 1, bool IsRound = false)
{
    // Okabe and Ito's colours for colour-blind readers, less the yellow that vanishes on white, and with the text colour for black.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", Canvas.Ink];

    // One fewer than the colours, so that no pair repeats in 42 curves.
    private static readonly string?[] Patterns = [null, "7 3", "2 2", "9 2.5 2 2.5", "14 3", "4 2 1.5 2 1.5 2"];

    public static Pen Axis => new(Canvas.Ink, 1, Opacity: 0.75);

    public static Pen Grid => new(Canvas.Ink, 1, Opacity: 0.1);

    public static Pen Guide => new(Canvas.Ink, 1, "1.5 3", Opacity: 0.75);

    public static Pen Boundary => new(Canvas.Ink, 1, "5 4", Opacity: 0.6);

    public static Pen First => new(Colours[0], 1.8);

    public Pen ForTicks => new(Colour, 1.3);

    public Pen ForDots => new(Colour, 6, IsRound: true);

    public Pen ForSpecks => new(Colour, 3.5, Opacity: 0.45, IsRound: true);

    /// <summary>Colour and dashes change together, unless several samples have several curves each: then colour is the sample and dashes the curve.</summary>
    public static Pen Of(Chart chart, int layer, int series)
    {
        // Among many fits the data alone are in ink.
        if (chart.Layers is [{ Series: [{ ExtrapolatedFrom: not null }, _, _, _, _, .., { ExtrapolatedFrom: null }] crowd }])
        {
            return series == crowd.Count - 1
                ? new(Canvas.Ink, 1.8)
                : new(Colours[series % (Colours.Length - 1)], 1.8, Patterns[(series + (series / Patterns.Length)) % Patterns.Length]);
        }

        var (colour, dashes) = chart.Layers.Count == 1 ? (series, series)
            : chart.Layers.All(each => each.Series.Count <= 1) ? (layer, layer)
            : (layer, chart.Series.Select(each => each.Name).Distinct().TakeWhile(name => name != chart.Layers[layer].Series[series].Name).Count());
        var isDataAmongFits = chart.Layers is [{ Series.Count: > 1 } only] && only.Series[series].Join == Join.None;
        return new(isDataAmongFits ? Canvas.Ink : Colours[colour % Colours.Length], 1.8, Patterns[dashes % Patterns.Length]);
    }
}
