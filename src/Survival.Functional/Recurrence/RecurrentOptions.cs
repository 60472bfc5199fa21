namespace Survival.Functional;

/// <summary>Which events are counted, which end a subject's life, and the level of the limits.</summary>
/// <remarks>Names match in any case, and numbers by value.</remarks>
public sealed record RecurrentOptions
{
    /// <summary>Every event counts, none is terminal, and limits are at 95%.</summary>
    public static RecurrentOptions Default { get; } = new();

    /// <summary>The events to count. By default they are all but the terminal ones or, if there are no others, the terminal ones.</summary>
    public ValueList<string> Counted { get; private init; } = [];

    /// <summary>The events after which no other can happen, such as death.</summary>
    public ValueList<string> Terminal { get; private init; } = [];

    /// <summary>The level of the limits, which are symmetric in the logarithm of the mean.</summary>
    public Confidence Confidence { get; private init; } = Confidence.Default;

    /// <summary>These options, counting only the named events. A terminal event may be among them.</summary>
    public RecurrentOptions WithCounted(params string[] events) => this with { Counted = Named(events) };

    /// <summary>These options, with the named events as terminal.</summary>
    public RecurrentOptions WithTerminal(params string[] events) => this with { Terminal = Named(events) };

    /// <summary>These options, with the given level of the limits.</summary>
    public RecurrentOptions WithConfidence(Confidence confidence) =>
        this with { Confidence = confidence ?? throw new ArgumentNullException(nameof(confidence)) };

    private static ValueList<string> Named(string[] events)
    {
        ArgumentNullException.ThrowIfNull(events);
        return Array.Exists(events, string.IsNullOrWhiteSpace)
            ? throw new InvalidInputException("The name of an event is null or blank.")
            : [.. events];
    }
}
