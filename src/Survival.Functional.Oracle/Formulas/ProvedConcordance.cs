namespace Survival.Functional.Oracle;

/// <summary>Harrell's concordance of a linear predictor within strata, and its infinitesimal jackknife variance.</summary>
/// <remarks>An event is compared with each row that is then at risk and has no event then. Equal covariates count half.</remarks>
internal static class ProvedConcordance
{
    /// <summary>The concordance; <c>null</c> if no pair can be compared. It is unknown if two different rows' order cannot be proved.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="best">The coefficients.</param>
    /// <param name="repeatsRows">Whether a weight of k is k independent rows.</param>
    /// <param name="isCut">Whether rows with one group are parts of one row.</param>
    public static (Real Value, Real Variance)? Of(SampleRow[] rows, ProvedMaximum best, bool repeatsRows, bool isCut)
    {
        var pairs = new Pairs[rows.Length];
        foreach (var stratum in Enumerable.Range(0, rows.Length).GroupBy(row => rows[row].Stratum))
        {
            if (Ranks(rows, stratum, best) is not { } ranks)
            {
                return (Real.Unknown, Real.Unknown);
            }

            Count(rows, ranks, pairs);
        }

        Real Weight(int row) => (Enclosure)rows[row].Observation.Weight;
        var all = Enumerable.Range(0, rows.Length);

        // Each pair is counted from both its rows.
        var twiceTotal = Real.Sum(all, row => Weight(row) * pairs[row].All);
        if (twiceTotal.IsZero)
        {
            return null;
        }

        var somers = Real.Sum(all, row => Weight(row) * pairs[row].Net) / twiceTotal;
        var variance = Real.Sum(all.GroupBy(row => isCut ? rows[row].Group : (object)row), unit =>
        {
            var influence = Real.Sum(unit, row => (pairs[row].Net - (somers * pairs[row].All)) / twiceTotal);
            return (repeatsRows ? Weight(unit.First()) : Weight(unit.First()).Squared()) * influence.Squared();
        });
        return ((1 + somers) / 2, variance);
    }

    private static Dictionary<int, int>? Ranks(SampleRow[] rows, IEnumerable<int> stratum, ProvedMaximum best)
    {
        var patterns = stratum.GroupBy(row => ValueList.From(best.Terms.Select(term => rows[row].Covariates![term] + 0.0)))
            .Select(same => (Rows: same, Eta: Matrices.Dot(best.Parameters, [.. same.Key.Select(value => (Real)(Enclosure)value)]).Enclosure))
            .OrderBy(pattern => pattern.Eta.High)
            .ThenBy(pattern => pattern.Eta.Low)
            .ToArray();
        return patterns.Zip(patterns.Skip(1)).All(next => (next.Second.Eta - next.First.Eta).Sign == 1)
            ? patterns.SelectMany((pattern, rank) => pattern.Rows.Select(row => KeyValuePair.Create(row, rank))).ToDictionary()
            : null;
    }

    // A row's pairs as the one at risk are the events so far when it leaves, less those when it came.
    private static void Count(SampleRow[] rows, Dictionary<int, int> ranks, Pairs[] pairs)
    {
        var atRisk = new WeightsByRank(ranks.Count);
        var events = new WeightsByRank(ranks.Count);
        var marks = ranks.Keys.SelectMany(row => MarksOf(rows[row].Observation, row)).OrderBy(mark => mark.Time).ThenBy(mark => mark.Kind);
        foreach (var (_, kind, row) in marks)
        {
            var rank = ranks[row];
            var weight = rows[row].Observation.Weight;
            if (kind == Mark.Event)
            {
                var met = atRisk.Against(rank);
                pairs[row] = new(pairs[row].Net + met.Net, pairs[row].All + met.All);
                events.Add(rank, weight, 1);
                continue;
            }

            var inward = kind == Mark.Entry ? 1 : -1;
            var seen = events.Against(rank);
            pairs[row] = new(pairs[row].Net + (inward * seen.Net), pairs[row].All - (inward * seen.All));
            atRisk.Add(rank, weight, inward);
        }
    }

    private static (double Time, Mark Kind, int Row)[] MarksOf(Observation item, int row)
    {
        var entry = (item.Entry > 0 ? item.Entry : -1, Mark.Entry, row);
        return item.IsEvent ? [entry, (item.Time, Mark.ExitByEvent, row), (item.Time, Mark.Event, row)] : [entry, (item.Time, Mark.Censoring, row)];
    }

    /// <summary>What happens at one time, in order.</summary>
    private enum Mark
    {
        ExitByEvent,
        Event,
        Censoring,
        Entry,
    }

    /// <summary>The weight of the concordant pairs less that of the discordant, and the weight of all.</summary>
    private readonly record struct Pairs(Enclosure Net, Enclosure All);

    /// <summary>Fenwick's tree.</summary>
    private sealed class WeightsByRank(int ranks)
    {
        private readonly Enclosure[] nodes = new Enclosure[ranks + 1];
        private int present;

        public void Add(int rank, double weight, int sign)
        {
            present += sign;
            for (var node = rank + 1; node < nodes.Length; node += node & -node)
            {
                nodes[node] += sign * weight;
            }
        }

        /// <summary>The weight below the rank less that above it, and all the weight.</summary>
        public Pairs Against(int rank) => present == 0 ? default : new(Below(rank) - (Below(ranks) - Below(rank + 1)), Below(ranks));

        private Enclosure Below(int rank)
        {
            var sum = default(Enclosure);
            for (var node = rank; node > 0; node -= node & -node)
            {
                sum += nodes[node];
            }

            return sum;
        }
    }
}
