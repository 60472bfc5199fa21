using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Gathers rows in any order, and hands each subject's to the check in order of time.</summary>
internal sealed class HistoryBuilder(Weighting weighting)
{
    private readonly List<Leg> rows = [];
    private readonly NameCodes subjects = new();
    private readonly NameCodes states = new();
    private readonly NameCodes groups = new();
    private readonly NameCodes clusters = new();

    /// <summary>What a message calls the row with an index; <c>null</c> where rows have no order.</summary>
    public Func<int, string?> PlaceOf { get; init; } = row => Invariant($"row {row + 1}");

    /// <summary>Whether each subject's last row only ends its follow-up, whatever event it was given.</summary>
    public bool LastRowOnlyEnds { get; set; }

    /// <summary>Whether spells that continue each other stay apart, as they must where covariates may differ.</summary>
    public bool KeepsRows { get; set; }

    public static HistoryBuilder Of(IEnumerable<HistoryRow> rows, Weighting weighting, bool isGrouped)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var builder = new HistoryBuilder(Require.Defined(weighting));
        foreach (var row in rows)
        {
            builder.Add(isGrouped ? row : row with { Group = Grouped.Everyone });
        }

        return builder;
    }

    public void Add(in HistoryRow row)
    {
        Validate(row, rows.Count);
        rows.Add(new()
        {
            Entry = row.Entry + 0.0 ?? double.NaN,
            Time = row.Time + 0.0,
            Weight = row.Weight,
            Subject = subjects.Of(row.Subject),
            From = states.Of(row.From),
            Event = states.Of(row.Event),
            Group = groups.Of(row.Group),
            Cluster = clusters.Of(row.Cluster),
            Row = rows.Count,
        });
    }

    /// <summary>Moves times that differ only by arithmetic noise to one time.</summary>
    public void MergeNearTies()
    {
        double[] times = [.. rows.SelectMany(row => new[] { row.Entry, row.Time }).Where(double.IsFinite).Distinct().Order()];
        var targets = NearTies.Targets(times);
        double Moved(double time) => double.IsNaN(time) ? time : targets[Array.BinarySearch(times, time)];
        foreach (ref var row in CollectionsMarshal.AsSpan(rows))
        {
            row.Entry = Moved(row.Entry);
            row.Time = Moved(row.Time);
        }
    }

    /// <summary>Checks every subject. The builder is spent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HistoryCheck Check()
    {
        states.Of(Histories.Start);
        var key = new HistoryKey([.. subjects.Names], clusters.Sorted(), [.. states.Sorted()], weighting);
        var groupNames = groups.Sorted();
        Recode(states.PlacesIn([.. key.States]), groups.PlacesIn(groupNames), clusters.PlacesIn(key.Clusters));

        var check = new HistoryCheck(key, groupNames, rows.Count, PlaceOf, KeepsRows);
        var all = BySubject();
        for (int start = 0, end; start < all.Length; start = end)
        {
            for (end = start + 1; end < all.Length && all[end].Subject == all[start].Subject;)
            {
                end++;
            }

            var own = all[start..end];
            own.Sort(static (first, second) => Leg.Compare(first, second));
            own[^1].Event = LastRowOnlyEnds ? Leg.None : own[^1].Event;
            check.Follow(own);
        }

        return check;
    }

    private void Validate(in HistoryRow row, int index)
    {
        new Observation(row.Time, isEvent: false, row.Entry ?? 0, row.Weight).Validate(index);
        var fault = row.Subject is null ? "the subject is null"
            : row.Group is null ? "the group is null"
            : row.Event is not null && string.IsNullOrWhiteSpace(row.Event) ? "the event is blank; use null or 0 for none"
            : row.From is not null && string.IsNullOrWhiteSpace(row.From) ? "the state is blank"
            : index > 0 && row.Cluster is null != (rows[0].Cluster == Leg.None) ? "some rows have a cluster and others have none"
            : null;
        if (fault is not null)
        {
            throw Require.Refusal($"Row {index + 1}: {fault}.");
        }
    }

    // Codes follow the order of the names, so that they do not depend on the order of the rows.
    private void Recode(int[] stateCodes, int[] groupCodes, int[] clusterCodes)
    {
        static int Coded(int[] codes, int code) => code == Leg.None ? code : codes[code];
        foreach (ref var row in CollectionsMarshal.AsSpan(rows))
        {
            row.From = Coded(stateCodes, row.From);
            row.Event = Coded(stateCodes, row.Event);
            row.Group = groupCodes[row.Group];
            row.Cluster = Coded(clusterCodes, row.Cluster);
        }
    }

    private Span<Leg> BySubject()
    {
        var given = CollectionsMarshal.AsSpan(rows);
        var next = new int[subjects.Names.Count + 1];
        var isInOrder = true;
        for (var row = 0; row < given.Length; row++)
        {
            next[given[row].Subject + 1]++;
            isInOrder &= row == 0 || given[row - 1].Subject <= given[row].Subject;
        }

        if (isInOrder)
        {
            return given;
        }

        for (var subject = 1; subject < next.Length; subject++)
        {
            next[subject] += next[subject - 1];
        }

        var ordered = LargeArray.Of<Leg>(given.Length);
        foreach (ref var row in given)
        {
            ordered[next[row.Subject]++] = row;
        }

        return ordered;
    }
}
