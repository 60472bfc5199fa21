namespace Survival.Functional.Tests;

public class WorkLimitCases
{
    [Fact]
    public void An_identifier_given_as_group_and_cause_is_refused()
    {
        var groups = CauseTable.ByGroup(Enumerable.Range(1, 5000).Select(row => new GroupedCauseObservation($"g{row}", new(row, row))));

        Assert.Contains("limit of 200000", Assert.Throws<InvalidInputException>(() => AalenJohansen.Fit(groups)).Message);
        Assert.Contains("at most 2000", Assert.Throws<InvalidInputException>(() => Gray.Test(groups)).Message);
    }

    [Fact]
    public void Too_many_causes_are_refused() => Assert.Contains(
        "10001 causes", Assert.Throws<InvalidInputException>(() => AalenJohansen.Fit(Enumerable.Range(1, 10_001).Select(row => new CauseObservation(row, row)))).Message);

    [Fact]
    public void Grays_test_takes_three_hundred_groups_but_not_five_hundred_and_one()
    {
        static GrayTest Of(int groups) =>
            Gray.Test(CauseTable.ByGroup(Enumerable.Range(0, 3 * groups).Select(row => new GroupedCauseObservation($"g{row % groups}", new(1 + (row / 30), row % 7 == 0 ? 1 : 0)))));

        Assert.Equal(299, Of(300)[1].DegreesOfFreedom);
        Assert.Contains("limit of 500", Assert.Throws<InvalidInputException>(() => Of(501)).Message);
    }

    [Fact]
    public void Too_many_pairs_are_refused()
    {
        var test = LogRank.Test(EventTable.ByGroup(Enumerable.Range(1, 501).Select(row => new GroupedObservation($"g{row}", new(row % 3, true)))));

        Assert.Contains("501 groups to test in pairs", Assert.Throws<InvalidInputException>(test.Pairwise).Message);
    }
}
