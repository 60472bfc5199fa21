using System.Globalization;
using System.Xml.Linq;

namespace Survival.Functional;

/// <summary>An SVG document that is filled from the top down.</summary>
internal sealed class Canvas(double width)
{
    public const double Margin = 12;
    public const string Ink = "currentColor";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly List<XElement> elements = [];

    public double Width => width;

    /// <summary>How far down the drawing has got.</summary>
    public double Bottom { get; set; } = Margin;

    public static string Number(double value) => (Math.Round(value, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);

    public void Stroke(string role, string path, Pen pen) => Path(
        role,
        path,
        ("fill", "none"),
        ("stroke", pen.Colour),
        ("stroke-width", pen.Width),
        ("stroke-dasharray", pen.Dashes),
        ("stroke-opacity", pen.Opacity < 1 ? pen.Opacity : null),
        ("stroke-linecap", pen.IsRound ? "round" : null));

    public void Fill(string role, string path, string colour, double opacity) => Path(role, path, ("fill", colour), ("fill-opacity", opacity));

    /// <summary>One line of text whose middle is at the height <paramref name="y"/>.</summary>
    public void Text(string text, double x, double y, Font font, string? anchor = null) =>
        Add("text", text, [("x", x), ("y", y + (0.35 * font.Size)), .. Style(font, anchor)]);

    /// <summary>One line of text that reads upwards, centred on a point.</summary>
    public void UprightText(string text, double x, double y, Font font) =>
        Add("text", text, [("transform", $"translate({Number(x + (0.35 * font.Size))} {Number(y)}) rotate(-90)"), .. Style(font, "middle")]);

    /// <summary>Text under all that has been drawn, wrapped to the room given.</summary>
    public void Paragraph(string text, double x, double room, Font font, string? anchor = null)
    {
        foreach (var line in font.Wrap(text, room))
        {
            Text(line, x, Bottom + (font.LineHeight / 2), font, anchor);
            Bottom += font.LineHeight;
        }
    }

    /// <summary>Puts a finished drawing's marks with its corner at a point, and says how far down they reach.</summary>
    public double Place(XElement drawing, double x, double y)
    {
        var marks = drawing.Elements().Where(element => element.Name.LocalName is not ("title" or "desc" or "rect"));
        elements.Add(new(Svg + "g", Attributes(("transform", $"translate({Number(x)} {Number(Math.Round(y))})")), marks));
        return Math.Round(y) + (double)drawing.Attribute("height")! - Margin;
    }

    public XElement Finish(string title, string description, ChartTheme theme)
    {
        var height = Math.Ceiling(Bottom + Margin);
        var (ink, paper) = theme switch { ChartTheme.Light => ("#222", "#fff"), ChartTheme.Dark => ("#e6e6e6", "#1b1b1b"), _ => (null, null) };
        return new(
            Svg + "svg",
            Attributes(
                ("viewBox", $"0 0 {Number(width)} {Number(height)}"),
                ("width", width),
                ("height", height),
                ("role", "img"),
                ("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif"),
                ("font-size", Font.Small.Size),
                ("color", ink),
                ("fill", Ink),
                ("stroke-linejoin", "round"),
                ("style", theme == ChartTheme.Page ? "max-width:100%;height:auto;direction:ltr" : null)),
            new XElement(Svg + "title", Markup.Legal(title)),
            new XElement(Svg + "desc", Markup.Legal(description)),
            paper is null ? null : new XElement(Svg + "rect", Attributes(("width", width), ("height", height), ("fill", paper))),
            elements);
    }

    private static (string, object?)[] Style(Font font, string? anchor) =>
        [("text-anchor", anchor), ("font-size", font.Size == Font.Small.Size ? null : font.Size), ("font-weight", font.IsBold ? "bold" : null)];

    private static IEnumerable<XAttribute> Attributes(params (string Name, object? Value)[] attributes) => attributes
        .Where(attribute => attribute.Value is not null)
        .Select(attribute => new XAttribute(attribute.Name, attribute.Value is double number ? Number(number) : attribute.Value!));

    private void Path(string role, string path, params (string, object?)[] attributes)
    {
        if (path.Length > 0)
        {
            Add("path", null, [("class", "survival-" + role), .. attributes, ("d", path)]);
        }
    }

    private void Add(string name, string? text, (string, object?)[] attributes) =>
        elements.Add(new(Svg + name, Attributes(attributes), text is null ? null : Markup.Legal(text)));
}
