using System.Globalization;
using System.Xml.Linq;
using SkiaSharp;

namespace Survival.Functional.Images;

/// <summary>Paints the few kinds of element that a chart's SVG has. A general renderer could not say which letters it failed to draw.</summary>
internal sealed class SvgPainter(Typefaces typefaces) : IDisposable
{
    private const int LettersShown = 20;

    private readonly TextPainter text = new(typefaces);

    public ValueList<Notice> Notices => text.Missing.Count == 0 ? [] :
    [
        new("missing-glyphs", $"No font on this machine has {string.Join(' ', text.Missing.Take(LettersShown))}{(text.Missing.Count > LettersShown ? " and more" : "")}, so the image has boxes in their place; "
            + "install a font for that script, such as one of the Noto family, or save the chart as SVG."),
    ];

    public void Paint(SKCanvas canvas, XElement element)
    {
        canvas.Save();
        Transform(canvas, Numbers(element, "transform"));
        switch (element.Name.LocalName)
        {
            case "rect":
                canvas.DrawColor(Colour(element, "fill"));
                break;
            case "path":
                PaintPath(canvas, element);
                break;
            case "text":
                using (var ink = new SKPaint { Color = Colour(element, "fill"), IsAntialias = true })
                {
                    var share = Inherited(element, "text-anchor") switch { "middle" => 0.5f, "end" => 1, _ => 0 };
                    text.Paint(canvas, element.Value, new(Number(element, "x", 0), Number(element, "y", 0)), share, (Number(element, "font-size", 12), Inherited(element, "font-weight") == "bold"), ink);
                }

                break;
        }

        foreach (var child in element.Elements())
        {
            Paint(canvas, child);
        }

        canvas.Restore();
    }

    public void Dispose() => text.Dispose();

    // translate(x y), and perhaps rotate(degrees).
    private static void Transform(SKCanvas canvas, float[] numbers)
    {
        if (numbers is [var x, var y, .. var turn])
        {
            canvas.Translate(x, y);
            canvas.RotateDegrees(turn.FirstOrDefault());
        }
    }

    private static void PaintPath(SKCanvas canvas, XElement element)
    {
        using var path = SKPath.ParseSvgPathData(Inherited(element, "d"));
        using var dashes = Numbers(element, "stroke-dasharray") is { Length: > 0 } lengths ? SKPathEffect.CreateDash(lengths, 0) : null;
        var part = Inherited(element, "fill") == "none" ? "stroke" : "fill";
        using var paint = new SKPaint
        {
            IsAntialias = true,
            IsStroke = part == "stroke",
            Color = Colour(element, part).WithAlpha((byte)Math.Round(255 * Number(element, part + "-opacity", 1))),
            StrokeWidth = Number(element, "stroke-width", 1),
            StrokeJoin = SKStrokeJoin.Round,
            StrokeCap = Inherited(element, "stroke-linecap") == "round" ? SKStrokeCap.Round : SKStrokeCap.Butt,
            PathEffect = dashes,
        };
        canvas.DrawPath(path, paint);
    }

    private static string? Inherited(XElement element, string name) => element.AncestorsAndSelf().Select(each => each.Attribute(name)).FirstOrDefault(found => found is not null)?.Value;

    private static SKColor Colour(XElement element, string name) => SKColor.Parse(Inherited(element, name) is { } colour and not "currentColor" ? colour : Inherited(element, "color") ?? "#222");

    private static float Number(XElement element, string name, float absent) => Inherited(element, name) is { } value ? float.Parse(value, CultureInfo.InvariantCulture) : absent;

    private static float[] Numbers(XElement element, string name) =>
        [.. (element.Attribute(name)?.Value ?? "").Split(' ', '(', ')').Where(word => word is [.., >= '0' and <= '9']).Select(word => float.Parse(word, CultureInfo.InvariantCulture))];
}
