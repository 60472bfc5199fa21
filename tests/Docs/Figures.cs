namespace Survival.Functional.Tests;

public class Figures
{
    [Fact]
    public void The_README_s_chart_is_what_the_library_draws()
    {
        var chart = KaplanMeier.Fit(Samples.Leukemia).ToChart().WithXLabel("Weeks in remission").WithPValue(LogRank.Test(Samples.Leukemia));
        Assert.True(chart.ToSvg() == File.ReadAllText(Samples.Path("docs/leukemia.svg")), "docs/leukemia.svg is out of date; docs/guides/charts.md has the command that draws it.");
    }
}
