using FsCheck;
using FsCheck.Fluent;

namespace Survival.Functional.Oracle;

/// <summary>What a kind of sample may contain, and how to draw one.</summary>
/// <remarks>Times come from a short grid of ticks, so that ties of every kind are the rule. A scale then turns ticks into times.</remarks>
internal sealed record SampleRecipe
{
    private const int MostTicks = 100;
    private const int MostRows = 30;

    private static readonly Func<double, double>[] OrdinaryScales = [tick => tick, tick => tick, tick => tick / 4, tick => tick / 10];

    private static readonly Func<double, double>[] ExtremeScales =
    [
        tick => tick * 1e-300,
        tick => tick * 1e298,
        tick => tick == 0 ? 0 : 1_700_000_000 + tick,
        tick => tick == 0 ? 0 : 1 + Math.ScaleB(tick, -52),
        tick => tick == 0 ? 0 : Math.Pow(1000, tick - 50),
    ];

    public bool Censoring { get; init; } = true;

    public bool LateEntry { get; init; }

    public bool Weights { get; init; }

    public bool ObservationLimits { get; init; }

    public bool ExtremeTimes { get; init; }

    /// <summary>Whether weights may be 0, fractional or huge, and an entry may equal its time.</summary>
    public bool OddRows { get; init; }

    public Gen<DraftRow[]> Draw() => Gen.Sized(size =>
        from count in Gen.Frequency((1, Gen.Constant(1)), (6, Gen.Choose(2, 6)), (9, Gen.Choose(2, Math.Clamp(size / 2, 2, MostRows))))
        from firstTick in Gen.Elements(0, 1, 1)
        from lastTick in Gen.Elements(2, 4, count + 1, 2 * count, MostTicks)
        from censoredTenths in Censoring ? Gen.Elements(0, 2, 3, 3, 5, 5, 5, 7, 8, 10) : Gen.Constant(0)
        from lateTenths in LateEntry ? Gen.Elements(0, 3, 5, 9) : Gen.Constant(0)
        from weight in Gen.Elements(WeightChoices())
        from scale in Gen.Elements(ExtremeTimes ? [.. OrdinaryScales, .. ExtremeScales] : OrdinaryScales)
        from rows in Row(firstTick, Math.Min(lastTick, MostTicks), censoredTenths, lateTenths, weight).ArrayOf(count)
        select Array.ConvertAll(rows, row => row.MapTimes(scale))).Where(Allows);

    public bool Allows(DraftRow[] rows) =>
        rows.Any(row => row.IsEverAtRisk)
        && rows.All(row => OddRows ? row.Item.Entry <= row.Item.Time : row.IsEverAtRisk)
        && rows.All(row => !ObservationLimits || row.Item.Time <= row.ObservationLimit);

    private static Gen<bool> Chance(int tenths) => Gen.Choose(0, 9).Select(draw => draw < tenths);

    private Gen<DraftRow> Row(int firstTick, int lastTick, int censoredTenths, int lateTenths, Gen<double> weights) =>
        from time in Gen.Choose(firstTick, lastTick)
        from isCensored in Chance(censoredTenths)
        from isLate in Chance(lateTenths)
        from entry in Gen.Choose(0, isLate ? Math.Max(0, OddRows ? time : time - 1) : 0)
        from limit in ObservationLimits ? Gen.Choose(time, lastTick) : Gen.Constant(0)
        from weight in weights
        select new DraftRow(new(time, !isCensored, entry, weight), limit);

    private Gen<double>[] WeightChoices()
    {
        var (one, small) = (Gen.Constant(1.0), Gen.Elements(1.0, 1, 2, 3, 4, 5));
        return !Weights ? [one]
            : !OddRows ? [one, small, small, small]
            : [one, one, small, Gen.Elements(0.0, 1, 2), Gen.Choose(1, 30).Select(tenths => tenths / 10.0), Gen.Elements(1.0, 7, 50_000, 3_000_000, 5e9)];
    }
}
