namespace Survival.Functional;

/// <summary>The mean time in one state.</summary>
/// <param name="State">The name of the state.</param>
/// <param name="Time">The area under its curve, with plain limits; <c>null</c> if the data do not reach the limit.</param>
public sealed record StateTime(string State, Estimate? Time);

/// <summary>The mean time spent in each state up to a limit. The times add up to the limit, less any landmark.</summary>
public sealed record StateTimes : SurvivalResult
{
    internal StateTimes(StateCurves curves, double limit)
    {
        Limit = limit;
        Start = curves.Histories.Origin;
        var variances = limit <= curves.ObservedTo ? AreaJackknife.Variances(curves.Fit, limit) : null;
        Estimate? TimeIn(int state) =>
            variances is null ? null : Limits.Normal(Area(curves.Fit, state), Math.Sqrt(variances[state]), curves.Confidence);
        States = [.. curves.States.Select((curve, state) => new StateTime(curve.State, TimeIn(state)))];
        Notice pastData = new(
            "limit-past-data", Invariant($"The times in state are undefined, as the limit {limit} is past the last time, {curves.LastTime}."));
        Notices = variances is null ? [.. curves.Notices, pastData] : curves.Notices;
    }

    /// <summary>The landmark from which time is counted, or 0.</summary>
    public double Start { get; }

    /// <summary>The limit.</summary>
    public double Limit { get; }

    /// <summary>Each state's time.</summary>
    public ValueList<StateTime> States { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"Mean time in each state from {Rounded.Text(Start)} to {Rounded.Text(Limit)}";

    /// <summary>The time in the state with this name; <c>null</c> if the data do not reach the limit.</summary>
    public Estimate? this[string state] => (States.FirstOrDefault(each => each.State == state)
        ?? throw Require.Refusal(
            $"There is no state \"{state}\"; the states are {ValueList.From(States.Select(each => each.State))}.")).Time;

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        States,
        ["state", "tau", "time_in_state", "std_err", "lower", "upper"],
        each => [each.State, Limit, each.Time?.Value, each.Time?.StandardError, each.Time?.Lower, each.Time?.Upper]);

    private double Area(Occupancy fit, int state)
    {
        var area = default(CompensatedSum);
        for (var row = 0; row < fit.Course.Count && fit.Course[row].Time < Limit; row++)
        {
            var end = row + 1 < fit.Course.Count ? Math.Min(Limit, fit.Course[row + 1].Time) : Limit;
            area.Add(fit.Probability(row, state) * (end - fit.Course[row].Time));
        }

        return area.Value;
    }
}
