using System.Numerics;
using System.Runtime.InteropServices;
using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary>From columns in memory to a curve with its variance.</summary>
internal static class CurveBenchmarks
{
    private const int Rows = 10_000_000;
    private const double CheckedTime = 500;

    private static readonly Lazy<Sample> Distinct = new(() => Sample.Distinct(Rows));

    private static (string Name, Sample Sample)[] BothKinds => [("Distinct times", Distinct.Value), ("Whole days", Distinct.Value.InWholeDays())];

    public static void AgainstPeers(Peers peers)
    {
        Table("Ten million rows", "Input", "Ours", "Our first call", "statsmodels", "R survfit", "R prodlim", "One read of the input");
        foreach (var (name, sample) in BothKinds)
        {
            var (first, ours) = (Timing.Once(sample.Fit), Timing.Median(sample.Fit));
            var error = sample.Fit().EstimateAt(CheckedTime)?.StandardError;
            string Peer(PeerResult result) => Beside(result.SecondsIfAgrees(error), ours);

            peers.Share(sample);
            var read = Timing.Median(() => Read(MemoryMarshal.AsBytes(sample.Times.AsSpan())) + Read(MemoryMarshal.AsBytes(sample.Events.AsSpan())));
            Row(name, Time(ours), Time(first), Peer(peers.Statsmodels("curve")), Peer(peers.R("survfit")), Peer(peers.R("prodlim")), $"{Time(read)} (ours is {Ratio(ours / read)})");
        }
    }

    public static void Variants()
    {
        Table("Weights, late entry and groups", "Input", "Plain", "Fractional weights", "Every row enters late", "Ten groups");
        var random = new Random(3);
        var weights = Sample.Column(Rows, _ => 0.5 + random.NextDouble());
        foreach (var (name, sample) in BothKinds)
        {
            var (times, events) = sample;
            var entries = sample.With(time => double.IsInteger(time) ? Math.Floor(time * random.NextDouble()) : time * random.NextDouble()).Times;
            var groups = sample.Groups(10);
            var plain = Timing.Median(sample.Fit);
            Row(
                name,
                Time(plain),
                Beside(Timing.Median(() => KaplanMeier.Fit(EventTable.From(times, events, null, weights))), plain),
                Beside(Timing.Median(() => KaplanMeier.Fit(EventTable.From(times, events, entries, null))), plain),
                Beside(Timing.Median(() => KaplanMeier.Fit(EventTable.ByGroup(times, events, groups))), plain));
        }
    }

    public static void Shapes()
    {
        Table("Awkward input", "Ten million times", "Time, against random");
        var (sample, random) = (Distinct.Value, new Random(4));
        var plain = Timing.Median(sample.Fit);
        void Measure(string name, Sample shaped) => Row(name, Beside(Timing.Median(shaped.Fit), plain));

        var sorted = sample.Times.Order().ToArray();
        Row("Random", Time(plain));
        Measure("Sorted", sample with { Times = sorted });
        Measure("Reversed", sample with { Times = [.. Enumerable.Reverse(sorted)] });
        Measure("All equal", sample.With(_ => 1.5));
        Measure("Ten clusters, each a millionth wide", sample.With(_ => (100 * random.Next(1, 11)) + (1e-6 * random.NextDouble())));
        Measure("Nine in ten in one such cluster", sample.With(time => random.Next(10) == 0 ? time : 1 + (1e-6 * random.NextDouble())));
        Measure("Half of them 0", sample.With(time => time * random.Next(2)));
        Measure("From 1e-300 to 1e300", sample.With(_ => Math.Pow(10, (600 * random.NextDouble()) - 300)));
    }

    public static void SmallFits(Peers peers)
    {
        const int Fits = 100_000, Size = 100;
        var all = Distinct.Value;
        var samples = Sample.Column(Fits, fit => new Sample(all.Times[(fit * Size)..((fit + 1) * Size)], all.Events[(fit * Size)..((fit + 1) * Size)]));
        peers.Share(all);
        var (ours, theirs) = Timing.InTurn(
            rounds: 5,
            () => Timing.Median(() => samples.Sum(sample => sample.Fit().LastTime)),
            () => peers.Statsmodels("small").SecondsIfAgrees(samples[^1].Fit().EstimateAt(CheckedTime)?.StandardError));
        Table("100,000 separate fits of 100 rows", "Ours, per fit", "statsmodels, per fit");
        Row(Time(ours / Fits), Beside(theirs / Fits, ours / Fits));
    }

    public static void Memory()
    {
        Table("Memory allocated, garbage included", "Input", "One million rows", "Ten million rows", "Bytes a row at ten million");
        foreach (var (name, sample) in BothKinds)
        {
            var (few, many) = (Allocated(new(sample.Times[..(Rows / 10)], sample.Events[..(Rows / 10)])), Allocated(sample));
            Row(name, Digits(few / 1e6) + " MB", Digits(many / 1e6) + " MB", Digits(many / Rows));
        }
    }

    private static double Allocated(Sample sample)
    {
        var before = GC.GetTotalAllocatedBytes(precise: true);
        GC.KeepAlive(sample.Fit());
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }

    private static long Read(ReadOnlySpan<byte> bytes)
    {
        var sum = Vector<long>.Zero;
        foreach (var vector in MemoryMarshal.Cast<byte, Vector<long>>(bytes))
        {
            sum += vector;
        }

        return Vector.Sum(sum);
    }
}
