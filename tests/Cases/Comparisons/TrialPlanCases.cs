namespace Survival.Functional.Tests;

public class TrialPlanCases
{
    private static readonly TrialDesign Trial = new(0.5) { ControlMedian = 12, Accrual = 24, FollowUp = 6, LossHazard = 0.01 };

    // 4 (1.95996 + 0.84162)² / ln² 0.5 is 65.35; with two treated for each control the 4 is 4.5.
    [Theory]
    [InlineData(0.5, 0.05, 0.8, 1, 66)]
    [InlineData(2, 0.05, 0.8, 2, 74)]
    [InlineData(0.75, 0.05, 0.9, 1, 508)]
    [InlineData(0.5, 0.01, 0.8, 1, 98)]
    public void Events_follow_Schoenfelds_formula(double ratio, double alpha, double power, double allocation, double events)
    {
        var plan = LogRank.Plan(new(ratio) { Alpha = alpha, Power = power, Allocation = allocation });

        Assert.Equal<Cell>([ratio, alpha, power, events, default, default, default, default, default, default], plan.ToTable().Rows[0]);
        Assert.Equal(allocation == 1 ? [] : ["approximate-power"], plan.Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void The_size_yields_the_events_on_average()
    {
        static double Chance(double hazard) => Enumerable.Range(0, 10_000).Average(step => hazard / (hazard + 0.01) * (1 - Math.Exp(-(hazard + 0.01) * (6 + (24 * (step + 0.5) / 10_000)))));
        var (plan, chance) = (LogRank.Plan(Trial with { Allocation = 3 }), (Chance(Math.Log(2) / 12) + (3 * Chance(Math.Log(2) / 24))) / 4);

        Close.To(chance, plan.EventProbability, 1e-8);
        Assert.Equal((Math.Ceiling(plan.Events / chance / 4), Math.Ceiling(3 * plan.Events / chance / 4)), (plan.Controls, plan.Treated));
        Assert.Equal(plan.Controls + plan.Treated, plan.Size);
        Assert.Equal(66, LogRank.Plan(new(0.5) { ControlMedian = 1 }).Size);
        Close.To((0.5 + 0.75) / 2, LogRank.Plan(new(2) { ControlMedian = 1, FollowUp = 1 }).EventProbability);
    }

    [Fact]
    public void Simulated_trials_have_the_power_planned()
    {
        var plan = LogRank.Plan(Trial).Simulate(new(1000, 1));

        Close.To(0.8, plan.SimulatedPower!.Value, 0.04);
        Close.To(Math.Sqrt(plan.SimulatedPower.Value * (1 - plan.SimulatedPower.Value) / 1000), plan.SimulatedPower.StandardError);
        Assert.Empty(plan.Notices);
        Assert.Equal("underpowered", Assert.Single(LogRank.Plan(new(4) { ControlMedian = 1, FollowUp = 0.1, Allocation = 5 }).Simulate(new(300, 1)).Notices).Code);
        Assert.Equal("approximate-power", Assert.Single(LogRank.Plan(new(0.3)).Notices).Code);
    }

    [Fact]
    public void Impossible_plans_are_refused() => Assert.All(
        new (string Reason, TrialDesign Design)[]
        {
            ("hazard ratio is 1", new(1)), ("hazard ratio is 0", new(0)), ("allocation is 0", Trial with { Allocation = 0 }), ("median of the controls is 0", Trial with { ControlMedian = 0 }),
            ("hazard of loss is -1", Trial with { LossHazard = -1 }), ("accrual time is -1", Trial with { Accrual = -1 }), ("follow-up time is -1", Trial with { FollowUp = -1 }),
            ("above the significance", Trial with { Power = 0.05 }), ("power is 80", Trial with { Power = 80 }), ("significance level is 5", Trial with { Alpha = 5 }),
            ("only with the median", new(2) { FollowUp = 1 }), ("only with the median", new(2) { LossHazard = 1 }), ("needs the follow-up", Trial with { FollowUp = null }),
            ("both 0", Trial with { Accrual = 0, FollowUp = 0 }), ("more items than can be counted", new(1 + 1e-12)), ("needs the size", new(2)),
            ("more than the limits", Trial with { HazardRatio = 1.01 }),
        },
        row => Refused.With(row.Reason, () => LogRank.Plan(row.Design).Simulate(Resampling.Default)));
}
