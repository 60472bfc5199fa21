using System.Collections;
using Microsoft.FSharp.Core;

namespace Survival.Functional.Oracle;

/// <summary>A generated sample, which is a list of observations with at least one ever at risk. Equal by value.</summary>
/// <remarks>A property names the kind of sample that it needs by the type of its parameter. See <see cref="SampleGenerators"/>.</remarks>
[StructuredFormatDisplay("{Notation}")]
public abstract record ObservationSample : IReadOnlyList<Observation>
{
    private protected ObservationSample(IEnumerable<Observation> observations) => Observations = ValueList.From(observations);

    /// <summary>The rows, in no particular order.</summary>
    public ValueList<Observation> Observations { get; }

    /// <summary>The hard features that this sample has.</summary>
    public SampleFeatures Features => FeatureSearch.In(this);

    /// <inheritdoc/>
    public int Count => Observations.Count;

    /// <summary>What FsCheck prints for a counterexample.</summary>
    internal virtual string Notation => string.Join(' ', Observations);

    /// <inheritdoc/>
    public Observation this[int index] => Observations[index];

    /// <inheritdoc/>
    public IEnumerator<Observation> GetEnumerator() => Observations.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The rows in the usual notation, as <c>1 2+ (2,5]×3</c>.</summary>
    public sealed override string ToString() => Notation;
}

/// <summary>Events only: no censoring, late entry or weights.</summary>
public sealed record UncensoredSample : ObservationSample
{
    internal UncensoredSample(IEnumerable<Observation> observations)
        : base(observations)
    {
    }
}

/// <summary>Events and censorings at times from 0 to 100, with no late entry or weights.</summary>
public sealed record CensoredSample : ObservationSample
{
    internal CensoredSample(IEnumerable<Observation> observations)
        : base(observations)
    {
    }
}

/// <summary>A <see cref="CensoredSample"/> whose rows often have whole weights from 1 to 5.</summary>
public sealed record WeightedSample : ObservationSample
{
    internal WeightedSample(IEnumerable<Observation> observations)
        : base(observations)
    {
    }
}

/// <summary>A <see cref="CensoredSample"/> whose rows often enter late, always before their time. The risk set may empty.</summary>
public sealed record LateEntrySample : ObservationSample
{
    internal LateEntrySample(IEnumerable<Observation> observations)
        : base(observations)
    {
    }
}

/// <summary>Anything valid: late entry, rows never at risk, zero, fractional and huge weights, and times from 1e-300 to 1e300.</summary>
public sealed record HardSample : ObservationSample
{
    internal HardSample(IEnumerable<Observation> observations)
        : base(observations)
    {
    }
}

/// <summary>A <see cref="CensoredSample"/> in which every item's observation limit is known, also if it died first.</summary>
public sealed record LimitedSample : ObservationSample
{
    internal LimitedSample(IEnumerable<Observation> observations, IEnumerable<double> limits)
        : base(observations) => ObservationLimits = ValueList.From(limits);

    /// <summary>Each row's limit: its time if it is censored, and otherwise its time or later.</summary>
    public ValueList<double> ObservationLimits { get; }

    /// <summary>The rows with their limits, as the reduced-sample estimate takes them.</summary>
    public ValueList<LimitedObservation> WithLimits => [.. Observations.Zip(ObservationLimits, (item, limit) => new LimitedObservation(item.Time, item.IsEvent, limit))];

    internal override string Notation =>
        string.Join(' ', Observations.Zip(ObservationLimits, (item, limit) => item.IsEvent ? Invariant($"{item}≤{limit}") : item.ToString()));
}
