namespace Survival.Functional;

/// <summary>Survival estimated from grouped data: the product of one factor per interval, joined by straight lines.</summary>
/// <remarks>Immutable and equal by value. It is flat where a published table skips an interval, and <c>null</c> past the data.</remarks>
public sealed partial record LifeTable : SurvivalResult, ICurve
{
    private readonly IntervalCounts[] intervals;

    // One for each of the leading intervals in which the estimate is defined.
    private readonly LifeTableState[] states;
    private readonly int lastEntered;
    private readonly LifeTableJackknife? robust;
    private ValueList<LifeTableRow>? robustRows;

    private LifeTable(IntervalCounts[] intervals, IntervalRule rule, Confidence confidence, IEnumerable<Notice> dataNotices, (EventTable Table, Breaks Breaks)? sampled = null)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentNullException.ThrowIfNull(confidence);
        this.intervals = intervals;
        Rule = rule;
        Confidence = confidence;
        states = LifeTableState.Scan(intervals, rule);
        lastEntered = Array.FindLastIndex(intervals, at => at.Entered > 0);
        robust = sampled is var (table, breaks) ? new(table, breaks, intervals[..states.Length], rule) : null;
        Notices = [.. dataNotices, .. LifeTableNotices.OfFit(intervals, rule, states.Length, robust is not null)];
    }

    /// <summary>The rule that gave the factors.</summary>
    public IntervalRule Rule { get; }

    /// <summary>The level and scale of every limit that the table gives.</summary>
    public Confidence Confidence { get; }

    /// <summary>The intervals and their counts, which can be fitted again by another rule.</summary>
    public ValueList<IntervalCounts> Intervals => ValueList.Owning(intervals);

    /// <summary>Each interval with its estimates.</summary>
    public ValueList<LifeTableRow> Rows => robust is null
        ? ValueList.Computed(intervals.Length, RowWithRate)
        : robustRows ??= [.. Enumerable.Range(0, intervals.Length).Select(RowWithRate)];

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    /// <summary>The end of the last interval with an estimate.</summary>
    internal double LastTime => states.Length > 0 ? EndOf(states.Length - 1) : intervals[0].Start;

    /// <summary>The survival at a time; <c>null</c> past the data.</summary>
    public double? At(double time) => Locate(time) is { } place ? SurvivalAt(place) : null;

    /// <summary>The survival at a time, with its standard error and pointwise limits; <c>null</c> past the data.</summary>
    public Estimate? EstimateAt(double time) =>
        Locate(time) is { } place ? Limits.Survival(SurvivalAt(place), Math.Sqrt(Covariance(place, place)), Confidence) : null;

    /// <summary>The covariance of the estimates at two times (Breslow and Crowley, equation 5.9); <c>null</c> past the data.</summary>
    public double? Covariance(double firstTime, double secondTime) => (Locate(firstTime), Locate(secondTime)) is ({ } first, { } second)
        ? Limits.Finite(firstTime <= secondTime ? Covariance(first, second) : Covariance(second, first))
        : null;

    /// <summary>The area under the curve up to a limit, by the trapezoid rule; <c>null</c> if the curve is undefined there.</summary>
    public RestrictedMean? RestrictedMean(double limit)
    {
        if (Locate(Require.NonNegative(limit, "limit")) is not { } place)
        {
            return null;
        }

        // Going backward, the area that is proportional to an interval's factor is all that follows it and a triangle inside it.
        var (area, slopes, reached) = (0.0, new double[states.Length], limit);
        for (var index = place.Index; index >= 0; index--)
        {
            var part = new Place(index, index == place.Index ? place.Fraction : 1);
            var (before, length) = (StateIn(index - 1).Survival, part.Fraction * WidthOf(index));
            area += (reached - intervals[index].Start - length) * SurvivalAt(part);
            slopes[index] = (before * length * part.Fraction / 2) + (area > 0 && states[index].Factor.P > 0 ? area / states[index].Factor.P : 0);
            (area, reached) = (area + (length * (before + SurvivalAt(part)) / 2), intervals[index].Start);
        }

        var variance = robust?.Variance(index => slopes[index]) ?? slopes.Zip(states, (slope, state) => slope * slope * state.FactorVariance).Sum();
        return new(limit, Limits.Normal(reached + area, Math.Sqrt(variance), Confidence), SurvivalAt(place));
    }

    /// <inheritdoc/>
    public bool Equals(LifeTable? other) => other is not null
        && Rule == other.Rule && Confidence == other.Confidence && Intervals == other.Intervals && Notices == other.Notices && states.SequenceEqual(other.states)
        && robust?.Table == other.robust?.Table;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rule, Confidence, Intervals);

    private LifeTableState StateIn(int index) => index < 0 ? LifeTableState.Start : states[index];

    private double EndOf(int index) => intervals[index].End.GetValueOrDefault();

    private double WidthOf(int index) => intervals[index].Width.GetValueOrDefault();

    private Place? Locate(double time)
    {
        if (Require.NonNegative(time, "time") > LastTime && StateIn(states.Length - 1).Survival > 0)
        {
            return null;
        }

        var index = Search.First(states.Length, row => intervals[row].Start >= time) - 1;
        return new(index, index < 0 ? 1 : Math.Min(1, (time - intervals[index].Start) / WidthOf(index)));
    }

    private double SurvivalAt(Place place) => place.Fraction == 1
        ? StateIn(place.Index).Survival
        : StateIn(place.Index - 1).Survival * (1 - (place.Fraction * states[place.Index].Factor.Q));

    // The derivative of the survival at a place by one interval's q.
    private double Slope(Place place, int index) => index > place.Index ? 0
        : index == place.Index ? -StateIn(index - 1).Survival * place.Fraction
        : states[index].Factor.P > 0 ? -SurvivalAt(place) / states[index].Factor.P : 0;

    // Under frequency weights the factors are uncorrelated (Theorem 2), so each adds its variance times the two estimates' slopes in it.
    private double Covariance(Place early, Place late)
    {
        if (early.Index < 0 || SurvivalAt(late) == 0)
        {
            return 0;
        }

        if (robust is not null)
        {
            return robust.Covariance(index => Slope(early, index), index => Slope(late, index));
        }

        var (before, here) = (StateIn(early.Index - 1), states[early.Index]);
        var lateSlope = late.Index == early.Index ? before.Survival * late.Fraction : SurvivalAt(late) / here.Factor.P;
        return (SurvivalAt(early) * SurvivalAt(late) * before.LogVariance) + (before.Survival * early.Fraction * lateSlope * here.FactorVariance);
    }

    /// <summary>A time as the last interval that starts before it, or −1, and the share of that interval that has passed.</summary>
    private readonly record struct Place(int Index, double Fraction);
}
