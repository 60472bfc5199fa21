namespace Survival.Functional;

/// <summary>A product-limit estimate of S(t) = Pr(T &gt; t): a right-continuous step function with its variance.</summary>
/// <remarks>Immutable and equal by value. Past a censored last time it is <c>null</c>, unless a <see cref="Tail"/> completes it.</remarks>
public sealed partial record SurvivalCurve : SurvivalResult, ICurve
{
    private readonly ProductLimit[] states;
    private double[]? robustLogVariances;
    private ValueList<CurveStep>? steps;

    internal SurvivalCurve(EventTable table, Outcome outcome, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(confidence);
        Rows = new(table.RequireItems(), outcome);
        Confidence = confidence;
        states = Rows.Scan(ProductLimit.Start);
    }

    /// <summary>The table that the curve was fitted to.</summary>
    public EventTable EventTable => Rows.Table;

    /// <summary>The level and scale of every limit that the curve gives.</summary>
    public Confidence Confidence { get; }

    /// <summary>What the curve is past a censored last time.</summary>
    public Tail Tail { get; private init; }

    /// <summary>The last time with an event or a censoring.</summary>
    public double LastTime => Rows.TimeOf(Rows.Count - 1);

    /// <summary>The curve at each time with an event or a censoring.</summary>
    public ValueList<CurveStep> Steps => steps ??= CurveStep.Of(Rows, EstimateIn);

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => EventTable.Notices;

    internal OutcomeRows Rows { get; }

    /// <summary>The last time at which the data alone define the curve, whatever its tail: infinity if it reaches 0.</summary>
    internal double ObservedTo => LastSurvival == 0 ? double.PositiveInfinity : LastTime;

    private double LastSurvival => states[^1].Survival;

    /// <summary>S(t), the probability of surviving beyond the time; <c>null</c> past the data.</summary>
    public double? At(double time) => Completed(time, EventTable.LastRowUpTo(time));

    /// <summary>The left limit Pr(T ≥ t), which leaves out the events at the time itself; <c>null</c> past the data.</summary>
    public double? Before(double time) => Completed(time, EventTable.LastRowBefore(time));

    /// <summary>S(t) with its standard error and pointwise limits; <c>null</c> past the data.</summary>
    public Estimate? EstimateAt(double time) =>
        At(time) is { } survival ? Limits.Survival(survival, survival * Math.Sqrt(LogVarianceIn(EventTable.LastRowUpTo(time))), Confidence) : null;

    /// <summary>What S(t) can be: one value where it is defined, and from 0 to the last value where it is not.</summary>
    public Bounds BoundsAt(double time) => At(time) is { } survival ? new(survival, survival) : new(0, LastSurvival);

    /// <summary>The cumulative hazard as −ln S(t); <c>null</c> where S is 0 or undefined. See also <see cref="NelsonAalen"/>.</summary>
    public Estimate? MinusLogAt(double time) => At(time) is { } survival && survival > 0
        ? Limits.Positive(0 - Math.Log(survival), Math.Sqrt(LogVarianceIn(EventTable.LastRowUpTo(time))), Confidence)
        : null;

    /// <summary>The covariance of the estimates at two times (equation 6j); <c>null</c> past the data.</summary>
    public double? Covariance(double firstTime, double secondTime)
    {
        var (first, second) = (EventTable.LastRowUpTo(firstTime), EventTable.LastRowUpTo(secondTime));
        var product = At(firstTime) * At(secondTime);
        return product is null or 0 ? product : Limits.Finite(product * (EventTable.Weighting == Weighting.Frequency
            ? LogVarianceIn(Math.Min(first, second))
            : Exposures.Of(Rows).Covariance(MinusLogUpTo(first), MinusLogUpTo(second))));
    }

    /// <summary>The effective sample size at a time; <c>null</c> where S is 0, 1 or undefined.</summary>
    public EffectiveSampleSize? EffectiveSampleSizeAt(double time)
    {
        if (EstimateAt(time) is not { Value: > 0 and < 1 and var survival, Variance: > 0 and var variance })
        {
            return null;
        }

        var row = EventTable.Tally.Find(time);
        var alive = row >= 0 ? Rows[row].Survivors : EventTable.AtRiskAt(time);
        var boundsHold = !EventTable.HasLateEntry && EventTable.Weighting == Weighting.Frequency;
        return new(survival * (1 - survival) / variance, boundsHold ? new(alive / survival, EventsUpTo(time) / (1 - survival)) : null);
    }

    /// <summary>The log-likelihood (equation 5a) of this curve, which no other survival function exceeds.</summary>
    public double LogLikelihood() => Enumerable.Range(0, Rows.Count).Select(row => Rows[row]).Sum(at =>
        StepLikelihood.Term(at.Events, at.Events / at.AtRisk) + StepLikelihood.Term(at.Survivors, at.Survivors / at.AtRisk));

    /// <summary>The same curve with another completion past a censored last time.</summary>
    public SurvivalCurve WithTail(Tail tail) => this with { Tail = Require.Defined(tail) };

    /// <summary>The curve completed by further items that were alive at the last time and followed beyond it (Kaplan and Meier, 2.2).</summary>
    /// <remarks>They join the table as late entries at the last time, so their own sampling error enters the variance.</remarks>
    public SurvivalCurve WithSupplement(IEnumerable<Observation> supplement)
    {
        ArgumentNullException.ThrowIfNull(supplement);
        var entrants = supplement.Select((item, index) => item.Time > LastTime
            ? item with { Entry = Math.Max(item.Entry, LastTime) }
            : throw Require.Refusal($"Row {index + 1}: a supplementary item must outlive the last time, {LastTime}, but its time is {item.Time}."));
        return LastTime > 0
            ? Refit(EventTable.Merge(EventTable, EventTable.From(entrants, EventTable.Weighting)))
            : throw new InvalidInputException("A curve whose only time is 0 cannot be supplemented, because an entry at 0 means at risk at 0.");
    }

    /// <summary>The curve Pr(T &gt; t | T &gt; <paramref name="time"/>), which needs nobody at risk before that time.</summary>
    public SurvivalCurve GivenSurvivalTo(double time) => Require.NonNegative(time, "time") < LastTime
        ? Refit(EventTable.After(time))
        : throw Require.Refusal($"Nobody is observed after {time}; choose a time before the last one, {LastTime}.");

    /// <inheritdoc/>
    public bool Equals(SurvivalCurve? other) => other is not null && Rows == other.Rows && Confidence == other.Confidence && Tail == other.Tail;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rows, Confidence, Tail);

    /// <summary>S after the row with this index, where −1 is before all rows.</summary>
    internal double SurvivalIn(int row) => row < 0 ? 1 : states[row].Survival;

    internal ProductLimit StateIn(int row) => row < 0 ? ProductLimit.Start : states[row];

    /// <summary>The variance of ln S after a row: Greenwood's sum, or its robust counterpart. It is meaningless where S is 0.</summary>
    internal double LogVarianceIn(int row) => row < 0 ? 0
        : EventTable.Weighting == Weighting.Frequency ? states[row].GreenwoodSum
        : Math.Max(0, (robustLogVariances ??= RobustLogVariances())[row]);

    internal Estimate EstimateIn(int row) => Limits.Survival(SurvivalIn(row), SurvivalIn(row) * Math.Sqrt(LogVarianceIn(row)), Confidence);

    /// <summary>The limit, unless the data do not reach it.</summary>
    internal double RequireObservedTo(double limit) => Require.NonNegative(limit, "limit") <= ObservedTo
        ? limit
        : throw Require.Refusal($"The limit {limit} is past the last time, {LastTime}, which is censored; choose a limit within the data.");

    /// <summary>Each cluster's influence on S(t).</summary>
    internal Dictionary<string, double> SurvivalByCluster(double time) => EventTable.LastRowUpTo(time) is var last && EventTable.Members is null
        ? []
        : Exposures.Of(Rows).ByCluster(LinearStatistic.Of(Rows, (row, at) => row <= last ? -SurvivalIn(last) * LinearStatistic.LogSurvivalJump(at) : 0));

    private LinearStatistic MinusLogUpTo(int last) => LinearStatistic.Of(Rows, (row, at) => row <= last ? LinearStatistic.LogSurvivalJump(at) : 0);

    private double[] RobustLogVariances()
    {
        if (Rows.Outcome == Outcome.Events && EventTable is { HasLateEntry: false, Members: null })
        {
            return Exposures.LogVariancesFromStart(EventTable);
        }

        // The jackknife's items do not tell a continued spell from a censored one, so the curve of censorings gets no error.
        if (Rows.Outcome == Outcome.Censorings && EventTable.Census.Continued is not null)
        {
            return [.. Enumerable.Repeat(double.NaN, Rows.Count)];
        }

        var minusLog = LinearStatistic.MinusLogSurvival(Rows);
        return Exposures.Of(Rows).RunningCovariance(minusLog, minusLog);
    }

    private double Jump(int row) => LinearStatistic.LogSurvivalJump(Rows[row]);

    private SurvivalCurve Refit(EventTable table) => new(table, Rows.Outcome, Confidence) { Tail = Tail };

    private double? Completed(double time, int row) =>
        time <= LastTime || LastSurvival == 0 || Tail == Tail.CarryForward ? SurvivalIn(row) : Tail == Tail.DropToZero ? 0 : null;
}
