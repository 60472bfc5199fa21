namespace Survival.Functional;

/// <summary>Where each row of a sample stands in its subject's history. The subjects themselves are the outcomes' origins.</summary>
/// <param name="Subjects">Each row's subject.</param>
/// <param name="Ranks">The order of a subject's rows in time.</param>
/// <param name="States">The state during each row.</param>
/// <param name="FollowsEvent">Whether the subject had had an event before the row.</param>
internal sealed record RowHistories(int[] Subjects, int[] Ranks, Categories States, bool[] FollowsEvent)
{
    private const int FewSubjects = 10;

    /// <summary>Whether each row is its subject's earliest.</summary>
    public bool[] IsFirst { get; } = Earliest(Subjects, Ranks);

    public Gap[] Gaps { get; init; } = [];

    /// <summary>How many subjects' rows after their first event were left out.</summary>
    public long CutShort { get; init; }

    public IEnumerable<Notice> Notices => new[] { HistoryNotices.Gaps(Gaps), TableNotices.CutShort(CutShort) }.OfType<Notice>();

    public RowHistories Take(int[] rows) =>
        new(Subjects.Pick(rows), Ranks.Pick(rows), States.Take(rows), FollowsEvent.Pick(rows)) { Gaps = Gaps, CutShort = CutShort };

    /// <summary>Whether some subject has several events, and there are other subjects to measure the error by.</summary>
    public bool NeedsClusters(Outcomes outcomes) => IsFirst.AsSpan().Count(true) > 1 && WithSeveralEvents(outcomes) > 0;

    /// <summary>What repeated events did to the variance of a fit that was given no clusters.</summary>
    public Notice? AboutRepeats(Outcomes outcomes, bool isRobust)
    {
        var repeating = WithSeveralEvents(outcomes);
        var effect = !isRobust ? "but the standard errors take a subject's events as independent"
            : IsFirst.AsSpan().Count(true) < FewSubjects
            ? "so each subject is a cluster; with so few, the robust standard errors are likely to be too small"
            : "so each subject is a cluster, and the standard errors are robust";
        return repeating == 0 ? null : new("subjects-as-clusters", $"Events repeat in {Rounded.Count(repeating, "subject")}, {effect}.");
    }

    private static bool[] Earliest(int[] subjects, int[] ranks)
    {
        var earliest = new int[subjects.DefaultIfEmpty(-1).Max() + 1];
        Array.Fill(earliest, -1);
        for (var row = 0; row < subjects.Length; row++)
        {
            ref var known = ref earliest[subjects[row]];
            known = known < 0 || ranks[row] < ranks[known] ? row : known;
        }

        return [.. subjects.Select((subject, row) => earliest[subject] == row)];
    }

    private int WithSeveralEvents(Outcomes outcomes) => Enumerable.Range(0, Subjects.Length)
        .Where(row => outcomes.Events[row] && outcomes.IsUsed(row))
        .CountBy(row => Subjects[row])
        .Count(events => events.Value > 1);
}
