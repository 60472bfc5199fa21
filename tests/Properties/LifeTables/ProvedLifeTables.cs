using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class ProvedLifeTables
{
    private static readonly IntervalRule[] Rules =
    [
        IntervalRule.Actuarial, IntervalRule.DeathsFirst, IntervalRule.LossesFirst, IntervalRule.JointRisk, IntervalRule.ConstantHazard, IntervalRule.MeanAgeRatio,
        IntervalRule.MeanAgeGeometric, IntervalRule.AdjustedProductLimit, IntervalRule.Littell(0.3).WithVariance(LifeTableVariance.BreslowCrowley),
    ];

    public static TheoryData<int> Choices => [.. Enumerable.Range(0, Rules.Length)];

    [Theory]
    [MemberData(nameof(Choices))]
    public void Every_cell_of_every_rule_is_the_oracles(int choice)
    {
        var asked = new VerifySettings { Rule = Rules[choice], Breaks = Breaks.At([1, 1.5, 2, 4, 7, 30]).WithClosure(choice % 2 == 0 ? IntervalClosure.Left : IntervalClosure.Right) };
        LifeTable Fit(SampleRow[] rows) => LifeTable.Fit(rows.Table(), asked.Breaks, asked.Rule);

        Proved.Passes(TableKind.LifeTable, asked, rows => Fit(rows).ToTable(), Proved.Unusual | SampleFeatures.HugeWeights, 40);
        Proved.Passes(TableKind.LifeTable, asked, rows => Fit(rows).ToDiagnosticsTable(), Proved.Unusual | SampleFeatures.HugeWeights, 20);
    }

    // Small samples have no interval in which only a few in a hundred die.
    [Theory]
    [MemberData(nameof(Choices))]
    public void And_so_with_many_items_and_short_intervals(int choice)
    {
        SampleRow[] rows = [.. Enumerable.Range(1, 600).Select(row => new SampleRow(new(row / 7.0, row % 3 > 0)))];
        var asked = new VerifySettings { Rule = Rules[choice], Breaks = Breaks.Every(3), Tolerance = 1e-11 };
        var verdict = Verifier.Verify(rows, TableKind.LifeTable, ClaimedTable.From(LifeTable.Fit(rows.Table(), asked.Breaks, asked.Rule).ToTable()), asked);

        Assert.True(verdict.Passed, verdict.ToString());
    }
}
