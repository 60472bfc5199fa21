using System.Xml.Linq;

namespace Survival.Functional.Tests;

public sealed class PlotTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private static Grouped<SurvivalCurve> Curves => KaplanMeier.Fit(Samples.Leukemia);

    private string Plot => Path.Combine(folder.FullName, "plot.svg");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void The_plot_is_the_library_s_chart_and_the_table_is_still_printed()
    {
        Assert.Equal(Km().Output, Km("--plot", Plot).Output);
        Assert.Equal(Curves.ToChart().ToSvg(), File.ReadAllText(Plot));
    }

    [Fact]
    public void The_options_adjust_the_chart() => Assert.Equal(
        Curves.ToChart().WithTitle("T").WithXLabel("X").WithYLabel("Y").WithXRange(0, 24).WithYRange(0.2, 1).WithXTicks([0, 12, 24]).WithSize(500, 200)
            .Without(ChartParts.Shading | ChartParts.EventsRow).WithNote("p < 0.001 (log-rank)").ToSvg(ChartTheme.Dark),
        Drawn(
            "--title", "T", "--x-label", "X", "--y-label", "Y", "--x-range", "0,24", "--y-range", "0.2,1", "--x-ticks", "0,12,24", "--size", "500,200",
            "--without", "shading,events", "--p-value", "--theme", "dark"));

    [Theory]
    [InlineData("failure", "Probability of the event")]
    [InlineData("hazard", "Cumulative hazard")]
    [InlineData("log-log", "ln(−ln S)")]
    public void Other_charts_can_be_chosen(string type, string label) =>
        Assert.Contains(label, XElement.Parse(Drawn("--plot-type", type)).Elements().Select(element => element.Value));

    [Fact]
    public void A_life_table_is_plotted()
    {
        Assert.Equal(0, ToolRun.Of("lifetable", Samples.Path("samples/leukemia.csv"), "--group", "arm", "--width", "5", "--plot", Plot).ExitCode);
        Assert.Equal(LifeTable.Fit(Samples.Leukemia, Breaks.Every(5)).ToChart().ToSvg(), File.ReadAllText(Plot));
    }

    [Fact]
    public void A_control_at_dose_zero_stays_off_a_log_axis()
    {
        var run = ToolRun.On("age,interviewed,not_yet\n0,10,10\n1,10,8\n10,10,5\n100,10,1\n", "milestone", "--method", "log-probit", "--plot", Plot);
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("100", XElement.Load(Plot).Descendants().Select(element => element.Value));
    }

    [Fact]
    public void A_band_goes_into_the_table_and_the_plot()
    {
        var row = Km("--band", "hall-wellner", "--at", "10", "--format", "csv", "--plot", Plot).Csv()[0];
        var bands = Curves.Map(curve => curve.Band(BandMethod.HallWellner));
        Assert.Equal((bands["6-MP"].EstimateAt(10)!.Lower, bands["6-MP"].EstimateAt(10)!.Upper), (Samples.Optional(row["band_lower"]), Samples.Optional(row["band_upper"])));
        Assert.Equal(bands.ToChart().ToSvg(), File.ReadAllText(Plot));
    }

    [Theory]
    [InlineData("--x-range 5", "--x-range takes two numbers")]
    [InlineData("--x-range 5,1", "5 to 1")]
    [InlineData("--without table", "\"table\"; use shading")]
    [InlineData("--band hall-wellner --plot-type hazard", "--plot-type survival")]
    public void A_bad_option_is_refused_and_leaves_no_file(string options, string cause)
    {
        Km(["--plot", Plot, .. options.Split(' ')]).IsRefused(cause);
        Assert.Empty(folder.GetFiles());
    }

    [Fact]
    public void A_chart_that_cannot_be_made_is_refused()
    {
        Km("--title", "T").IsRefused("--title", "needs --plot");
        Km("--plot", Path.Combine(folder.FullName, "plot.gif")).IsRefused("plot.gif", ".svg");
        Km("--plot", Path.Combine(folder.FullName, "missing", "plot.svg")).IsRefused("folder does not exist");
        ToolRun.On("time,event\n1,1\n", "km", "--plot", Plot, "--p-value").IsRefused("only one group");
    }

    private static ToolRun Km(params string[] options) => ToolRun.Of(["km", Samples.Path("samples/leukemia.csv"), "--group", "arm", .. options]);

    private string Drawn(params string[] options)
    {
        Assert.Equal("", Km(["--plot", Plot, .. options]).Error);
        return File.ReadAllText(Plot);
    }
}
