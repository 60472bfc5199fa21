using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Which causes the events in each row of a table have.</summary>
internal sealed class CauseColumn
{
    private readonly List<List<(int Cause, double Count)>> ties = [];

    /// <param name="all">The events of all causes.</param>
    /// <param name="causes">Each cause's own events, in the order of the stream's destinations.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CauseColumn(Tally all, IEnumerable<Tally> causes)
    {
        Codes = new int[all.Count];
        var isTaken = new bool[all.Count];
        var tallies = causes.ToArray();
        for (var cause = 0; cause < tallies.Length; cause++)
        {
            var own = tallies[cause];
            var rows = RowsOf(all, own);
            for (var step = 0; step < rows.Length; step++)
            {
                var row = rows[step];
                if (!isTaken[row])
                {
                    Codes[row] = cause;
                    isTaken[row] = true;
                    continue;
                }

                if (Codes[row] >= 0)
                {
                    var first = tallies[Codes[row]];
                    ties.Add([(Codes[row], first.Events[first.Find(all.Times[row])])]);
                    Codes[row] = ~(ties.Count - 1);
                }

                Tied(Codes[row]).Add((cause, own.Events[step]));
            }
        }
    }

    /// <summary>For each row its one cause or, if causes are tied in it, a negative code for <see cref="Tied"/>.</summary>
    public int[] Codes { get; }

    /// <summary>The tied causes, in order, with their counts.</summary>
    public List<(int Cause, double Count)> Tied(int code) => ties[~code];

    public double Count(int code, int cause)
    {
        var tied = Tied(code);
        var place = ~tied.BinarySearch((cause, -1));
        return place < tied.Count && tied[place].Cause == cause ? tied[place].Count : 0;
    }

    // A rare cause's times are found by bisection, and a common one's by a merge without branches.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] RowsOf(Tally all, Tally own)
    {
        const int RowsToEachRareEvent = 32;
        if (own.Count < all.Count / RowsToEachRareEvent)
        {
            return [.. own.Times.Take(own.Count).Select(all.Find)];
        }

        var rows = new int[own.Count];
        for (int row = 0, step = 0; step < rows.Length; row++)
        {
            rows[step] = row;
            step += OriginRow.OneIf(own.Times[step] <= all.Times[row]);
        }

        return rows;
    }
}
