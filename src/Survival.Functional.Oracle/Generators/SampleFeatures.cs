namespace Survival.Functional.Oracle;

/// <summary>The features of a sample on which survival software is known to go wrong.</summary>
[Flags]
public enum SampleFeatures
{
    /// <summary>None of the others.</summary>
    None = 0,

    /// <summary>Two rows have the event at one time.</summary>
    TiedEvents = 1 << 0,

    /// <summary>An event and a censoring share a time.</summary>
    EventTiedWithCensoring = 1 << 1,

    /// <summary>A row ends at time 0.</summary>
    TimeZero = 1 << 2,

    /// <summary>No row has the event.</summary>
    AllCensored = 1 << 3,

    /// <summary>Every row has the event.</summary>
    NoneCensored = 1 << 4,

    /// <summary>There is only one row.</summary>
    OneRow = 1 << 5,

    /// <summary>The last time has a censoring, so the curve does not reach 0 there.</summary>
    CensoredLast = 1 << 6,

    /// <summary>A row enters after time 0.</summary>
    LateEntry = 1 << 7,

    /// <summary>A row enters at the time of an event.</summary>
    EntryTiedWithEvent = 1 << 8,

    /// <summary>A row has weight 0, or enters late at its own time.</summary>
    NeverAtRisk = 1 << 9,

    /// <summary>A row's weight is not 1.</summary>
    Weights = 1 << 10,

    /// <summary>A row's weight is not a whole number.</summary>
    FractionalWeights = 1 << 11,

    /// <summary>A row's weight is so large that its square overflows 32 bits.</summary>
    HugeWeights = 1 << 12,

    /// <summary>A time is above 1e9, or within 1e-9 of 0 or of another time without equalling it.</summary>
    ExtremeTimes = 1 << 13,

    /// <summary>An item died before its known observation limit.</summary>
    ObservationLimits = 1 << 14,
}

/// <summary>Finds a sample's features by their definitions, with no knowledge of how it was generated.</summary>
internal static class FeatureSearch
{
    public static SampleFeatures In(ObservationSample sample)
    {
        var eventTimes = sample.Where(item => item.IsEvent).Select(item => item.Time).ToArray();
        var lastTime = sample.Max(item => item.Time);
        SampleFeatures Any(SampleFeatures feature, Func<Observation, bool> has) => If(feature, sample.Any(has));

        return If(SampleFeatures.TiedEvents, eventTimes.Distinct().Count() < eventTimes.Length)
            | Any(SampleFeatures.EventTiedWithCensoring, item => !item.IsEvent && eventTimes.Contains(item.Time))
            | Any(SampleFeatures.TimeZero, item => item.Time == 0)
            | If(SampleFeatures.AllCensored, eventTimes.Length == 0)
            | If(SampleFeatures.NoneCensored, eventTimes.Length == sample.Count)
            | If(SampleFeatures.OneRow, sample.Count == 1)
            | Any(SampleFeatures.CensoredLast, item => !item.IsEvent && item.Time == lastTime)
            | Any(SampleFeatures.LateEntry, item => item.Entry > 0)
            | Any(SampleFeatures.EntryTiedWithEvent, item => item.Entry > 0 && eventTimes.Contains(item.Entry))
            | Any(SampleFeatures.NeverAtRisk, item => item.Weight == 0 || (item.Entry > 0 && item.Entry == item.Time))
            | Any(SampleFeatures.Weights, item => item.Weight != 1)
            | Any(SampleFeatures.FractionalWeights, item => !double.IsInteger(item.Weight))
            | Any(SampleFeatures.HugeWeights, item => item.Weight * item.Weight > int.MaxValue)
            | Any(SampleFeatures.ExtremeTimes, item => item.Time > 1e9 || sample.Append(default).Any(other => item.Time - other.Time is > 0 and < 1e-9))
            | If(SampleFeatures.ObservationLimits, sample is LimitedSample limited && !limited.ObservationLimits.SequenceEqual(sample.Select(item => item.Time)));
    }

    private static SampleFeatures If(SampleFeatures feature, bool holds) => holds ? feature : SampleFeatures.None;
}
