using static System.FormattableString;

namespace Survival.Functional.Tests;

/// <summary>Small seeded studies with many ties. The seed also chooses late entry, weights, clusters and the first states.</summary>
internal sealed class RandomHistories(int seed)
{
    private static readonly string[] Passing = ["ill", "well", "treated"];

    private readonly Random random = new(seed);

    public int Subjects { get; init; } = 12;

    /// <summary>How many different lengths a spell can have.</summary>
    public int Lengths { get; init; } = 4;

    public bool IsCensored { get; init; } = true;

    public bool MayEnterLate { get; init; } = true;

    public bool MayBeClustered { get; init; } = true;

    public static double[] Times => [0, 0.5, 1, 2, 3.5, 5, 8, 40];

    /// <summary>Subjects who pass to and fro among three states until they die or are censored.</summary>
    public HistoryRow[] States()
    {
        var isMixed = Toss(3);
        return Study(
            subject => Path(subject, from: isMixed ? Passing[random.Next(2)] : null, mostSpells: 5, () => Passing[random.Next(3)]));
    }

    /// <summary>Subjects with one spell, which ends in one of the events or is censored.</summary>
    public HistoryRow[] OneSpell(params string[] events) => Study(subject =>
        [Spell(subject, Entry(subject), IsCensored && Toss(3) ? null : events[random.Next(events.Length)])]);

    /// <summary>Subjects with repeated events, of which two may share a time.</summary>
    public HistoryRow[] Repeats() => Study(subject => Path(subject, from: null, mostSpells: 5, () => "ill").SelectMany(row =>
        row.Event == "ill" && Toss(5) ? [row, row with { Entry = row.Time }] : new[] { row }));

    /// <summary>The same histories, cut into more spells, under other names and in another order.</summary>
    public HistoryRow[] Disguised(HistoryRow[] rows)
    {
        var names = rows.Select(row => row.Subject)
            .Distinct()
            .OrderBy(_ => random.Next())
            .Index()
            .ToDictionary(pair => pair.Item, pair => Invariant($"s{pair.Index}"));
        HistoryRow[] Cut(HistoryRow row) => (row.Entry!.Value + row.Time) / 2 is var middle && middle < row.Time && Toss(2)
            ?
            [
                new(
                    row.Subject,
                    row.Entry.Value,
                    middle,
                    null) { From = row.From, Group = row.Group, Cluster = row.Cluster, Weight = row.Weight },
                row with { Entry = middle },
            ]
            : [row];
        return [.. rows.SelectMany(Cut).Select(row => row with { Subject = names[row.Subject] }).OrderBy(_ => random.Next())];
    }

    private bool Toss(int sides) => random.Next(sides) == 0;

    private double Entry(Person subject) => subject.MayEnterLate && Toss(3) ? random.Next(3) : 0;

    private HistoryRow Spell(Person subject, double entry, string? outcome) =>
        new(
            subject.Name,
            entry,
            entry + 1 + random.Next(Lengths),
            outcome)
        { Weight = subject.Weight, Cluster = subject.Cluster, Group = subject.Group };

    private IEnumerable<HistoryRow> Path(Person subject, string? from, int mostSpells, Func<string> next)
    {
        var entry = Entry(subject);
        for (var left = 1 + random.Next(mostSpells); left > 0; left--)
        {
            var row = Spell(subject, entry, left > 1 ? next() : IsCensored && Toss(2) ? null : "dead") with { From = from };
            yield return row;
            entry = row.Time;
            from = null;
        }
    }

    private HistoryRow[] Study(Func<Person, IEnumerable<HistoryRow>> rowsOf)
    {
        var isLate = Toss(2) && MayEnterLate;
        var isWeighted = Toss(3);
        var isClustered = Toss(3) && MayBeClustered;
        return
        [
            .. Enumerable.Range(0, 3 + random.Next(Subjects - 2)).SelectMany(index => rowsOf(new(
                Name: Invariant($"{index}"),
                Weight: isWeighted ? (1 + random.Next(30)) / 10.0 : 1,
                Cluster: isClustered ? Invariant($"{index / 2}") : null,
                Group: Invariant($"{index % 3}"),
                isLate))),
        ];
    }

    private sealed record Person(string Name, double Weight, string? Cluster, string Group, bool MayEnterLate);
}
