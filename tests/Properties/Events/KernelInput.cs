using FsCheck;
using FsCheck.Fluent;

namespace Survival.Functional.Tests;

/// <summary>Ways of drawing times, each of which leads the kernels down another path.</summary>
public enum TimeShape
{
    Distinct,
    WholeDays,
    Tenths,
    WholeThenFractional,
    LargeWholeNumbers,
    FewTies,
    Sorted,
    Reversed,
    AllEqual,
    Clusters,
    NeighbouringDoubles,
    HalfZero,
    AllMagnitudes,
    SomeTimesRepeatedOften,
}

public enum WeightShape
{
    None,
    Whole,
    Quarters,
}

public enum EntryShape
{
    None,
    Distinct,
    Tied,
    SomeNeverAtRisk,
    OtherRowsTimes,
}

/// <summary>A recipe for input columns, so that a failure prints one line and not a million rows.</summary>
public sealed record KernelInput(int Rows, TimeShape Times, WeightShape Weights, EntryShape Entries, int Seed)
{
    /// <summary>Sizes on both sides of each threshold between kernels.</summary>
    public static Arbitrary<KernelInput> Any() => Arb.From(
        from rows in Gen.OneOf(
            Gen.Choose(0, 60),
            Gen.Choose(0, 600),
            Gen.Choose(HashTally.FewestRows - 2, HashTally.FewestRows + 40),
            Gen.Elements(KeyPartition.FewestRows - 1, KeyPartition.FewestRows, 9001))
        from times in Gen.Elements(Enum.GetValues<TimeShape>())
        from weights in Gen.Elements(Enum.GetValues<WeightShape>())
        from entries in Gen.Elements(Enum.GetValues<EntryShape>())
        from seed in Gen.Choose(0, 1_000_000)
        select new KernelInput(rows, times, weights, entries, seed),
        input => input.Rows > 0 ? [input with { Rows = input.Rows / 2 }] : []);

    internal Columns Columns()
    {
        var random = new Random(Seed);
        T[] Column<T>(Func<int, T> value) => [.. Enumerable.Range(0, Rows).Select(value)];

        var times = Column(row => Time(row, -500 * Math.Log(1 - random.NextDouble()), random));
        return new(
            times,
            Column(_ => random.Next(10) < 7),
            Entries == EntryShape.None ? null : Column(row => Entry(times[row], times[random.Next(Rows)], random)),
            Weights == WeightShape.None ? null : Column(_ => random.Next(9) / (Weights == WeightShape.Whole ? 1.0 : 4)),
            Rows);
    }

    private double Time(int row, double drawn, Random random) => Times switch
    {
        TimeShape.WholeDays => Math.Floor(drawn / 4),
        TimeShape.Tenths => Math.Floor(drawn / 20) / 10,
        TimeShape.WholeThenFractional => Math.Floor(drawn / 30) + (row > Rows / 3 ? random.Next(2) / 2.0 : 0),
        TimeShape.LargeWholeNumbers => 1_700_000_000 + Math.Floor(drawn / 20),
        TimeShape.FewTies => random.Next(Rows) / 7.0,
        TimeShape.Sorted => row / 3.0,
        TimeShape.Reversed => (Rows - row) / 3.0,
        TimeShape.AllEqual => 1.5,
        TimeShape.Clusters => random.Next(20) == 0 ? drawn : (100 * random.Next(1, 4)) + (1e-6 * random.NextDouble()),
        TimeShape.NeighbouringDoubles => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(1) + random.Next(Rows)),
        TimeShape.HalfZero => random.Next(4) switch { 0 => 0.0, 1 => -0.0, _ => drawn },
        TimeShape.AllMagnitudes => random.Next(50) switch { 0 => double.Epsilon, 1 => double.MaxValue, _ => Math.Pow(10, (600 * random.NextDouble()) - 300) },
        TimeShape.SomeTimesRepeatedOften => random.Next(3) == 0 ? 100 << random.Next(4) : drawn,
        _ => drawn,
    };

    private double Entry(double time, double another, Random random) => Entries switch
    {
        EntryShape.OtherRowsTimes => another < time ? another : -0.0,
        EntryShape.Distinct => random.Next(5) == 0 ? 0 : time * random.NextDouble(),
        EntryShape.SomeNeverAtRisk when random.Next(2000) < (Rows > 2000 ? 1 : 200) => time,
        _ => Math.Min(Math.Floor(time / 2), random.Next(20)),
    };
}
