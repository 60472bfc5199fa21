using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>
/// Concordance up to a horizon: among pairs of a case and someone known to outlast it, the share that the predictions put in order.
/// </summary>
/// <remarks>
/// Someone who had another cause by the case's time outlasts it too, since this cause can never come (Wolbers et al. 2009).
/// </remarks>
internal static class PairCounts
{
    /// <summary>Harrell's, in which every pair weighs the same.</summary>
    public static Pulled? Harrell(Judged judged) => Of(judged, _ => 1, isWeighted: false);

    /// <summary>
    /// Uno's, in which a pair weighs 1 over the chance that neither was censored before it could be compared (Uno et al. 2011).
    /// </summary>
    public static Pulled? Uno(Judged judged) => Of(judged, place => judged.Inverses[place], isWeighted: true);

    private static Pulled? Of(Judged judged, Func<int, double> inverse, bool isWeighted)
    {
        var weights = judged.FollowUp.Weights;
        double[] Among(Exit exit, int power) => Vectors.Of(judged.Count, place =>
            place < judged.Ended && judged.FollowUp.Exits[place] == exit
                ? weights[place] * inverse(place) * (power == 2 ? inverse(place) : 1)
                : 0);

        // Each kind of pair is counted from both sides. The power is that of the side's weight for censoring in the pair's weight.
        var cases = Among(Exit.Event, 2);
        List<Side> sides =
        [
            new(cases, weights, IsCase: true, Power: 2, IsEarlier: true),
            new(weights, cases, IsCase: false, Power: 0, IsEarlier: false),
        ];
        if (judged.FollowUp.Exits.AsSpan(0, judged.Ended).Contains(Exit.OtherCause))
        {
            var once = Among(Exit.Event, 1);
            var others = Among(Exit.OtherCause, 1);
            sides.Add(new(once, others, IsCase: true, Power: 1, IsEarlier: false));
            sides.Add(new(others, once, IsCase: false, Power: 1, IsEarlier: true));
        }

        var ranks = judged.Ranks;
        var counts = Workers.All.For(judged.Count).Map(sides.Count, index => Count(judged, ranks, sides[index]));
        var pairs = counts.Sum(side => side.Pairs.Sum());
        if (!(pairs > 0))
        {
            return null;
        }

        var share = counts.Sum(side => side.Ordered.Sum()) / pairs;
        var pulls = new double[judged.Count];
        var ofInverses = new double[judged.Count];
        foreach (var (side, (ordered, all)) in sides.Zip(counts))
        {
            ordered.Add(-share, all);
            pulls.Add(2 / pairs, ordered);
            ofInverses.Add(2 * side.Power / pairs, ordered);
        }

        return isWeighted ? judged.Through(share, pulls, ofInverses) : new(share, pulls);
    }

    // For each place: the weight of its pairs on this side, and of those that are in order. Only a case and another cause pair at a tie.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Ordered, double[] Pairs) Count(Judged judged, int[] ranks, Side side)
    {
        var ordered = new double[judged.Count];
        var pairs = new double[judged.Count];
        var tree = new RankTree(0, judged.RankCount - 1);
        var step = side.IsEarlier ? -1 : 1;
        for (int first = side.IsEarlier ? judged.Count - 1 : 0, end; (uint)first < judged.Count; first = end)
        {
            end = first + step;
            while ((uint)end < judged.Count && judged.FollowUp.AreTied(first, end))
            {
                end += step;
            }

            var pairsAtTies = side.Power == 1;
            for (var place = first; place != end && pairsAtTies; place += step)
            {
                tree.AddIfAny(ranks[place], side.Partners[place]);
            }

            for (var place = first; place != end; place += step)
            {
                if (side.Own[place] > 0)
                {
                    var met = tree.Around(ranks[place]);
                    pairs[place] = side.Own[place] * met.Total;
                    ordered[place] = side.Own[place] * (side.IsCase ? met.Beaten : met.Total - met.Beaten);
                }
            }

            for (var place = first; place != end && !pairsAtTies; place += step)
            {
                tree.AddIfAny(ranks[place], side.Partners[place]);
            }
        }

        return (ordered, pairs);
    }

    private static void AddIfAny(this RankTree tree, int rank, double weight)
    {
        if (weight > 0)
        {
            tree.Add(rank, weight);
        }
    }

    private sealed record Side(double[] Own, double[] Partners, bool IsCase, int Power, bool IsEarlier);
}
