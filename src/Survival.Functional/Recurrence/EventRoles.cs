namespace Survival.Functional;

/// <summary>What each event of some histories means for a mean count. The roles are the destinations of the stream.</summary>
internal sealed class EventRoles
{
    private const int OnlyCounted = 0;
    private const int OnlyTerminal = 1;
    private const int CountedAndTerminal = 2;

    private readonly int[] roles;

    public EventRoles(Histories histories, RecurrentOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        HistoryStays.RequireUnits(histories);
        var events = histories.Events;
        ValueList<string> terminal = [.. events.Where(name => IsAmong(name, options.Terminal))];
        ValueList<string> counted = options.Counted.Count > 0 ? [.. events.Where(name => IsAmong(name, options.Counted))]
            : terminal.Count < events.Count ? [.. events.Except(terminal)]
            : terminal;
        var isCounted = counted.ToHashSet();
        roles = [.. histories.States.Select(name => (isCounted.Contains(name), terminal.Contains(name)) switch
        {
            (true, false) => OnlyCounted,
            (false, true) => OnlyTerminal,
            (true, true) => CountedAndTerminal,
            _ => Leg.None,
        })];
        RequireNothingAfterTheEnd(histories);

        var absent = ValueList.From(options.Counted.Union(options.Terminal).Where(name => !IsAmong(name, events)));
        Notice?[] notices =
        [
            absent.Count > 0 ? new("event-absent", $"No subject has the event {absent}; the events are {events}.") : null,
            options.Counted.Count == 0 && counted.Count > 1
                ? new("several-events-counted", $"The events {counted} were all counted; name any that is terminal, or those to count.")
                : null,
            options.Counted.Count == 0 && terminal.Count > 0 && terminal == counted
                ? new("terminal-counted", "Every event is terminal, so those were counted.")
                : null,
        ];
        Notices = [.. notices.OfType<Notice>()];
    }

    public static ValueList<string> Destinations { get; } = ["counted", "terminal", "counted and terminal"];

    public ValueList<Notice> Notices { get; }

    public static bool Counts(int role) => role is OnlyCounted or CountedAndTerminal;

    public static bool Ends(int role) => role is OnlyTerminal or CountedAndTerminal;

    public static double Counted(Moment at, int origin) => at.Count(origin, OnlyCounted) + at.Count(origin, CountedAndTerminal);

    public static double Ended(Moment at, int origin) => at.Count(origin, OnlyTerminal) + at.Count(origin, CountedAndTerminal);

    /// <summary>The share of those at risk who have no terminal event. Fractional weights cancel only up to rounding.</summary>
    public static double Surviving(Moment at, int origin) => Ended(at, origin) is > 0 and var ended
        ? (at[origin].AtRisk - ended) / at[origin].AtRisk is > 1e-12 and var share ? share : 0
        : 1;

    public int Of(in Leg leg) => leg.IsEvent ? roles[leg.Event] : Leg.None;

    private static bool IsAmong(string name, ValueList<string> names) => names.Any(other =>
        name.Equals(other, StringComparison.OrdinalIgnoreCase)
            || (GroupNames.NumberIn(name) is var number && double.IsFinite(number) && number == GroupNames.NumberIn(other)));

    // An event at the very time of the terminal one still counts, whichever row comes first.
    private void RequireNothingAfterTheEnd(Histories histories)
    {
        var faults = new List<string>();
        var legs = histories.Legs;
        for (var index = 0; index < legs.Length; index++)
        {
            var leg = legs[index];
            var goesOn = Ends(Of(leg)) && leg.IsContinued;
            for (var later = index + 1; Ends(Of(leg)) && !goesOn && later < legs.Length && legs[later].Subject == leg.Subject; later++)
            {
                goesOn = legs[later].HasLength || Ends(Of(legs[later]));
            }

            if (goesOn)
            {
                faults.Add(
                    Invariant(
                        $"subject \"{histories.Key.Subjects[leg.Subject]}\" has rows after the terminal event \"{histories.States[leg.Event]}\" at {leg.Time}"));
            }
        }

        if (faults.Count > 0)
        {
            throw HistoryNotices.Refusal(faults, "correct the rows");
        }
    }
}
