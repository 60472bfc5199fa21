using MathNet.Numerics.Random;

namespace Survival.Functional;

/// <summary>How often a result is drawn again at random, and from which seed. The same seed gives the same result on any number of threads.</summary>
public sealed record Resampling
{
    private const int FewestReplicates = 20;
    private const int MostReplicates = 1_000_000;

    /// <summary>From 20 to a million replicates.</summary>
    public Resampling(int replicates, int seed)
    {
        Replicates = replicates is >= FewestReplicates and <= MostReplicates
            ? replicates
            : throw Require.Refusal($"The number of replicates is {replicates}; it must be from {FewestReplicates} to {MostReplicates}.");
        Seed = seed;
    }

    /// <summary>1,000 replicates from the seed 1.</summary>
    public static Resampling Default { get; } = new(1000, 1);

    /// <summary>The number of draws.</summary>
    public int Replicates { get; }

    /// <summary>The seed.</summary>
    public int Seed { get; }

    private IProgress<double>? Progress { get; init; }

    private CancellationToken Cancellation { get; init; }

    /// <summary>The same draws, with a listener that hears which share of them is done.</summary>
    public Resampling WithProgress(IProgress<double> progress) => this with { Progress = progress ?? throw new ArgumentNullException(nameof(progress)) };

    /// <summary>The same draws, with a token that stops them, which then throws <see cref="OperationCanceledException"/>.</summary>
    public Resampling WithCancellation(CancellationToken cancellation) => this with { Cancellation = cancellation };

    /// <inheritdoc/>
    public bool Equals(Resampling? other) => other is not null && (Replicates, Seed) == (other.Replicates, other.Seed);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Replicates, Seed);

    /// <summary>The number of replicates and the seed.</summary>
    public override string ToString() => Invariant($"{Replicates} replicates, seed {Seed}");

    /// <summary>Each replicate's result, from a generator of its own.</summary>
    internal T[] Draw<T>(Func<Random, T> replicate)
    {
        var first = new Xoshiro256StarStar(Seed, threadSafe: false).NextFullRangeInt32();
        var done = 0;
        return Workers.All.Map(Replicates, index =>
        {
            Cancellation.ThrowIfCancellationRequested();
            var result = replicate(new Xoshiro256StarStar(unchecked(first + index), threadSafe: false));
            Progress?.Report((double)Interlocked.Increment(ref done) / Replicates);
            return result;
        });
    }

    /// <summary>The place, among the ordered replicates, of the one that a further draw exceeds with at most this probability.</summary>
    internal int UpperRank(double tail) => Math.Floor(((Replicates + 1) * tail) + 1e-9) is >= 1 and var beyond
        ? Replicates - (int)beyond
        : throw Require.Refusal($"{Replicates} replicates are too few for this confidence level; use at least {Math.Ceiling((1 / tail) - 1 - 1e-9)}.");
}
