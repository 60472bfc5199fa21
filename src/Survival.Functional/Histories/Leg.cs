namespace Survival.Functional;

/// <summary>A spell of a history, with codes in place of names.</summary>
internal record struct Leg
{
    /// <summary>The code of no event, no cluster, or a state that was not given.</summary>
    public const int None = -1;

    /// <summary>Before the check, NaN in a log. After it, <see cref="Stay.AtStart"/> if the spell includes time 0.</summary>
    public double Entry;
    public double Time;
    public double Weight;
    public int Subject;
    public int From;
    public int Event;
    public int Group;
    public int Cluster;

    /// <summary>The index of the last of the rows that the spell was made from.</summary>
    public int Row;

    /// <summary>Whether the subject is still followed just after the spell's end, in whichever group.</summary>
    public bool IsContinued;

    /// <summary>Whether the subject has had an event before.</summary>
    public bool FollowsEvent;

    /// <summary>Whether the subject began in another group.</summary>
    public bool IsVisit;

    public readonly bool IsEvent => Event != None;

    public readonly bool HasLength => Entry < Time;

    public readonly double Length => Time - Math.Max(0, Entry);

    public readonly Observation Observation => new(Time, IsEvent, Math.Max(0, Entry), Weight);

    /// <summary>An order by content alone, so that sums depend neither on the order of the rows nor on the subjects' names.</summary>
    public static int Compare(in Leg first, in Leg second) => first.Time != second.Time
        ? first.Time.CompareTo(second.Time)
        : (first.Entry, first.From, first.Event, first.Group, first.Weight, first.Cluster)
            .CompareTo((second.Entry, second.From, second.Event, second.Group, second.Weight, second.Cluster));
}

/// <summary>A time in which a subject was not followed, between two of its spells.</summary>
/// <param name="Subject">The subject's name.</param>
/// <param name="From">When the earlier spell ends.</param>
/// <param name="To">When the later one starts.</param>
/// <param name="Group">The code of the later one's group.</param>
/// <param name="HidesState">Whether the later one fails to name its state.</param>
internal readonly record struct Gap(string Subject, double From, double To, int Group, bool HidesState)
{
    public string Text => Invariant($"subject \"{Subject}\" is not followed from {From} to {To}");
}

/// <summary>What all groups of one set of histories share.</summary>
/// <param name="Subjects">The name of each subject's code.</param>
/// <param name="Clusters">The name of each cluster's code; empty without clusters.</param>
/// <param name="States">The name of each state's or event's code.</param>
/// <param name="Weighting">What the weights mean.</param>
internal sealed record HistoryKey(string[] Subjects, string[] Clusters, ValueList<string> States, Weighting Weighting)
{
    /// <summary>The names among the states that occur as events.</summary>
    public ValueList<string> Events { get; init; } = [];

    /// <summary>Whether any subject has several spells.</summary>
    public bool HasSeveralSpells { get; init; }

    /// <summary>A subject whose weight changes, if there is one.</summary>
    public string? Reweighted { get; init; }
}
