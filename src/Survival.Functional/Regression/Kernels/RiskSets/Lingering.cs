namespace Survival.Functional;

/// <summary>Fine and Gray's weights: a row that left by another cause at T stays in each later set, weighted by G(t−)/G(T−).</summary>
/// <param name="Kept">G(t−) at each set.</param>
/// <param name="Factors">1/G(T−) at each place that stays, and 0 at the others.</param>
/// <param name="HasLeft">Whether a place's exit is before even the set that it joins, which is then its stratum's earliest.</param>
internal sealed record Lingering(double[] Kept, double[] Factors, bool[] HasLeft)
{
    /// <summary>Whether the place is in no set at all.</summary>
    public bool IsIdle(int place) => HasLeft[place] && Factors[place] == 0;

    /// <summary>Adds Σ r v over the rows that linger in each set. Going forward in time they only gather.</summary>
    public double[] AddSums(RiskSets sets, double[] risk, double[]? values, double[] into)
    {
        for (var stratum = 0; stratum < sets.Strata; stratum++)
        {
            var sum = 0.0;
            for (var set = sets.StratumStarts[stratum + 1] - 1; set >= sets.StratumStarts[stratum]; set--)
            {
                var present = sum;
                for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
                {
                    var term = risk[place] * (values?[place] ?? 1);
                    sum += term;
                    present += HasLeft[place] ? term : 0;
                }

                into[set] += Kept[set] * present;
            }
        }

        return into;
    }

    /// <summary>Adds to each place its risk times the jumps of the sets in which it lingers.</summary>
    public double[] AddExposures(RiskSets sets, double[] risk, Func<int, double> jump, double[] into)
    {
        for (var stratum = 0; stratum < sets.Strata; stratum++)
        {
            var later = 0.0;
            for (var set = sets.StratumStarts[stratum]; set < sets.StratumStarts[stratum + 1]; set++)
            {
                var withThis = later + (Kept[set] * jump(set));
                for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
                {
                    into[place] += risk[place] * (HasLeft[place] ? withThis : later);
                }

                later = withThis;
            }
        }

        return into;
    }

    /// <summary>Replaces each set's highest place by one that lingers there with a greater value.</summary>
    public void Raise(RiskSets sets, double[] values, int[] highest)
    {
        int Higher(int first, int second) => first < 0 || (second >= 0 && values[second] > values[first]) ? second : first;
        for (var stratum = 0; stratum < sets.Strata; stratum++)
        {
            // A row that joins a set either has left already or is in it anyway.
            var best = -1;
            for (var set = sets.StratumStarts[stratum + 1] - 1; set >= sets.StratumStarts[stratum]; set--)
            {
                for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
                {
                    best = Factors[place] > 0 ? Higher(best, place) : best;
                }

                highest[set] = Higher(highest[set], best);
            }
        }
    }
}
