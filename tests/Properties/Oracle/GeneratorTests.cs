using FsCheck;
using FsCheck.Fluent;
using Survival.Functional.Oracle;
using static Survival.Functional.Oracle.SampleFeatures;

namespace Survival.Functional.Tests;

public class GeneratorTests
{
    private const int Draws = 1000;
    private const SampleFeatures OfEvents = TiedEvents | TimeZero | NoneCensored | OneRow;
    private const SampleFeatures OfCensoring = OfEvents | EventTiedWithCensoring | AllCensored | CensoredLast;
    private const SampleFeatures OfEntry = OfCensoring | LateEntry | EntryTiedWithEvent;

    [Fact]
    public void Each_kind_has_each_of_its_features_in_one_sample_of_thirty_and_never_another()
    {
        HasExactly(OfEvents, SampleGenerators.Uncensored());
        HasExactly(OfCensoring, SampleGenerators.Censored());
        HasExactly(OfCensoring | Weights, SampleGenerators.Weighted());
        HasExactly(OfEntry, SampleGenerators.LateEntry());
        HasExactly(OfCensoring | ObservationLimits, SampleGenerators.Limited());
        HasExactly(OfEntry | NeverAtRisk | Weights | FractionalWeights | HugeWeights | ExtremeTimes, SampleGenerators.Hard());
    }

    [Theorem(30)]
    public void Hard_samples_and_their_shrinks_are_valid(HardSample sample) =>
        Assert.All(SampleGenerators.Hard().Shrinker(sample).Take(200).Prepend(sample), simpler => Assert.True(EventTable.From(simpler).Size > 0));

    [Theorem(30)]
    public void Limits_stay_true_to_their_rows_while_shrinking(LimitedSample sample) => Assert.All(
        SampleGenerators.Limited().Shrinker(sample).Take(200).Prepend(sample).SelectMany(simpler => simpler.Zip(simpler.ObservationLimits)),
        row => Assert.True(row.First.IsEvent ? row.Second >= row.First.Time : row.Second == row.First.Time));

    [Theorem(30)]
    public void Shrinking_ends_whichever_neighbour_is_taken(HardSample hard, LimitedSample limited, int seed)
    {
        Ends(SampleGenerators.Hard(), hard, new(seed));
        Ends(SampleGenerators.Limited(), limited, new(seed));
    }

    [Fact]
    public void FsCheck_prints_the_shrunk_sample_in_the_usual_notation()
    {
        var noTies = Prop.ForAll(SampleGenerators.Hard(), sample => !sample.Features.HasFlag(EventTiedWithCensoring));
        var failure = Assert.ThrowsAny<Exception>(() => noTies.Check(Config.QuickThrowOnFailure.WithReplay(1, 3)));
        Assert.Matches(@"Shrunk:\s+1 1\+\s", failure.Message);
    }

    private static void HasExactly<TSample>(SampleFeatures expected, Arbitrary<TSample> kind)
        where TSample : ObservationSample
    {
        var found = Array.ConvertAll(kind.Generator.Sample(Draws, new Rnd(1), 50), sample => sample.Features);
        Assert.All(Enum.GetValues<SampleFeatures>().Except([None]), feature =>
            Assert.InRange(found.Count(features => features.HasFlag(feature)), expected.HasFlag(feature) ? Draws / 30 : 0, expected.HasFlag(feature) ? Draws : 0));
    }

    private static void Ends<TSample>(Arbitrary<TSample> kind, TSample sample, System.Random random)
    {
        var seen = new HashSet<TSample> { sample };
        while (kind.Shrinker(sample).Take(100).ToArray() is { Length: > 0 } simpler)
        {
            sample = simpler[random.Next(simpler.Length)];
            Assert.True(seen.Add(sample) && seen.Count < 2000, $"Shrinking goes on and on at {sample}.");
        }
    }
}
