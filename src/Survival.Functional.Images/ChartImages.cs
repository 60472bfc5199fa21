using System.Xml.Linq;
using SkiaSharp;

namespace Survival.Functional.Images;

/// <summary>Charts as PNG and PDF, for journals, documents and slides. A chart's pixel is 1/96 of an inch, as on the web.</summary>
/// <remarks>Latin, Greek, Cyrillic and Hebrew text is drawn in a font that comes with the package. Other scripts need a font on the machine, and a notice names any letter that has none.</remarks>
public static class ChartImages
{
    private const double PixelsPerInch = 96;
    private const float PointsPerPixel = 0.75f;
    private const long MostPixels = 100_000_000;

    /// <summary>A PNG image on white at 300 dots per inch.</summary>
    public static ChartImage ToPng(this Chart chart) => chart.ToPng(300);

    /// <summary>A PNG image on white at the given dots per inch.</summary>
    public static ChartImage ToPng(this Chart chart, double dpi) => chart.ToPng(dpi, ChartTheme.Light);

    /// <summary>A PNG image at the given dots per inch, which it records, so that a document shows it at its true size.</summary>
    public static ChartImage ToPng(this Chart chart, double dpi, ChartTheme theme) => ToPng(chart, dpi, theme, Typefaces.OfMachine);

    /// <summary>A PDF page on white, of the chart's size. Its lines are vectors, and its text is text.</summary>
    public static ChartImage ToPdf(this Chart chart) => chart.ToPdf(ChartTheme.Light);

    /// <summary>A PDF page of the chart's size. It has no date, so the same chart and fonts give the same bytes.</summary>
    public static ChartImage ToPdf(this Chart chart, ChartTheme theme)
    {
        var (svg, width, height) = Drawing(chart, theme);
        using var painter = new SvgPainter(Typefaces.OfMachine);
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(bytes, SKDocumentPdfMetadata.Default with { Title = svg.Elements().First().Value, Creator = "Survival.Functional" }))
        {
            var page = document.BeginPage(width * PointsPerPixel, height * PointsPerPixel);
            page.Scale(PointsPerPixel);
            painter.Paint(page, svg);
            document.Close();
        }

        return new(bytes.ToArray(), painter.Notices);
    }

    internal static ChartImage ToPng(Chart chart, double dpi, ChartTheme theme, Typefaces typefaces)
    {
        var (svg, width, height) = Drawing(chart, theme);
        var scale = dpi is >= 1 and <= double.MaxValue ? dpi / PixelsPerInch : throw new InvalidInputException(Invariant($"The resolution is {dpi}; it must be at least 1 dot per inch."));
        var (across, down) = (Math.Ceiling(width * scale), Math.Ceiling(height * scale));
        if (across * down > MostPixels)
        {
            throw new InvalidInputException(Invariant($"At {dpi} dots per inch the image has {across} × {down} pixels, more than the limit of {MostPixels}; lower the resolution, or save a PDF."));
        }

        using var painter = new SvgPainter(typefaces);
        using var surface = SKSurface.Create(new SKImageInfo((int)across, (int)down)) ?? throw new InvalidInputException("There is not enough memory for the image; lower the resolution.");
        surface.Canvas.Scale((float)(across / width), (float)(down / height));
        painter.Paint(surface.Canvas, svg);
        using var image = surface.Snapshot();
        using var encoded = image.Encode(SKEncodedImageFormat.Png, quality: 100);
        return new(PngResolution.Added(encoded.AsSpan(), dpi), painter.Notices);
    }

    private static (XElement Svg, float Width, float Height) Drawing(Chart chart, ChartTheme theme)
    {
        ArgumentNullException.ThrowIfNull(chart);
        var svg = XElement.Parse(chart.ToSvg(theme));
        return (svg, (float)svg.Attribute("width")!, (float)svg.Attribute("height")!);
    }
}
