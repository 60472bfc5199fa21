namespace Survival.Functional;

/// <summary>Cox's discrete likelihood: the chance that, of all sets of d rows at risk, the events are the ones.</summary>
/// <remarks>
/// The sets of j of the first m rows are those of j of the first m − 1, and those of j − 1 of them with row m (Gail, Lubin and Rubinstein
/// 1981).
/// </remarks>
internal static class ExactTies
{
    public static void CheckWork(RiskSets sets, int terms)
    {
        var work = 0.0;
        var longest = Longest(sets);
        foreach (var (set, places, _) in Additions(sets))
        {
            work += places.Sum(sets.WeightOf) * longest[set] * (terms + 3) * (terms + 3);
            if (work > RegressionLimits.ExactTieWork)
            {
                throw Require.Refusal(
                    $"The exact rule for ties needs more than the limit of {RegressionLimits.ExactTieWork} operations a step, with up to {longest.Max()} events at one time; use Efron's rule.");
            }
        }
    }

    public static Evaluation At(OrderedSample ordered, double[] predictors)
    {
        var sets = ordered.Sets;
        var design = ordered.Design;
        var longest = Longest(ordered.Sets);
        var value = 0.0;
        var score = new double[design.Columns];
        var gross = new double[design.Columns];
        var information = Vectors.Square(design.Columns, (_, _) => 0);
        var subsets = new List<Subsets>();
        var gap = new double[design.Columns];
        foreach (var (set, places, isFresh) in Additions(sets))
        {
            subsets = isFresh ? [new(design.Columns) { LogWeight = 0 }] : subsets;
            foreach (var place in places.SelectMany(place => Enumerable.Repeat(place, (int)sets.WeightOf(place))))
            {
                if (subsets.Count <= longest[set])
                {
                    subsets.Add(new(design.Columns));
                }

                for (var size = Math.Min(subsets.Count - 1, (int)longest[set]); size > 0; size--)
                {
                    subsets[size].Include(subsets[size - 1], design[place], predictors[place], gap);
                }
            }

            for (var place = sets.FirstEvents[set]; place < sets.Starts[set + 1]; place++)
            {
                value += sets.WeightOf(place) * predictors[place];
                score.Add(sets.WeightOf(place), design[place]);
            }

            var all = subsets[(int)sets.ItemsAt(set)];
            value -= all.LogWeight;
            score.Add(-1, all.Mean);
            for (var term = 0; term < design.Columns; term++)
            {
                information[term].Add(1, all.Covariance[term]);
                gross[term] += all.Covariance[term][term] + (all.Mean[term] * all.Mean[term] / sets.ItemsAt(set));
            }
        }

        return new(value, score, information, gross);
    }

    // The rows to add for each set. The recursion cannot take a row out, so it starts afresh when one leaves.
    private static IEnumerable<(int Set, int[] Places, bool IsFresh)> Additions(RiskSets sets)
    {
        var present = new List<int>();
        for (var set = 0; set < sets.Count; set++)
        {
            var isFirst = sets.StratumStarts[sets.StratumOf(set)] == set;
            var isFresh = isFirst || !sets.Leaving(set).IsEmpty;
            int[] joining = [.. Enumerable.Range(sets.Starts[set], sets.Joining(set).Length)];
            if (isFresh)
            {
                present.RemoveAll(place => isFirst || sets.Departures!.Until[place] <= set);
            }

            present.AddRange(joining);
            yield return (set, isFresh ? [.. present] : joining, isFresh);
        }
    }

    // The most tied events from each set until the next fresh start.
    private static double[] Longest(RiskSets sets)
    {
        var longest = new double[sets.Count];
        for (var set = sets.Count - 1; set >= 0; set--)
        {
            var goesOn = set + 1 < sets.StratumStarts[sets.StratumOf(set) + 1] && sets.Leaving(set + 1).IsEmpty;
            longest[set] = Math.Max(sets.ItemsAt(set), goesOn ? longest[set + 1] : 0);
        }

        return longest;
    }

    /// <summary>
    /// All sets of one size: their total e^Ση, and the mean and covariance of Σx under those weights. Nothing in it can overflow.
    /// </summary>
    private sealed class Subsets(int terms)
    {
        public double LogWeight { get; set; } = double.NegativeInfinity;

        public double[] Mean { get; } = new double[terms];

        public double[][] Covariance { get; } = Vectors.Square(terms, (_, _) => 0);

        public void Include(Subsets smaller, ReadOnlySpan<double> row, double predictor, double[] gap)
        {
            (LogWeight, var fresh, var old) = Mixture.Of(smaller.LogWeight + predictor, LogWeight);
            for (var i = 0; i < terms; i++)
            {
                gap[i] = smaller.Mean[i] + row[i] - Mean[i];
                Mean[i] = (old * Mean[i]) + (fresh * (smaller.Mean[i] + row[i]));
            }

            for (var i = 0; i < terms; i++)
            {
                for (var j = 0; j < terms; j++)
                {
                    Covariance[i][j] = (old * Covariance[i][j]) + (fresh * (smaller.Covariance[i][j] + (old * gap[i] * gap[j])));
                }
            }
        }
    }
}
