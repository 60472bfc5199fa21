namespace Survival.Functional;

/// <summary>A reduced-sample curve at a time with an event or a limit.</summary>
/// <param name="Time">The time.</param>
/// <param name="Observable">Items whose limit is at or after it.</param>
/// <param name="Surviving">Those of them that outlive it.</param>
/// <param name="Estimate">The curve at this very time, with its pointwise limits.</param>
/// <param name="After">The curve from just after this time to the next; <c>null</c> after the last limit.</param>
public sealed record ReducedSampleStep(double Time, double Observable, double Surviving, Estimate Estimate, double? After);

/// <summary>The reduced-sample estimate S*(t) = n(t)/N⁰(t) (Kaplan and Meier, equation 3a).</summary>
/// <remarks>Unbiased, but not monotone, and neither left- nor right-continuous. It is <c>null</c> past the last limit. Equal by value.</remarks>
public sealed partial record ReducedSampleCurve : SurvivalResult, ICurve
{
    // Fractional weights summed in two orders agree only up to rounding.
    private const double Rounding = 1e-12;

    private static readonly ValueList<string> ColumnNames = ["time", "observable", "surviving", "survival", "std_err", "lower", "upper", "survival_after"];

    private double[]? stepTimes;

    internal ReducedSampleCurve(EventTable table, EventTable limitTable, Confidence confidence)
    {
        EventTable = table;
        LimitTable = limitTable;
        Confidence = confidence;
    }

    /// <summary>The observed times without their limits, from which the product-limit curve can be fitted.</summary>
    public EventTable EventTable { get; }

    /// <summary>The level and scale of every confidence limit that the curve gives.</summary>
    public Confidence Confidence { get; }

    /// <summary>The last observation limit, past which the curve is undefined.</summary>
    public double LastTime => LimitTable.LastTime.GetValueOrDefault();

    /// <summary>The curve at each time with an event or a limit.</summary>
    public ValueList<ReducedSampleStep> Steps => ValueList.Computed(Times.Length, index => new ReducedSampleStep(
        Times[index], ObservableAt(Times[index]), SurvivingAt(Times[index]), Binomial(Times[index]), index + 1 < Times.Length ? Before(Times[index + 1]) : null));

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => EventTable.Notices;

    /// <summary>Every item as if censored at its limit, so that its number at risk is N⁰.</summary>
    internal EventTable LimitTable { get; }

    internal override string Headline =>
        $"Reduced-sample curve: {Rounded.Count(EventTable.Size, "item")}, {Rounded.Count(EventTable.Events, "event")}, observed up to {Rounded.Text(LastTime)}, {Confidence} limits";

    private double[] Times => stepTimes ??= EventTable.Merge(EventTable, LimitTable) is var both ? both.Tally.Times[..both.Count] : [];

    /// <summary>N⁰(t), the number of items whose limit is at or after the time.</summary>
    public double ObservableAt(double time) => LimitTable.AtRiskAt(time);

    /// <summary>The share that outlives the time among the items observable at it; <c>null</c> past the last limit.</summary>
    public double? At(double time) => ObservableAt(time) > 0 ? Share(SurvivingAt(time), time) : null;

    /// <summary>The estimate with its binomial standard error (equation 3b) and limits; <c>null</c> past the last limit.</summary>
    public Estimate? EstimateAt(double time) => ObservableAt(time) > 0 ? Binomial(time) : null;

    /// <summary>The covariance of the estimates at two times (equation 6l); <c>null</c> past the last limit.</summary>
    public double? Covariance(double firstTime, double secondTime)
    {
        var (early, late) = (Math.Min(firstTime, secondTime), Math.Max(firstTime, secondTime));
        return At(late) * (1 - At(early)) / ObservableAt(early);
    }

    /// <summary>The area under the whole curve (equation 3c); <c>null</c> unless the curve ends at 0.</summary>
    public Estimate? Mean() => At(LastTime) == 0 ? RestrictedMean(LastTime)?.Mean : null;

    /// <summary>The area under the curve up to a time, with the variance of equation 3d; <c>null</c> past the last limit.</summary>
    public RestrictedMean? RestrictedMean(double limit)
    {
        if (At(Require.NonNegative(limit, "limit")) is not { } atLimit)
        {
            return null;
        }

        // Equation 3d with the order of integration turned: 2 ∫ S(u) · ∫ᵘ (1 − S(t))/N⁰(t) dt du, in one walk along both tables.
        var (area, doubt, variance) = (default(CompensatedSum), 0.0, 0.0);
        var (exits, limits) = (EventTable.Walk(), LimitTable.Walk());
        var (exit, last) = (default(RiskSet), default(RiskSet));
        for (var (time, exitsLeft) = (0.0, EventTable.Count); time < limit;)
        {
            exit = exit.Time > time ? exit : exitsLeft-- > 0 ? exits.Next() : new(limit, 0, 0, 0, 0);
            last = last.Time > time ? last : limits.Next();
            var end = Math.Min(limit, Math.Min(exit.Time, last.Time));
            var (width, survival) = (end - time, UpToOne(exit.AtRisk / last.AtRisk));
            var added = (1 - survival) / last.AtRisk * width;
            variance += 2 * survival * width * (doubt + (added / 2));
            area.Add(survival * width);
            (time, doubt) = (end, doubt + added);
        }

        return new(limit, Limits.Normal(area.Value, Math.Sqrt(variance), Confidence), atLimit);
    }

    /// <summary>A row per step.</summary>
    public override Table ToTable() => Table.Of(Steps, ColumnNames, step => [.. Cells(step.Time, step.Observable, step.Surviving, step.Estimate), step.After]);

    /// <summary>A row per given time, in increasing order.</summary>
    public Table ToTable(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        return Table.Of(times.Distinct().Order().Select(time => Cells(time, ObservableAt(time), SurvivingAt(time), EstimateAt(time))).ToArray(), [.. ColumnNames.SkipLast(1)], cells => cells);
    }

    /// <inheritdoc/>
    public bool Equals(ReducedSampleCurve? other) => other is not null && EventTable == other.EventTable && LimitTable == other.LimitTable && Confidence == other.Confidence;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(EventTable, LimitTable, Confidence);

    private static Cell[] Cells(double time, double observable, double surviving, Estimate? share) =>
        [time, observable, surviving, share?.Value, share?.StandardError, share?.Lower, share?.Upper];

    private double SurvivingAt(double time) => EventTable.Tally.Find(time + 0.0) is var row && row >= 0 ? EventTable.Row(row).Survivors : EventTable.AtRiskAt(time);

    private double Before(double time) => Share(EventTable.AtRiskAt(time), time);

    private double Share(double alive, double time) => UpToOne(alive / ObservableAt(time));

    private double UpToOne(double share) => share < 1 - Rounding || EventTable.HasExactCounts ? Math.Min(share, 1) : 1;

    private Estimate Binomial(double time)
    {
        var survival = Share(SurvivingAt(time), time);
        return Limits.Survival(survival, Math.Sqrt(survival * (1 - survival) / ObservableAt(time)), Confidence);
    }
}
