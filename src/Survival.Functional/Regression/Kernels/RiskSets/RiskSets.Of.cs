using System.Runtime.CompilerServices;

namespace Survival.Functional;

internal sealed partial record RiskSets
{
    public static RiskSets Of(Outcomes outcomes, Categories? strata, TieRule rule, Workers workers) =>
        Of(outcomes, strata?.Codes, strata?.Levels.Count ?? 1, rule, workers);

    /// <summary>Orders the rows once. Those with a negative stratum are left out.</summary>
    public static RiskSets Of(Outcomes outcomes, int[]? strata, int strataCount, TieRule rule, Workers workers)
    {
        var exits = OrderedRows.Of(outcomes.Times, outcomes.Events, strata, strataCount, workers);
        var skipped = outcomes.AreAllUsed ? null : Vectors.Of(outcomes.Count, row => !outcomes.IsUsed(row));
        if (outcomes.Entries is null)
        {
            return Walk(exits, skipped, rule).Weighted(outcomes);
        }

        var until = Entering(exits, OrderedRows.Of(outcomes.Entries, null, strata, strataCount, workers), skipped!);
        var sets = Walk(exits, skipped, rule);
        return sets.Weighted(outcomes) with { Departures = Departures.Of(until.Pick(sets.Rows), sets.Count) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RiskSets Walk(OrderedRows exits, bool[]? skipped, TieRule rule)
    {
        // Rows censored before their stratum's first event are in no set.
        var firsts = new int[exits.Starts.Length - 1];
        var size = 0;
        for (var stratum = 0; stratum < firsts.Length; stratum++)
        {
            var first = exits.Starts[stratum];
            var end = exits.Starts[stratum + 1];
            while (first < end && !(exits.IsEventAt(first) && skipped?[exits.RowAt(first)] != true))
            {
                first++;
            }

            (firsts[stratum], size) = (first, size + end - first);
        }

        var rows = LargeArray.Of<int>(size);
        var isEvent = LargeArray.Of<bool>(size);
        var starts = LargeArray.Of<int>(size + 1);
        var firstEvents = LargeArray.Of<int>(size + 1);
        var keys = exits.Keys;
        var sorted = exits.Rows;
        var stratumStarts = new List<int> { 0 };
        var sets = 0;
        var place = 0;
        starts[0] = 0;
        for (var stratum = 0; stratum < firsts.Length; stratum++)
        {
            // Each row writes as if it began and ended a set, and the next overwrites that unless it did: there is no branch to mispredict.
            var previous = ulong.MaxValue;
            var end = place;
            for (int position = exits.Starts[stratum + 1] - 1, first = firsts[stratum]; position >= first; position--)
            {
                var row = double.ConvertToIntegerNative<int>(sorted[position]);
                var key = keys[position];
                if (skipped is null || !skipped[row])
                {
                    var died = 1 - SortKey.Events(key);
                    (rows[place], isEvent[place], firstEvents[sets]) = (row, died == 1, place);
                    sets += died & (key != previous ? 1 : 0);
                    end += (++place - end) & -died;
                    (starts[sets], previous) = (end, key);
                }
            }

            if (sets > stratumStarts[^1])
            {
                stratumStarts.Add(sets);
            }
        }

        Array.Resize(ref rows, starts[sets]);
        Array.Resize(ref isEvent, starts[sets]);
        return new()
        {
            Rows = rows,
            IsEvent = isEvent,
            Starts = starts,
            FirstEvents = firstEvents,
            StratumStarts = [.. stratumStarts],
            Rule = rule,
        };
    }

    // For each row, the first set at or before its entry. A row with no event time in its spell is marked as skipped.
    private static int[] Entering(OrderedRows exits, OrderedRows entries, bool[] skipped)
    {
        var until = new int[skipped.Length];
        var joins = new int[skipped.Length];
        var sets = 0;
        for (var stratum = 0; stratum + 1 < exits.Starts.Length; stratum++)
        {
            var first = exits.Starts[stratum];
            var entrant = exits.Starts[stratum + 1] - 1;
            var time = double.NaN;
            for (var position = entrant; position >= first; position--)
            {
                var row = exits.RowAt(position);
                var isEvent = exits.IsEventAt(position) && !skipped[row];
                if (isEvent && exits.TimeAt(position) != time)
                {
                    for (time = exits.TimeAt(position); entrant >= first
                        && entries.TimeAt(entrant) is > 0 and var entry
                        && entry >= time; entrant--)
                    {
                        until[entries.RowAt(entrant)] = sets;
                    }

                    sets++;
                }

                joins[row] = isEvent ? sets - 1 : sets;
            }

            for (; entrant >= first; entrant--)
            {
                until[entries.RowAt(entrant)] = Departures.Never;
            }
        }

        for (var row = 0; row < skipped.Length; row++)
        {
            skipped[row] |= until[row] <= joins[row];
        }

        return until;
    }

    private RiskSets Weighted(Outcomes outcomes)
    {
        if (outcomes.Weights is null && outcomes.Counts is null)
        {
            return this;
        }

        var weights = Array.ConvertAll(Rows, outcomes.WeightOf);
        var copies = outcomes.Copies();
        (double, double) DeathsAt(int set)
        {
            var weight = 0.0;
            var items = 0.0;
            for (var place = FirstEvents[set]; place < Starts[set + 1]; place++)
            {
                (weight, items) = (weight + weights[place], items + (copies?[Rows[place]] ?? 1));
            }

            return Rule != TieRule.Efron || items <= RegressionLimits.TiedEvents
                ? (weight, items)
                : throw Require.Refusal(
                    $"There are {items} events at time {outcomes.Times[RowAt(set)]}, more than the limit of {RegressionLimits.TiedEvents:0e0} for Efron's rule; use Breslow's.");
        }

        return this with { Weights = weights, Deaths = Vectors.Of(Count, DeathsAt) };
    }
}
