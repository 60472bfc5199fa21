namespace Survival.Functional;

/// <summary>One item whose observation limit is known, even if its event came first.</summary>
/// <remarks>The default value is one item censored at its limit, 0. Values are checked when an estimate is fitted.</remarks>
public readonly record struct LimitedObservation
{
    private readonly Observation observation;

    /// <summary>An item followed until an event (<c>true</c>) or a censoring (<c>false</c>), that could have been followed until the limit.</summary>
    public LimitedObservation(double time, bool isEvent, double limit)
        : this(time, isEvent, limit, weight: 1)
    {
    }

    /// <summary>An item that stands for several.</summary>
    public LimitedObservation(double time, bool isEvent, double limit, double weight)
    {
        observation = new(time, isEvent, weight: weight);
        Limit = limit;
    }

    /// <summary>When the event or the censoring happened.</summary>
    public double Time => observation.Time;

    /// <summary>Whether follow-up ended with the event.</summary>
    public bool IsEvent => observation.IsEvent;

    /// <summary>The last time at which the item could have been observed.</summary>
    public double Limit { get; }

    /// <summary>How many items this row stands for.</summary>
    public double Weight => observation.Weight;

    /// <summary>The item without its limit, for the estimators that need none.</summary>
    public Observation ToObservation() => observation;

    /// <summary>The observation and its limit.</summary>
    public override string ToString() => Invariant($"{observation} (limit {Limit})");

    /// <summary>The items, unless one is impossible.</summary>
    internal static LimitedObservation[] Checked(IEnumerable<LimitedObservation> observations) => Checked(observations, item => item.Fault);

    /// <summary>The items, unless one is impossible or was lost before its limit.</summary>
    internal static LimitedObservation[] FollowedToTheirLimits(IEnumerable<LimitedObservation> observations) =>
        Checked(observations, item => item.ReducedSampleFault);

    /// <summary>Why the item cannot be part of a reduced sample; <c>null</c> if it can.</summary>
    internal string? ReducedSampleFault => Fault ?? (!IsEvent && Time < Limit
        ? Invariant($"the item is censored at {Time}, before its limit {Limit}; a reduced sample allows no unforeseen losses")
        : null);

    private string? Fault => Time > Limit ? Invariant($"the time {Time} is after the limit {Limit}") : null;

    private static LimitedObservation[] Checked(IEnumerable<LimitedObservation> observations, Func<LimitedObservation, string?> faultOf)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var items = observations as LimitedObservation[] ?? [.. observations];
        for (var index = 0; index < items.Length; index++)
        {
            var item = items[index];
            item.observation.Validate(index);
            Require.NonNegative(item.Limit, "limit", index);
            if (faultOf(item) is { } fault)
            {
                throw Require.Refusal($"Row {index + 1}: {fault}.");
            }
        }

        return items;
    }
}
