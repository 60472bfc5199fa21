using System.Globalization;

namespace Survival.Functional;

/// <summary>One item that can leave by one of several causes, at risk on (<see cref="Entry"/>, <see cref="Time"/>].</summary>
/// <remarks>The default value is one item censored at 0. Values are checked when a <see cref="CauseTable"/> is built.</remarks>
public readonly record struct CauseObservation
{
    /// <summary>An item that left by a named cause, or was censored if that is <c>null</c> or <c>"0"</c>.</summary>
    public CauseObservation(double time, string? cause)
        : this(time, cause, entry: 0)
    {
    }

    /// <summary>An item with a named cause that entered late, or stands for several, or both.</summary>
    public CauseObservation(double time, string? cause, double entry = 0, double weight = 1)
    {
        Cause = cause == "0" ? null : cause;
        AnyCause = new(time, Cause is not null, entry, weight);
    }

    /// <summary>An item that left by a numbered cause, or was censored if that is 0.</summary>
    public CauseObservation(double time, int cause)
        : this(time, cause, entry: 0)
    {
    }

    /// <summary>An item with a numbered cause that entered late, or stands for several, or both.</summary>
    public CauseObservation(double time, int cause, double entry = 0, double weight = 1)
        : this(time, cause.ToString(CultureInfo.InvariantCulture), entry, weight)
    {
    }

    /// <summary>When the event or the censoring happened.</summary>
    public double Time => AnyCause.Time;

    /// <summary>The name of the cause; <c>null</c> if the item was censored. Names are compared exactly.</summary>
    public string? Cause { get; }

    /// <summary>When the item came under observation; 0 if it was observed from the start.</summary>
    public double Entry => AnyCause.Entry;

    /// <summary>How many items this row stands for.</summary>
    public double Weight => AnyCause.Weight;

    /// <summary>The item with every cause counted as the event.</summary>
    internal Observation AnyCause { get; }

    /// <summary>The notation of <see cref="Observation"/>, then the cause, as <c>5:relapse</c>.</summary>
    public override string ToString() => AnyCause + (Cause is null ? "" : ":" + Cause);
}

/// <summary>An observation of competing causes with the name of its group.</summary>
/// <param name="Group">The group's name. Names are compared exactly.</param>
/// <param name="Observation">The observation.</param>
public readonly record struct GroupedCauseObservation(string Group, CauseObservation Observation);
