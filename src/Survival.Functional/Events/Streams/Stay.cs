namespace Survival.Functional;

/// <summary>A subject's time at risk in one origin of a stream, on (entry, time].</summary>
/// <param name="Entry">When it begins; <see cref="AtStart"/> if it includes time 0.</param>
/// <param name="Time">When it ends. If that is its entry, it is only a further event at the end of the stay before.</param>
/// <param name="Origin">The group or state.</param>
/// <param name="Destination">Its event, or <see cref="Censored"/> or <see cref="Continued"/>.</param>
/// <param name="Weight">What it adds to the counts.</param>
/// <param name="Unit">The subject or cluster. Units are independent of each other.</param>
/// <param name="Scale">What multiplies its influence: the weight, or the root of one that counts independent copies.</param>
internal readonly record struct Stay(double Entry, double Time, int Origin, int Destination, double Weight, int Unit, double Scale)
{
    public const double AtStart = -1;
    public const int Censored = -1;
    public const int Continued = -2;

    public bool IsEvent => Destination >= 0;

    public bool HasLength => Entry < Time;
}

/// <summary>Stays in the two orders that a stream needs.</summary>
internal sealed class OrderedStays
{
    public OrderedStays(Stay[] stays, int units)
    {
        Units = units;
        Exits = InOrder(stays, stay => stay.Time);
        Starters = Array.FindAll(stays, stay => stay.Entry == Stay.AtStart);
        Entries = InOrder(Array.FindAll(stays, stay => stay.Entry != Stay.AtStart && stay.HasLength), stay => stay.Entry);
    }

    public int Units { get; }

    /// <summary>Whether all stays are those of one subject or cluster, so that nothing measures their error.</summary>
    public bool HasOneUnit { get; init; }

    /// <summary>All stays, by their ends.</summary>
    public Stay[] Exits { get; }

    /// <summary>The stays that include time 0.</summary>
    public Stay[] Starters { get; }

    /// <summary>The other stays with time at risk, by their entries.</summary>
    public Stay[] Entries { get; }

    public EventStream ToStream(ValueList<string> origins, ValueList<string> destinations) =>
        new(origins, destinations, () => new StayWalk(this, origins.Count));

    private static Stay[] InOrder(Stay[] stays, Converter<Stay, double> time) =>
        stays.Length == 0 ? stays : Array.ConvertAll(TimeOrder.Of(Array.ConvertAll(stays, time)), index => stays[index]);
}
