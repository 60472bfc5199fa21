using Survival.Functional.Data;
using static System.FormattableString;

namespace Survival.Functional.Tests;

public class LimitTests
{
    private static readonly ReadLimits Reading = new();

    [Theory]
    [InlineData(5000, "incidence --event id --group id", WorkLimits.IncidenceCurves)]
    [InlineData(WorkLimits.Causes + 1, "incidence --event id", WorkLimits.Causes)]
    [InlineData(WorkLimits.GroupsInGrayTest + 1, "incidence --group id --test gray", WorkLimits.GroupsInGrayTest)]
    [InlineData(2000, "compare --group id --pairwise", 500)]
    [InlineData(WorkLimits.GroupsInRankTest + 1, "compare --group id", WorkLimits.GroupsInRankTest)]
    [InlineData(20_000, "km --group id --plot never.svg", WorkLimits.ChartSeries)]
    [InlineData(WorkLimits.ChartPanels + 1, "km --panel id --plot never.svg", WorkLimits.ChartPanels)]
    [InlineData(WorkLimits.States, "states --id id --event id", WorkLimits.States)]
    [InlineData(WorkLimits.GroupsInRobustTest + 1, "recurrent --id id --group id --test", WorkLimits.GroupsInRobustTest)]
    [InlineData(100_001, "km --group id", 100_000)]
    public void An_identifier_taken_for_a_label_is_refused_by_its_limit(int rows, string command, int limit) => Sources
        .Run("time,event,id\n" + string.Concat(Enumerable.Range(1, rows).Select(id => Invariant($"{id},1,{id}\n"))), command.Split(' ')[0], command.Split(' ', 2)[1])
        .IsRefused(Invariant($"{limit}"));

    [Fact]
    public void The_manuals_table_has_the_limits_that_the_code_has()
    {
        var page = File.ReadAllLines(Directory.GetFiles(Samples.Path("docs"), "limits.md", SearchOption.AllDirectories).Single());
        (string Thing, long Limit)[] limits =
        [
            ("Groups in any command", Reading.Groups), ("Groups in a rank test", WorkLimits.GroupsInRankTest), ("Groups in Gray's test", WorkLimits.GroupsInGrayTest),
            ("Groups in a report", Report.MostGroups), ("Groups tested in pairs", PairwiseTests.MostGroups), ("Groups in a robust test", WorkLimits.GroupsInRobustTest),
            ("Groups times distinct times in it", WorkLimits.TermsInRobustTest), ("Intervals times distinct items", WorkLimits.TermsInRobustLifeTable),
            ("Classes of recalled ages", WorkLimits.ClassesInRobustSurvey), ("Replicates times steps", WorkLimits.BootstrapSteps), ("Causes", WorkLimits.Causes), ("Groups times causes", WorkLimits.IncidenceCurves),
            ("Series in a chart", WorkLimits.ChartSeries), ("Panels in a chart", WorkLimits.ChartPanels), ("Levels of a category", RegressionLimits.Levels),
            ("Terms in a model", RegressionLimits.Terms), ("Rows times terms", RegressionLimits.Cells), ("Characters in a line", Reading.LineLength), ("Columns in a", Reading.Columns),
            ("Cells in a sheet", Reading.SheetCells), ("Rows searched for repeated subjects", SubjectWatch.RowsWatched),
            ("States of a history", WorkLimits.States), (
                "States times spells", WorkLimits.TermsInStates), ("Rows of a joined table", Reading.JoinedRows),
            ("Events in one row", ReadLimits.EventsInRow),
        ];
        Assert.All(limits, each => Assert.Contains(Invariant($"| {each.Limit:N0} |"), page.Single(line => line.StartsWith("| " + each.Thing, StringComparison.Ordinal)), StringComparison.Ordinal));
    }
}
