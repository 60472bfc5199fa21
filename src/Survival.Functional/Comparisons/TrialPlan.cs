using MathNet.Numerics.Distributions;

namespace Survival.Functional;

/// <summary>What is assumed in planning a trial of two arms with exponential lifetimes. All times are in one unit.</summary>
/// <param name="HazardRatio">The treated arm's hazard over the control arm's, which the trial should detect.</param>
public sealed record TrialDesign(double HazardRatio)
{
    /// <summary>The two-sided significance level. By default 0.05.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>The chance of a significant result that is wanted. By default 0.8.</summary>
    public double Power { get; init; } = 0.8;

    /// <summary>The number treated for each control. By default 1.</summary>
    public double Allocation { get; init; } = 1;

    /// <summary>The median lifetime of the controls. Without it only the events are planned.</summary>
    public double? ControlMedian { get; init; }

    /// <summary>The time over which items join, evenly. By default all join at once.</summary>
    public double Accrual { get; init; }

    /// <summary>The time from the end of accrual to the analysis. Without it every item is followed to its event or loss.</summary>
    public double? FollowUp { get; init; }

    /// <summary>The hazard of being lost to follow-up, in both arms.</summary>
    public double LossHazard { get; init; }
}

/// <summary>The events that a log-rank test needs, by Schoenfeld's (1983) formula, and the items that yield them. Immutable and equal by value.</summary>
public sealed record TrialPlan : SurvivalResult
{
    private const double MostItemsSimulated = 2e8;
    private const double MostItemsInATrial = 1e7;
    private const double StrongEffect = 2.5;

    internal TrialPlan(TrialDesign design)
    {
        Design = Checked(design);
        var (treated, z) = (design.Allocation / (1 + design.Allocation), Normal.InvCDF(0, 1, design.Power) - Normal.InvCDF(0, 1, design.Alpha / 2));
        Events = Whole(Math.Pow(z / Math.Log(design.HazardRatio), 2) / (treated * (1 - treated)));
        if (design.ControlMedian is not null)
        {
            EventProbability = ((1 - treated) * ChanceOfEvent(ControlHazard)) + (treated * ChanceOfEvent(ControlHazard * design.HazardRatio));
            (Controls, Treated) = (Whole((1 - treated) * Events / EventProbability.Value), Whole(treated * Events / EventProbability.Value));
        }
    }

    /// <summary>The assumptions.</summary>
    public TrialDesign Design { get; }

    /// <summary>The events needed in both arms together.</summary>
    public double Events { get; }

    /// <summary>The chance that an item's event is seen; <c>null</c>, like the sizes, without a median.</summary>
    public double? EventProbability { get; }

    /// <summary>The size of the control arm.</summary>
    public double? Controls { get; }

    /// <summary>The size of the treated arm.</summary>
    public double? Treated { get; }

    /// <summary>The size of the trial.</summary>
    public double? Size => Controls + Treated;

    /// <summary>The share of simulated trials that were significant, with limits for the simulation's error; <c>null</c> unless <see cref="Simulate"/> made this plan.</summary>
    public Estimate? SimulatedPower { get; private init; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => SimulatedPower?.Upper < Design.Power
        ? [new("underpowered", $"Simulated trials reach a power of only {Rounded.Text(SimulatedPower.Value)}; ask for more power until the simulation gives what you need.")]
        : SimulatedPower is null && (Design.Allocation != 1 || Math.Max(Design.HazardRatio, 1 / Design.HazardRatio) > StrongEffect)
            ? [new("approximate-power", "With unequal arms or a strong effect the formula can miss the power by several points; check it by simulation.")]
            : [];

    internal override string Headline =>
        $"Log-rank plan for a hazard ratio of {Rounded.Text(Design.HazardRatio)}: {Rounded.Count(Events, "event")}" + (Size is { } size ? $" among {Rounded.Count(size, "item")}" : "");

    private double ControlHazard => Math.Log(2) / Design.ControlMedian.GetValueOrDefault();

    /// <summary>The same plan with the power that it has in simulated trials of its size.</summary>
    public TrialPlan Simulate(Resampling resampling)
    {
        ArgumentNullException.ThrowIfNull(resampling);
        if (Size is not { } size || size > MostItemsInATrial || size * resampling.Replicates > MostItemsSimulated)
        {
            throw Size is null
                ? new InvalidInputException("A simulation needs the size of the trial, and so the median of the controls.")
                : Require.Refusal($"{resampling.Replicates} trials of {Size} items are more than the limits of {MostItemsInATrial:0} items in one and {MostItemsSimulated:0} in all.");
        }

        var power = resampling.Draw(random => LogRank.Test(Grouped.From<EventTable>(
            [new("control", Arm((int)Controls!, ControlHazard, random)), new("treated", Arm((int)Treated!, ControlHazard * Design.HazardRatio, random))])).PValue < Design.Alpha ? 1.0 : 0).Average();
        return this with { SimulatedPower = Limits.Survival(power, Math.Sqrt(power * (1 - power) / resampling.Replicates), new(0.95, LimitScale.Logit)) };
    }

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        [this],
        ["hazard_ratio", "alpha", "power", "events", "n", "n_control", "n_treated", "event_probability", "simulated_power", "simulated_power_std_err"],
        _ => [Design.HazardRatio, Design.Alpha, Design.Power, Events, Size, Controls, Treated, EventProbability, SimulatedPower?.Value, SimulatedPower?.StandardError]);

    private static double Whole(double count) =>
        count < Tally.ExactBelow ? Math.Ceiling(count * (1 - 1e-14)) : throw new InvalidInputException("The trial would need more items than can be counted; check the assumptions.");

    private static TrialDesign Checked(TrialDesign design)
    {
        ArgumentNullException.ThrowIfNull(design);
        Require.Positive(design.Allocation, "allocation");
        Require.Positive(design.ControlMedian ?? 1, "median of the controls");
        Require.NonNegative(design.LossHazard, "hazard of loss");
        var length = Require.NonNegative(design.Accrual, "accrual time") + Require.NonNegative(design.FollowUp ?? 1, "follow-up time");
        var fault = Require.Positive(design.HazardRatio, "hazard ratio") == 1 ? "The hazard ratio is 1, which no trial can detect."
            : Require.Proportion(design.Power, "power") <= Require.Proportion(design.Alpha, "significance level") ? "The power must be above the significance level."
            : design.ControlMedian is null && (design.FollowUp is not null || design.Accrual + design.LossHazard > 0) ? "Accrual, follow-up and losses give a size only with the median of the controls."
            : design.FollowUp is null && design.Accrual > 0 ? "An accrual time needs the follow-up time after it, which may be 0."
            : length == 0 ? "The accrual and the follow-up are both 0, so no event would be seen."
            : null;
        return fault is null ? design : throw new InvalidInputException(fault);
    }

    private double ChanceOfEvent(double hazard)
    {
        var exit = hazard + Design.LossHazard;
        var throughAccrual = exit * Design.Accrual is > 0 and var exposure ? -Precise.ExpMinusOne(-exposure) / exposure : 1;
        return hazard / exit * (1 - (Math.Exp(-exit * (Design.FollowUp ?? double.PositiveInfinity)) * throughAccrual));
    }

    private EventTable Arm(int size, double hazard, Random random)
    {
        var (times, events) = (new double[size], new bool[size]);
        for (var item = 0; item < size; item++)
        {
            var (exit, end) = (Exponential.Sample(random, hazard + Design.LossHazard), (Design.FollowUp ?? double.PositiveInfinity) + (Design.Accrual * random.NextDouble()));
            (times[item], events[item]) = (Math.Min(exit, end), exit <= end && random.NextDouble() * (hazard + Design.LossHazard) < hazard);
        }

        return EventTable.From(times, events);
    }
}
