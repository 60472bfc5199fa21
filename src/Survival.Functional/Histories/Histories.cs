namespace Survival.Functional;

/// <summary>Subjects followed through any number of spells, checked once. States and repeated events are estimated from them.</summary>
/// <remarks>Immutable and equal by value: the order of the rows, and cutting a row into spells, change nothing.</remarks>
public sealed partial record Histories : SurvivalResult
{
    /// <summary>The state of a subject before its first event, unless its rows name another.</summary>
    public const string Start = "(start)";

    private ValueList<History>? subjects;

    internal Histories(HistoryKey key, Leg[] legs, Gap[] gaps, double neverAtRisk)
    {
        Key = key;
        Legs = legs;
        Gaps = gaps;
        NeverAtRisk = neverAtRisk;
    }

    /// <summary>Each subject's history, in the order of their names.</summary>
    public ValueList<History> Subjects => subjects ??=
    [
        .. Legs.GroupBy(leg => leg.Subject, RowOf, (subject, spells) => new History(Key.Subjects[subject], [.. spells]))
            .OrderBy(history => GroupNames.NumberIn(history.Subject))
            .ThenBy(history => history.Subject, StringComparer.Ordinal),
    ];

    /// <summary>
    /// The states of all groups: those in which subjects begin, then those that they pass through, then the absorbing ones.
    /// </summary>
    public ValueList<string> States => Key.States;

    /// <summary>The names of the events of all groups, in the order of <see cref="States"/>.</summary>
    public ValueList<string> Events => Key.Events;

    /// <summary>What the weights mean.</summary>
    public Weighting Weighting => Key.Weighting;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices =>
        [.. new[] { HistoryNotices.Gaps(Gaps), TableNotices.NeverAtRisk(NeverAtRisk) }.OfType<Notice>()];

    internal HistoryKey Key { get; }

    /// <summary>The spells. A subject's stand together, in order of time.</summary>
    internal Leg[] Legs { get; }

    internal Gap[] Gaps { get; }

    internal double NeverAtRisk { get; }

    /// <summary>The landmark, or 0.</summary>
    internal double Origin { get; private init; }

    /// <summary>The sum of the subjects' weights, each taken once.</summary>
    internal double SubjectWeight => Counted(Legs).Weight;

    /// <summary>The cluster of each spell that has one.</summary>
    internal IEnumerable<string> ClusterNames => Key.Clusters.Length == 0 ? [] : Legs.Select(leg => Key.Clusters[leg.Cluster]);

    /// <summary>The subjects, for a headline.</summary>
    internal string SubjectsText => Census.Describe(Counted(Legs).Census.People ?? SubjectWeight, SubjectWeight, "subject");

    internal override string Headline =>
        $"Histories: {SubjectsText}, {CountText(Legs.Where(leg => leg.IsEvent).Sum(leg => leg.Weight), "event")}";

    /// <summary>The history of the subject with this name.</summary>
    public History this[string subject] => Subjects.FirstOrDefault(history => history.Subject == subject)
        ?? throw Require.Refusal($"There is no subject \"{subject}\".");

    /// <summary>
    /// Checks rows in any order. Overlaps and contradictions are refused, by subject. Weights are frequencies, and groups are pooled.
    /// </summary>
    public static Histories From(IEnumerable<HistoryRow> rows) => From(rows, Weighting.Frequency);

    /// <summary>Checks rows in any order, with the given meaning of their weights.</summary>
    public static Histories From(IEnumerable<HistoryRow> rows, Weighting weighting) =>
        Grouped.RequireAny(HistoryBuilder.Of(rows, weighting, isGrouped: false).Check().Build()).Groups[0].Value;

    /// <summary>
    /// Checks the rows of all groups together. A subject that changes its group enters the new one late, in the state that it had.
    /// </summary>
    public static Grouped<Histories> ByGroup(IEnumerable<HistoryRow> rows) => ByGroup(rows, Weighting.Frequency);

    /// <summary>Checks the rows of all groups together, with the given meaning of their weights.</summary>
    public static Grouped<Histories> ByGroup(IEnumerable<HistoryRow> rows, Weighting weighting) =>
        HistoryBuilder.Of(rows, weighting, isGrouped: true).Check().Build();

    /// <summary>Each subject's first <c>overlap</c> or <c>contradiction</c>, and then every <c>gap</c>, under those codes.</summary>
    public static ValueList<Notice> FaultsIn(IEnumerable<HistoryRow> rows)
    {
        var check = HistoryBuilder.Of(rows, Weighting.Frequency, isGrouped: false).Check();
        return [.. check.Faults, .. check.Gaps.Select(gap => new Notice("gap", gap.Text))];
    }

    /// <summary>What happened after a landmark. Those then under observation enter at it, in the states that they had.</summary>
    public Histories After(double time) => After(time, _ => true);

    /// <summary>What happened after a landmark to those who were then in one state. This needs no Markov assumption.</summary>
    public Histories After(double time, string state)
    {
        var code = CodeOf(state);
        var chosen = Legs.Where(leg => leg.From == code && leg.Entry <= time && time < leg.Time).Select(leg => leg.Subject).ToHashSet();
        return chosen.Count > 0
            ? After(time, chosen.Contains)
            : throw Require.Refusal($"Nobody is followed in the state \"{state}\" just after {time}.");
    }

    /// <summary>The stream whose origins and destinations are the states. A spell that is continued is no censoring in it.</summary>
    public EventStream ToEventStream() => HistoryStays.OfStates(this).ToStream(States, States);

    /// <summary>A row for each spell.</summary>
    public override Table ToTable() => Table.Of(
        Subjects.SelectMany(history => history.Spells).ToArray(),
        ["subject", "entry", "time", "from", "event", "weight"],
        spell => [spell.Subject, spell.Entry, spell.Time, spell.From, spell.Event, spell.Weight]);

    /// <inheritdoc/>
    public bool Equals(Histories? other) => other is not null
        && (Weighting, Origin, NeverAtRisk) == (other.Weighting, other.Origin, other.NeverAtRisk)
        && States == other.States
        && (ReferenceEquals(Legs, other.Legs) || Subjects == other.Subjects);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Legs.Length, States);

    internal int CodeOf(string state)
    {
        ArgumentNullException.ThrowIfNull(state);
        var code = States.TakeWhile(name => name != state).Count();
        return code < States.Count ? code : throw Require.Refusal($"There is no state \"{state}\"; the states are {States}.");
    }

    internal string CountText(double count, string noun) =>
        Rounded.Count(count, Weighting == Weighting.Sampling && Array.Exists(Legs, leg => leg.Weight != 1) ? "weighted " + noun : noun);

    private Histories After(double time, Func<int, bool> keeps)
    {
        Require.NonNegative(time, "landmark");
        Leg[] later =
        [
            .. Legs.Where(leg => leg.Time > time && keeps(leg.Subject)).Select(leg => leg with { Entry = Math.Max(leg.Entry, time) }),
        ];
        return later.Length > 0
            ? new(Key, later, Array.FindAll(Gaps, gap => gap.To > time || gap.HidesState), NeverAtRisk) { Origin = Math.Max(Origin, time) }
            : throw Require.Refusal($"Nobody is observed after {time}; choose an earlier landmark.");
    }

    private HistoryRow RowOf(Leg leg) =>
        new(Key.Subjects[leg.Subject], Math.Max(0, leg.Entry), leg.Time, leg.IsEvent ? States[leg.Event] : null)
        {
            From = States[leg.From],
            Cluster = leg.Cluster == Leg.None ? null : Key.Clusters[leg.Cluster],
            Weight = leg.Weight,
        };
}
