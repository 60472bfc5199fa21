using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Survival.Functional.Tests;

/// <summary>An SVG chart read back as a reader would read it: positions become values by way of the axes' labels.</summary>
internal sealed partial class Drawing(Chart chart)
{
    public XElement Root { get; } = XElement.Parse(chart.ToSvg());

    public string[] Texts => [.. Named("text").Select(text => text.Value)];

    /// <summary>The labels of the horizontal axis, which are the first centred texts.</summary>
    public (string Text, double X)[] XLabels =>
        [.. Line(Named("text").First(text => (string?)text.Attribute("text-anchor") == "middle" && text.Attribute("y") is not null))];

    private (double Value, double Y)[] YLabels =>
        [.. Named("text").Where(text => (string?)text.Attribute("text-anchor") == "end").Select(text => (Value(text.Value), (double)text.Attribute("y")! - 4.2))];

    /// <summary>The texts to the right of each occurrence of a label, each checked to stand under a tick.</summary>
    public string[] Rows(string label) => [.. Named("text").Where(text => text.Value == label).Select(text =>
    {
        var cells = Line(text).Skip(1).ToArray();
        Assert.Equal(XLabels.Select(tick => tick.X), cells.Select(cell => cell.X));
        return string.Join(' ', cells.Select(cell => cell.Text));
    })];

    /// <summary>The corners of each path with a role, in the units of the data.</summary>
    public (double X, double Y)[][] Paths(string role)
    {
        var (xs, ys) = (XLabels, YLabels);
        (double, double) InData((double X, double Y) pixel) => (
            Value(xs[0].Text) + ((pixel.X - xs[0].X) / (xs[^1].X - xs[0].X) * (Value(xs[^1].Text) - Value(xs[0].Text))),
            ys[0].Value + ((pixel.Y - ys[0].Y) / (ys[^1].Y - ys[0].Y) * (ys[^1].Value - ys[0].Value)));
        return [.. Named("path").Where(path => (string?)path.Attribute("class") == "survival-" + role).Select(path => Corners((string)path.Attribute("d")!).Select(InData).ToArray())];
    }

    /// <summary>Asserts the corners, written as <c>0,1 2,1 2,0.5</c>, to a thousandth of the axes.</summary>
    public void Passes(string corners, (double X, double Y)[] path)
    {
        var expected = corners.Split(' ').Select(corner => corner.Split(',').Select(Samples.Number).ToArray()).ToArray();
        Assert.Equal(expected.Length, path.Length);
        foreach (var (wanted, drawn) in expected.Zip(path))
        {
            Assert.Equal(wanted[0], drawn.X, (Value(XLabels[^1].Text) - Value(XLabels[0].Text)) / 1000);
            Assert.Equal(wanted[1], drawn.Y, (YLabels[^1].Value - YLabels[0].Value) / 1000);
        }
    }

    private static double Value(string label) => Samples.Number(label.Replace('−', '-'));

    private static IEnumerable<(double X, double Y)> Corners(string path)
    {
        var (x, y) = (0.0, 0.0);
        foreach (Match command in Command().Matches(path))
        {
            var numbers = command.Groups[2].Value.Split(' ').Select(Samples.Number).ToArray();
            yield return (x, y) = command.Groups[1].Value switch
            {
                "M" => (numbers[0], numbers[1]),
                "H" => (numbers[0], y),
                "V" => (x, numbers[0]),
                "h" => (x + numbers[0], y),
                "v" => (x, y + numbers[0]),
                _ => (x + numbers[0], y + numbers[1]),
            };
        }
    }

    [GeneratedRegex("([MHVhvl])([-0-9. ]+)")]
    private static partial Regex Command();

    private IEnumerable<XElement> Named(string name) => Root.Elements().Where(element => element.Name.LocalName == name);

    private IEnumerable<(string Text, double X)> Line(XElement first) =>
        Named("text").Where(text => (string?)text.Attribute("y") == (string?)first.Attribute("y")).Select(text => (text.Value, (double)text.Attribute("x")!));
}
