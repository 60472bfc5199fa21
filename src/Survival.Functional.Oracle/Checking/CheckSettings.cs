using FsCheck;
using FsCheck.Fluent;

namespace Survival.Functional.Oracle;

/// <summary>Which samples a <see cref="Checker"/> tries, and how strict it is.</summary>
public sealed record CheckSettings
{
    /// <summary>Features that the estimator does not claim to handle. By default late entry and weights.</summary>
    public SampleFeatures Excluded { get; init; } = SampleFeatures.LateEntry | SampleFeatures.Weights;

    /// <summary>How many samples to try. By default 1,000.</summary>
    public int Samples { get; init; } = 1000;

    /// <summary>The seed. The same settings always give the same samples.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The relative error allowed. By default 1e-9.</summary>
    /// <remarks>To it is added what 1 − d/n loses in floating point: 2⁻⁵⁰ times the total weight over the least.</remarks>
    public double Tolerance { get; init; } = 1e-9;

    internal SampleRecipe Recipe => new()
    {
        LateEntry = !Excluded.HasFlag(SampleFeatures.LateEntry),
        Weights = !Excluded.HasFlag(SampleFeatures.Weights),
        ExtremeTimes = !Excluded.HasFlag(SampleFeatures.ExtremeTimes),
        OddRows = true,
    };

    /// <summary>The samples, from small to large.</summary>
    internal IEnumerable<HardSample> Draw() => Draw(Kind().Generator);

    internal IEnumerable<T> Draw<T>(Gen<T> generator)
    {
        const int Batch = 20;
        Require.Positive(Samples, "number of samples");
        var seeds = Gen.Choose(0, int.MaxValue).Sample((Samples / Batch) + 1, new Rnd(unchecked((ulong)Seed)), 0);
        return seeds.SelectMany((seed, batch) => generator.Sample(Batch, new Rnd((ulong)seed), 8 * (1 + Math.Min(batch, 8)))).Take(Samples);
    }

    internal Arbitrary<HardSample> Kind() => SampleGenerators.Hard(Recipe).Filter(sample => (sample.Features & Excluded) == 0);
}
