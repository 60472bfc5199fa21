using MathNet.Numerics.Random;

namespace Survival.Functional;

/// <summary>Samples drawn from a model. The same seed gives the same sample, and different seeds give independent ones.</summary>
public static class Simulation
{
    private const int MostReplacements = 10_000_000;

    /// <summary>A sample under random censorship.</summary>
    public static ValueList<Observation> Sample(RandomCensorship model, int size, int seed) =>
        [.. Draws(model, size, seed).Select(item => double.IsFinite(item.Time)
            ? item.ToObservation()
            : throw new InvalidInputException("An item was drawn that never has the event and is never censored; give the censoring distribution an end."))];

    /// <summary>The same sample with every item's censoring time as its observation limit.</summary>
    public static ValueList<LimitedObservation> SampleWithLimits(RandomCensorship model, int size, int seed) =>
        [.. Draws(model, size, seed).Select(item => double.IsFinite(item.Limit)
            ? item
            : throw new InvalidInputException("An item was drawn that is never censored, so it has no limit; give the censoring distribution an end."))];

    /// <summary>A sample with one item for each fixed limit.</summary>
    public static ValueList<LimitedObservation> Sample(FixedCensorship model, int seed)
    {
        ArgumentNullException.ThrowIfNull(model);
        var random = Source(seed);
        return [.. model.ObservationLimits.Select(limit => Follow(model.Lifetime, limit, random))];
    }

    /// <summary>A test in which each stand runs for the duration, and an item that dies is replaced at once (Kaplan and Meier, section 7).</summary>
    /// <remarks>An item's limit is what is left of the duration when it starts. Each stand ends with one censored item.</remarks>
    public static ValueList<LimitedObservation> WithReplacement(TimeDistribution lifetime, int stands, double duration, int seed)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        Require.Positive(stands, "number of stands");
        Require.Positive(duration, "duration");
        var (random, items) = (Source(seed), new List<LimitedObservation>());
        for (var (finished, left) = (0, duration); finished < stands;)
        {
            var item = Follow(lifetime, left, random);
            (finished, left) = item.IsEvent ? (finished, left - item.Time) : (finished + 1, duration);
            items.Add(items.Count - finished < MostReplacements
                ? item
                : throw Require.Refusal($"The test needs more than {MostReplacements} replacements; shorten it or use fewer stands."));
        }

        return ValueList.From(items);
    }

    // Unlike System.Random, it scrambles its seed, so that consecutive seeds are as good as any.
    private static Xoshiro256StarStar Source(int seed) => new(seed, threadSafe: false);

    private static IEnumerable<LimitedObservation> Draws(RandomCensorship model, int size, int seed)
    {
        ArgumentNullException.ThrowIfNull(model);
        Require.Positive(size, "size");
        var random = Source(seed);
        return Enumerable.Range(0, size).Select(_ => Follow(model.Lifetime, model.Censoring.Inverse(random.NextDouble()), random));
    }

    private static LimitedObservation Follow(TimeDistribution lifetime, double limit, Random random)
    {
        var life = lifetime.Inverse(random.NextDouble());
        return new(Math.Min(life, limit), life <= limit, limit);
    }
}
