namespace Survival.Functional;

/// <summary>The fold behind every life table: the state at the end of an interval.</summary>
/// <param name="Survival">The product of the factors so far.</param>
/// <param name="LogVariance">The variance of its logarithm, Σ Var q / p² (Breslow and Crowley, equation 5.9).</param>
/// <param name="Least">The product if losses always come first.</param>
/// <param name="Most">The product if events always come first.</param>
/// <param name="Factor">This interval's factor.</param>
/// <param name="FactorVariance">That factor's variance.</param>
internal readonly record struct LifeTableState(double Survival, double LogVariance, double Least, double Most, IntervalFactor Factor, double FactorVariance)
{
    public static LifeTableState Start => new(Survival: 1, LogVariance: 0, Least: 1, Most: 1, Factor: new(1, 0, 0), FactorVariance: 0);

    /// <summary>This interval's part of <see cref="LogVariance"/>.</summary>
    public double LogFactorVariance => FactorVariance == 0 ? 0 : FactorVariance / Factor.P / Factor.P;

    /// <summary>The state after each interval, for as long as the data and the rule define it.</summary>
    public static LifeTableState[] Scan(IReadOnlyList<IntervalCounts> intervals, IntervalRule rule)
    {
        var lastOccupied = Enumerable.Range(0, intervals.Count).LastOrDefault(index => intervals[index].Present > 0, -1);
        var (states, state) = (new List<LifeTableState>(intervals.Count), Start);
        foreach (var at in intervals)
        {
            if (at.End is null || (states.Count > lastOccupied && state.Survival > 0) || rule.FactorOf(at) is not { } factor)
            {
                break;
            }

            states.Add(state = state.Step(at, factor, rule.VarianceOf(at, factor)));
        }

        return [.. states];
    }

    private LifeTableState Step(IntervalCounts at, IntervalFactor factor, double variance)
    {
        var next = new LifeTableState(
            Survival * factor.P, LogVariance, Least * IntervalFactor.Linear(at, 1).P, Most * IntervalFactor.Linear(at, 0).P, factor, variance);
        return next with { LogVariance = LogVariance + next.LogFactorVariance };
    }
}
