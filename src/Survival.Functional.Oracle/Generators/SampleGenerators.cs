using FsCheck;
using FsCheck.Fluent;

namespace Survival.Functional.Oracle;

/// <summary>FsCheck generators and shrinkers of small, hard samples. Register them with <c>Arbitrary = [typeof(SampleGenerators)]</c>.</summary>
/// <remarks>Samples have 1 to 30 rows. A sample shrinks within its kind, toward few rows and small whole numbers.</remarks>
public static class SampleGenerators
{
    /// <summary>Samples of events only.</summary>
    public static Arbitrary<UncensoredSample> Uncensored() => Of(new() { Censoring = false }, rows => new UncensoredSample(Items(rows)));

    /// <summary>Samples of events and censorings.</summary>
    public static Arbitrary<CensoredSample> Censored() => Of(new(), rows => new CensoredSample(Items(rows)));

    /// <summary>Censored samples with small whole weights.</summary>
    public static Arbitrary<WeightedSample> Weighted() => Of(new() { Weights = true }, rows => new WeightedSample(Items(rows)));

    /// <summary>Censored samples with late entry.</summary>
    public static Arbitrary<LateEntrySample> LateEntry() => Of(new() { LateEntry = true }, rows => new LateEntrySample(Items(rows)));

    /// <summary>Censored samples with every item's observation limit.</summary>
    public static Arbitrary<LimitedSample> Limited() =>
        Of(new() { ObservationLimits = true }, rows => new LimitedSample(Items(rows), rows.Select(row => row.ObservationLimit)));

    /// <summary>Samples with late entry, odd weights and extreme magnitudes, all at once.</summary>
    public static Arbitrary<HardSample> Hard() => Hard(new() { LateEntry = true, Weights = true, ExtremeTimes = true, OddRows = true });

    internal static Arbitrary<HardSample> Hard(SampleRecipe recipe) => Of(recipe, rows => new HardSample(Items(rows)));

    private static Arbitrary<TSample> Of<TSample>(SampleRecipe recipe, Func<DraftRow[], TSample> build)
        where TSample : ObservationSample =>
        Arb.From(recipe.Draw().Select(build), sample => SampleShrinker.Simpler(Drafts(sample)).Where(recipe.Allows).Select(build).Where(simpler => simpler != sample));

    private static IEnumerable<Observation> Items(DraftRow[] rows) => rows.Select(row => row.Item);

    private static DraftRow[] Drafts(ObservationSample sample) =>
        [.. sample.Select((item, index) => new DraftRow(item, sample is LimitedSample limited ? limited.ObservationLimits[index] : 0))];
}
