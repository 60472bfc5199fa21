namespace Survival.Functional;

/// <summary>The maximum-likelihood distribution of interval-censored times (Peto 1973, Turnbull 1976).</summary>
/// <remarks>Rows may be exact, or left-, right- or interval-censored, in any mixture. Weights are frequencies.</remarks>
public static class Turnbull
{
    internal const int UsualIterationLimit = 500;

    /// <summary>The estimate, iterated until it meets the conditions for the maximum, or 500 times.</summary>
    public static IntervalCurve Fit(IEnumerable<IntervalObservation> observations) => Fit(observations, UsualIterationLimit);

    /// <summary>The estimate, iterated until it meets the conditions for the maximum, or the given number of times.</summary>
    public static IntervalCurve Fit(IEnumerable<IntervalObservation> observations, int iterationLimit)
    {
        ArgumentNullException.ThrowIfNull(observations);
        Require.Positive(iterationLimit, "iteration limit");
        return new(IntervalRows.Of(observations), iterationLimit);
    }

    /// <summary>The estimate from columns, in which an infinite end is open.</summary>
    public static IntervalCurve Fit(double[] lefts, double[] rights)
    {
        ArgumentNullException.ThrowIfNull(lefts);
        Require.SameLength(rights, nameof(rights), lefts.Length);
        return Fit(lefts.Select((left, row) => new IntervalObservation(left, rights[row])));
    }

    /// <summary>Each group's estimate.</summary>
    public static Grouped<IntervalCurve> FitByGroup(IEnumerable<GroupedIntervalObservation> observations) => FitByGroup(observations, UsualIterationLimit);

    /// <summary>Each group's estimate, with the given limit on its iterations.</summary>
    public static Grouped<IntervalCurve> FitByGroup(IEnumerable<GroupedIntervalObservation> observations, int iterationLimit)
    {
        ArgumentNullException.ThrowIfNull(observations);
        Require.Positive(iterationLimit, "iteration limit");
        var groups = GroupedRows.Gather(observations, row => row.Group, () => new IntervalRows(), (rows, row, index) => rows.Add(row.Observation, index));
        return Grouped.RequireAny(Grouped.From(groups.Select(group => new Group<IntervalCurve>(group.Key, group.Value.Size > 0 || groups.Count == 1
            ? new(group.Value, iterationLimit)
            : throw Require.Refusal($"Group {group.Key} is empty: it has no observations with a weight above 0.")))));
    }
}
