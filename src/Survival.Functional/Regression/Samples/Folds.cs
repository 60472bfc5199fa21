using MathNet.Numerics;
using MathNet.Numerics.Random;

namespace Survival.Functional;

/// <summary>How a sample is parted for cross-validation.</summary>
public sealed record Folds
{
    /// <summary>From 2 to 1,000 folds, drawn from a seed.</summary>
    public Folds(int count, int seed)
    {
        Count = count is >= 2 and <= 1000 ? count : throw Require.Refusal($"The number of folds is {count}; it must be from 2 to 1000.");
        Seed = seed;
    }

    /// <summary>Ten folds from the seed 1.</summary>
    public static Folds Default { get; } = new(10, 1);

    /// <summary>The number of folds.</summary>
    public int Count { get; }

    /// <summary>The seed.</summary>
    public int Seed { get; }

    /// <summary>
    /// Each row's fold, from 0. A subject or a cluster is in one fold, and every fold has its share of early and late events.
    /// </summary>
    public ValueList<int> Of(RegressionSample sample)
    {
        ArgumentNullException.ThrowIfNull(sample);
        var outcomes = sample.Outcomes;
        var (units, scales) = new Units(sample).Of([.. Enumerable.Range(0, sample.Count)]);
        if (scales.Length < Count)
        {
            throw Require.Refusal($"There are {scales.Length} rows or clusters, too few for {Count} folds.");
        }

        var events = new int[scales.Length];
        var ends = new double[scales.Length];
        for (var row = 0; row < sample.Count; row++)
        {
            events[units[row]] += outcomes.Events[row] ? 1 : 0;
            ends[units[row]] = Math.Max(ends[units[row]], outcomes.Times[row]);
        }

        // Units that are alike are dealt out together, one to each fold.
        var random = new Xoshiro256StarStar(Seed, threadSafe: false);
        var dealt = Enumerable.Range(0, scales.Length).SelectPermutation(random).OrderBy(unit => events[unit]).ThenBy(unit => ends[unit]);
        var folds = new int[scales.Length];
        foreach (var alike in dealt.Chunk(Count).ToArray())
        {
            foreach (var (unit, fold) in alike.Zip(Combinatorics.GeneratePermutation(Count, random)))
            {
                folds[unit] = fold;
            }
        }

        return ValueList.Owning(folds.Pick(units));
    }

    /// <summary>The same, for a sample whose rows are subjects and not counts of them.</summary>
    internal ValueList<int> OfSubjects(RegressionSample sample) => sample?.Outcomes.Copies()?.Average() > 2
        ? throw new InvalidInputException("Cross-validation keeps a row in one fold, so it needs a row for each subject, and not counts.")
        : Of(sample!);
}
