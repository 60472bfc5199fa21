using System.Buffers.Binary;
using System.Xml.Linq;
using SkiaSharp;
using Survival.Functional.Images;

namespace Survival.Functional.Tests;

public sealed class ImageTests : IDisposable
{
    private static readonly Typefaces NoneInstalled = new((_, _) => null);

    private readonly ScratchFolder folder = new();

    private static Chart Curves => KaplanMeier.Fit(Samples.Leukemia).ToChart();

    [Fact]
    public void A_PNG_has_the_size_and_resolution_asked_for_and_the_curves_colours()
    {
        Assert.Empty(Km("--plot", folder["c.PNG"], "--dpi", "192").Error);
        var bytes = File.ReadAllBytes(folder["c.PNG"]);
        using var image = SKBitmap.Decode(bytes);
        Assert.Equal((1440, 2 * (int)XElement.Parse(Curves.ToSvg()).Attribute("height")!), (image.Width, image.Height));
        Assert.Equal(7559, BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(bytes.AsSpan().IndexOf("pHYs"u8) + 4))); // 192 dots per inch, per metre.
        Assert.Superset(new HashSet<SKColor> { SKColors.White, SKColor.Parse("#0072B2"), SKColor.Parse("#D55E00") }, image.Pixels.ToHashSet());
    }

    [Fact]
    public void A_PDF_is_the_same_each_time_and_carries_its_font()
    {
        Km("--plot", folder["c.pdf"]);
        var bytes = File.ReadAllBytes(folder["c.pdf"]);
        Assert.Equal(Curves.ToPdf().ToBytes(), bytes);
        Assert.True(bytes.AsSpan().StartsWith("%PDF-"u8) && bytes.AsSpan().IndexOf("LiberationSans"u8) > 0);
    }

    [Fact]
    public void Text_is_drawn_on_a_machine_without_fonts_and_what_is_missing_is_named()
    {
        ChartImage Titled(string title) => ChartImages.ToPng(Curves.WithTitle(title), 96, ChartTheme.Light, NoneInstalled);
        Assert.Empty(Titled("Выживаемость χ² ≥ 50 – é").Notices);
        Assert.NotEqual(Titled("Ж"), Titled("Ю"));
        Assert.Contains("has 存 生, so", Assert.Single(Titled("生存 2024").Notices).Message, StringComparison.Ordinal);
        Km("--plot", folder["c.png"], "--dpi", "20", "--title", "\U000E01F0\U0003FFF0").Notes("No font on this machine has");
    }

    [Fact]
    public void A_resolution_that_cannot_be_drawn_is_refused()
    {
        Km("--plot", folder["c.png"], "--dpi", "0").IsRefused("at least 1");
        Km("--plot", folder["c.png"], "--dpi", "5000").IsRefused("limit of 100000000");
        Assert.Empty(folder.Names);
    }

    // R: coxph(Surv(time, event) ~ arm) gives 4.817 (2.147 to 10.81).
    [Fact]
    public void A_chart_carries_the_hazard_ratio_under_the_p_value()
    {
        Km("--plot", folder["c.svg"], "--hazard-ratio", "--p-value");
        Assert.Equal(["p < 0.001 (log-rank)", "Hazard ratio against 6-MP (95% limits): placebo 4.82 (2.15 to 10.81)"], Texts(XElement.Load(folder["c.svg"])).Take(2));
    }

    [Fact]
    public void Panels_share_their_axes_and_a_group_keeps_its_colour_where_another_is_absent()
    {
        var run = ToolRun.On("time,event,arm,site\n1,1,A,x\n2,1,B,x\n50,1,B,y\n", "km", "--group", "arm", "--panel", "site", "--plot", folder["c.svg"], "--p-value", "--format", "csv");
        Assert.Equal(["A x", "B x", "B y"], run.Csv().Select(row => $"{row["group"]} {row["panel"]}"));

        var panels = XElement.Load(folder["c.svg"]).Elements().Where(element => element.Name.LocalName == "g").ToArray();
        static string?[] Colours(XElement panel) => [.. panel.Elements().Where(path => (string?)path.Attribute("class") == "survival-curve").Select(path => (string?)path.Attribute("stroke"))];
        Assert.Equal([["#0072B2", "#D55E00"], ["#D55E00"]], panels.Select(Colours));
        Assert.All(panels, panel => Assert.Contains("50", Texts(panel)));
    }

    public void Dispose() => folder.Dispose();

    private static ToolRun Km(params string[] options) => ToolRun.Of(["km", Samples.Path("samples/leukemia.csv"), "--group", "arm", .. options]);

    private static IEnumerable<string> Texts(XElement svg) => svg.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value);
}
