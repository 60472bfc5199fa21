namespace Survival.Functional;

/// <summary>A product-limit curve per group, their average weighted by initial size, and the curve that ignores the groups (Kaplan and Meier, 3.2).</summary>
/// <remarks>If lifetimes are independent of observation limits, the curves of groups of limits differ only by chance. Equal by value.</remarks>
public sealed partial record DependenceCheck : SurvivalResult, ICurve
{
    // Each group's last limit; null when the groups come from an auxiliary variable.
    private readonly ValueList<double>? lastLimits;

    private DependenceCheck(Grouped<EventTable> groups, ValueList<double>? lastLimits, Confidence confidence)
    {
        Curves = KaplanMeier.Fit(groups, confidence);
        Pooled = KaplanMeier.Fit(ReducedSample.Merged([.. groups.Groups.Select(group => group.Value)]), confidence);
        this.lastLimits = Pooled.EventTable.HasLateEntry
            ? throw new InvalidInputException("The curves are averaged by their initial sizes, which late entry leaves undefined; compare the groups with a test instead.")
            : lastLimits;
    }

    /// <summary>Each group's curve.</summary>
    public Grouped<SurvivalCurve> Curves { get; }

    /// <summary>The curve of all items together.</summary>
    public SurvivalCurve Pooled { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => Pooled.Notices;

    internal override string Headline => Invariant(
        $"Dependence check: {Rounded.Count(Pooled.EventTable.Size, "item")} in {Curves.Groups.Count} groups, averaged by initial size, {Pooled.Confidence} limits");

    /// <summary>Groups items by their observation limits, with 95% log-log limits.</summary>
    public static DependenceCheck Fit(IEnumerable<LimitedObservation> observations, Breaks breaks) => Fit(observations, breaks, Confidence.Default);

    /// <summary>Groups items by their observation limits. A group counts in the average up to its last limit, where its curve is defined.</summary>
    /// <remarks>Items may have been lost before their limits.</remarks>
    public static DependenceCheck Fit(IEnumerable<LimitedObservation> observations, Breaks breaks, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(breaks);
        var items = LimitedObservation.Checked(observations).Where(item => item.Weight > 0).ToArray();
        var ends = breaks.EndsFor(items.Select(item => item.Limit).DefaultIfEmpty().Max(), isEvent: true);
        var groups = items.GroupBy(item => Search.First(ends.Count, index => breaks.IsWithin(ends[index], item.Limit, isEvent: true))).OrderBy(group => group.Key).ToArray();

        var (open, close) = breaks.Closure == IntervalClosure.Left ? ('[', ')') : ('(', ']');
        string Name(int index) => Invariant($"{open}{(index > 0 ? ends[index - 1] : 0)}, ") + (index < ends.Count ? Invariant($"{ends[index]}{close}") : "∞)");
        return new(
            new([.. groups.Select(group => new Group<EventTable>(Name(group.Key), EventTable.From(group.Select(item => item.ToObservation()))))]),
            [.. groups.Select(group => group.Max(item => item.Limit))],
            confidence);
    }

    /// <summary>Takes groups formed by an auxiliary variable, with 95% log-log limits.</summary>
    public static DependenceCheck Fit(Grouped<EventTable> groups) => Fit(groups, Confidence.Default);

    /// <summary>Takes groups formed by an auxiliary variable. The average is defined only where every group's curve is.</summary>
    public static DependenceCheck Fit(Grouped<EventTable> groups, Confidence confidence) => new(groups, null, confidence);

    /// <summary>The average of the groups' curves; <c>null</c> where it is undefined.</summary>
    public double? At(double time) => EstimateAt(time)?.Value;

    /// <summary>The average with its standard error, which takes the groups' sizes as fixed; <c>null</c> where it is undefined.</summary>
    public Estimate? EstimateAt(double time)
    {
        var (size, sum, variance) = (0.0, 0.0, 0.0);
        foreach (var (index, (_, curve)) in Curves.Groups.Index())
        {
            var estimate = curve.EstimateAt(time);
            if (estimate is null && lastLimits is null)
            {
                return null;
            }

            // A curve that has reached 0 must also stop counting at its limit, or the average would keep only the early deaths (3.1).
            if (estimate is not null && !(time > lastLimits?[index]))
            {
                var weight = curve.EventTable.Size;
                (size, sum, variance) = (size + weight, sum + (weight * estimate.Value), variance + (weight * weight * (estimate.Variance ?? double.NaN)));
            }
        }

        return size > 0 ? Limits.Survival(sum / size, Math.Sqrt(variance) / size, Pooled.Confidence) : null;
    }

    /// <summary>A row per observed time, with the average beside the pooled curve.</summary>
    public override Table ToTable() => Table.Of(Pooled.Steps, ["time", "survival", "std_err", "lower", "upper", "pooled_survival"], step =>
    {
        var average = EstimateAt(step.Time);
        return [step.Time, average?.Value, average?.StandardError, average?.Lower, average?.Upper, step.Estimate.Value];
    });
}
